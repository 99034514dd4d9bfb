@param Visitor visitor
@param TenantPages.Tenant view
@param boolean hasActions
@if(view.rules().total() > 0)
  <table class="card" id="rules">
    <thead><tr><th>Setting</th><th>For</th><th>Value</th></tr></thead>
    <tbody>
    @for(var rule : view.rules().items())
      <tr>
        <td class="wide"><a class="name" href="${visitor.link("setting", "name", rule.setting(), "when", Exact.of(rule.conditions()))}">${rule.setting()}</a></td>
        <td>@template.conditions(rule.conditions())</td>
        <td>
          @template.value(rule.value())
          @if(view.endOf(rule).isPresent())<span class="tag warn">ends ${Words.fromNow(view.endOf(rule).get())}</span>@endif
          @if(rule.fault().isPresent())<div class="bad">Instances skip it.</div>@endif
        </td>
      </tr>
    @endfor
    </tbody>
  </table>
  @template.pager(view.rules(), "rules")
@else
  <p class="empty">No rule is in force now, but something is scheduled.</p>
@endif
@if(view.scheduled().total() > 0)
  <h2>Scheduled</h2>
  @template.scheduled(visitor, view.scheduled().items(), hasActions)
  @template.pager(view.scheduled(), "scheduled changes")
@endif
