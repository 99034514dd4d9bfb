@param Visitor visitor
@param Paged<dev.pawl.ScheduledChange> view
@template.layout(visitor = visitor, title = "Schedule", section = "Schedule", body = @`
  <h1>Schedule</h1>
  <p class="lead">The values that end, and the changes that are made later. One is dropped if somebody changes its rule first.</p>
  <form class="row narrow" action="${visitor.link("schedule")}">
    <label class="grow">Show times in
      <select name="zone">@for(String zone : SchedulePages.zones())<option selected="${zone.equals(visitor.drafts().zone().getId())}">${zone}</option>@endfor</select>
    </label>
    <button>Use this zone</button>
  </form>
  @if(view.total() == 0)
    <p class="empty">Nothing is scheduled. Give a change a start or an end when you make it.</p>
  @else
    @template.scheduled(visitor, view.items())
    @template.pager(view)
  @endif
`)
