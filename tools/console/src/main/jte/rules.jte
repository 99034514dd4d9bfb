@param Visitor visitor
@param TenantPages.Tenant view
@template.layout(visitor = visitor, title = "Tenants", section = "Tenants", body = @`
  <h1>What is set for a tenant?</h1>
  <p class="lead">Or for an environment, a host, or whatever else your rules go by.</p>
  <form class="row" action="${visitor.link("rules")}">
    <label>Kind <input name="feature" value="${view.feature()}" autocapitalize="off"></label>
    <label class="grow">Exact name <input name="value" value="${view.value()}" autocapitalize="off" autofocus></label>
    <button class="primary">Show</button>
  </form>
  @if(view.rules() != null)
    @if(view.isEmpty())
      <p class="empty">No rule names the ${view.feature()} “${view.value()}”, and none is scheduled. Capitals count.</p>
    @else
      @template.tenant(visitor, view, true)
      <p class="note">A wider rule, such as one for everyone, may apply too. Open a setting to see which one wins.</p>
    @endif
    <div class="buttons">
      @if(!visitor.readOnly() && !view.isEmpty())<a class="button" href="${visitor.link("clear", "feature", view.feature(), "value", view.value())}">Remove all of it</a>@endif
      <a href="${visitor.link("history", "feature", view.feature(), "value", view.value())}">Its history</a>
    </div>
  @endif
`)
