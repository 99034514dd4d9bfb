@param Visitor visitor
@param SettingPages.Rules view
@template.layout(visitor = visitor, title = "Tenants", section = "Tenants", body = @`
  <h1>What is set for a tenant?</h1>
  <p class="lead">Or for an environment, a host, or whatever else your rules go by.</p>
  <form class="row" action="${visitor.link("rules")}">
    <label>Kind <input name="feature" value="${view.feature()}" autocapitalize="off"></label>
    <label class="grow">Exact name <input name="value" value="${view.value()}" autocapitalize="off" autofocus></label>
    <button class="primary">Show</button>
  </form>
  @if(view.rules() != null && view.rules().total() == 0)
    <p class="empty">No rule names the ${view.feature()} “${view.value()}”. Capitals count.</p>
  @elseif(view.rules() != null)
    <table class="card">
      <thead><tr><th>Setting</th><th>For</th><th>Value</th></tr></thead>
      <tbody>
      @for(var rule : view.rules().items())
        <tr>
          <td class="wide"><a class="name" href="${visitor.link("setting", "name", rule.setting(), "when", Exact.of(rule.conditions()))}">${rule.setting()}</a></td>
          <td>@template.conditions(rule.conditions())</td>
          <td><code>${Words.briefly(rule.value())}</code>@if(rule.fault().isPresent())<div class="bad">Instances skip it.</div>@endif</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @template.pager(view.rules())
    <p class="note">A wider rule, such as one for everyone, may apply too. Open a setting to see which one wins.</p>
  @endif
`)
