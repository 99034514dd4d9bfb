@param Visitor visitor
@param HistoryPages.Revision view
!{var first = view.first();}
!{var arrival = view.arrival();}
@template.layout(visitor = visitor, title = "Revision " + first.revision(), section = "History", body = @`
  <div class="heading">
    <h1>Revision ${first.revision()}</h1>
    @if(!visitor.readOnly() && view.canRevert())<a class="button" href="${visitor.link("revert", "number", first.revision())}">Revert</a>@endif
  </div>
  <p class="lead">Saved by ${first.author()}, ${Words.time(first.time())}@if(!first.comment().isEmpty()): <q>${first.comment()}</q>@endif</p>
  <div id="arrival" role="status" class="notice ${arrival == null ? "" : arrival.isComplete() && arrival.notes().isEmpty() ? "good" : "warn"}">
    @if(arrival == null || (arrival.isComplete() && arrival.reached().isEmpty()))
      No instance reports that it reads this.
    @else
      <b>${arrival.isComplete() && arrival.notes().isEmpty() ? view.isLarge() ? "Every instance has caught up." : "It has arrived." : arrival.isUnderWay() ? "It is on its way. This page reloads by itself." : arrival.isComplete() ? "It may not reach every instance." : "It does not reach every instance."}</b>
      @if(view.isLarge())<div>The revision is too large to check for overrides, skipped rules and old code here. Look at the fleet.</div>@endif
      @if(!arrival.reached().isEmpty())<div>It has reached @template.names(arrival.reached())</div>@endif
      @if(!arrival.isComplete())@template.deviations(arrival.deviations())@endif
    @endif
    @if(arrival != null)
      @for(String note : arrival.notes())<div>${Words.exactly(note)}</div>@endfor
    @endif
  </div>
  @if(arrival != null)@template.readings(arrival.readings(), "Reads", true)@endif
  <p class="note">${view.note()}</p>
  @if(!view.scheduled().isEmpty())
    <h2>What is still to come</h2>
    @template.scheduled(visitor, view.scheduled())
  @endif
  <h2>What it changed</h2>
  @template.changes(visitor, view.entries(), true)
`)
