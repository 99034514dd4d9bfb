@import dev.pawl.ScheduledChange
@param Visitor visitor
@param java.util.List<ScheduledChange> changes
@param boolean hasActions = true
<table class="card" id="schedule">
  <thead><tr><th>Due</th><th>Rule</th><th>Change</th><th><span class="hidden">Actions</span></th></tr></thead>
  <tbody>
  @for(ScheduledChange change : changes)
    <tr>
      <td class="wide"><b>${Words.fromNow(change.time())}</b>@if(change.isOverdue()) <span class="tag warn">overdue</span>@endif<div class="muted">${visitor.time(change.time())}</div><div class="muted">by ${change.author()}</div></td>
      <td><a class="name" href="${visitor.link("setting", "name", change.setting())}">${change.setting()}</a> for @template.conditions(change.conditions())</td>
      <td>It ${Words.outcome(change, visitor)}.@if(change.problem().isPresent())<div class="bad">${change.problem().get()}</div>@endif</td>
      <td class="actions">
        @if(hasActions && !visitor.readOnly())
          @if(change.isEnd())
            <div><a href="${visitor.link("edit", "name", change.setting(), "when", Exact.of(change.conditions()), "extend", "yes")}">Change the end</a></div>
          @elseif(change.rule().isPresent())
            <div><a href="${visitor.link("edit", "name", change.setting(), "when", Exact.of(change.conditions()), "step", change.id())}">Edit it</a></div>
          @endif
          <div><a href="${visitor.link("cancel", "id", change.id())}">Cancel it</a></div>
        @endif
      </td>
    </tr>
  @endfor
  </tbody>
</table>
