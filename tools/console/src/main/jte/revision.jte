@import dev.pawl.Internals
@import dev.pawl.internal.fleet.Progress
@param Visitor visitor
@param HistoryPages.Revision view
!{var first = view.first();}
!{var arrival = view.arrival();}
!{var status = view.status();}
@template.layout(visitor = visitor, title = "Revision " + first.revision(), section = "History", body = @`
  <div class="heading">
    <h1>Revision ${first.revision()}</h1>
    @if(!visitor.readOnly() && view.canRevert())<a class="button" href="${visitor.link("revert", "number", first.revision())}">Revert</a>@endif
  </div>
  <p class="lead">Saved by ${first.author()}, ${visitor.time(first.time())} (${Words.fromNow(first.time())})@if(!first.comment().isEmpty()): <q>${first.comment()}</q>@endif</p>
  <div id="arrival" role="status" class="notice ${status == Progress.Status.ARRIVED ? "good" : status == Progress.Status.NOTHING_TO_DELIVER || arrival == null ? "" : "warn"}">
    <b>${view.headline()}</b>
    @if(status == Progress.Status.UNDER_WAY)<a href="${visitor.link("revision", "number", first.revision())}">Check again</a>@endif
    @if(arrival != null)
      @if(view.isLarge())<div>The revision is too large to check for overrides, skipped rules and old code here. Look at the fleet.</div>@endif
      @if(!arrival.reached().isEmpty())<div>It has reached @template.names(arrival.reached())</div>@endif
      @if(!arrival.isComplete())@template.deviations(arrival.deviations())@endif
      @for(var finding : Internals.findingsOf(arrival))<div>@template.finding(visitor, finding)</div>@endfor
    @endif
  </div>
  @if(arrival != null)@template.readings(arrival.readings(), "Reads", true)@endif
  <p class="note">${view.note()}</p>
  <h2>What it changed</h2>
  <ol class="card changes">
    @for(var entry : view.entries().items())
      @if(!entry.change().concernsSchedule() || entry.change().scheduleEvent().isPresent())<li>@template.change(visitor, entry, Integer.MAX_VALUE)</li>@endif
    @endfor
  </ol>
  @template.pager(view.entries())
  @if(!view.scheduled().isEmpty())
    <h2>What is still to come</h2>
    @template.scheduled(visitor, view.scheduled())
  @endif
`)
