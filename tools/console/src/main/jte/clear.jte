@import dev.pawl.input.Visible
@import dev.pawl.Internals
@import dev.pawl.internal.state.Finding
@param Visitor visitor
@param TenantPages.Removal view
!{var tenant = view.tenant();}
@template.layout(visitor = visitor, title = "Remove all", section = "Tenants", body = @`
  <h1>Remove all that is set for the ${tenant.feature()} “${Visible.exactly(tenant.value())}”?</h1>
  <p class="lead">These rules and scheduled changes go in one revision, which you can revert.</p>
  @template.refusal(view.refusal())
  @if(tenant.isEmpty())
    <p class="empty">Nothing is set for it.</p>
  @else
    @template.tenant(visitor, tenant, false)
  @endif
  @if(view.effects() != null && !tenant.isEmpty())
    !{var findings = Internals.findingsOf(view.effects()).stream().filter(finding -> finding.kind() != Finding.Kind.DROPS_STEP).toList();}
    @template.effects(visitor, view.effects(), findings, view.effects().readings(), true)
    <form class="narrow" method="post" action="${visitor.link("clear")}">
      @template.tokens(visitor)
      <input type="hidden" name="feature" value="${tenant.feature()}">
      <input type="hidden" name="value" value="${tenant.value()}">
      <input type="hidden" name="seen" value="${view.seen()}">
      @template.comment(view.comment())
      <div class="buttons">
        <button class="primary">Remove all of it</button>
        <a href="${visitor.link("rules", "feature", tenant.feature(), "value", tenant.value())}">Cancel</a>
      </div>
    </form>
  @endif
`)
