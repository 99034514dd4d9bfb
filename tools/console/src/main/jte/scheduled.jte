@import dev.pawl.ScheduledChange
@param Visitor visitor
@param java.util.List<ScheduledChange> changes
<table class="card" id="schedule">
  <thead><tr><th>Due</th><th>Rule</th><th>Change</th><th><span class="hidden">Actions</span></th></tr></thead>
  <tbody>
  @for(ScheduledChange change : changes)
    <tr>
      <td class="wide">${Words.time(change.time())}@if(change.isOverdue()) <span class="tag warn">overdue</span>@endif<div class="muted">by ${change.author()}</div></td>
      <td><a class="name" href="${visitor.link("setting", "name", change.setting())}">${change.setting()}</a> for @template.conditions(change.conditions())</td>
      <td>It ${Words.outcome(change)}.@if(change.problem().isPresent())<div class="bad">${change.problem().get()}</div>@endif</td>
      <td class="actions">@if(!visitor.readOnly())<a href="${visitor.link("cancel", "id", change.id())}">Cancel it</a>@endif</td>
    </tr>
  @endfor
  </tbody>
</table>
