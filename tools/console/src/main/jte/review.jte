@param Visitor visitor
@param EditPages.Review view
!{var setting = view.setting();}
!{var latest = view.latest();}
@template.layout(visitor = visitor, title = "Review the change", section = "Settings", body = @`
  <h1>${view.value() == null ? "Remove this rule?" : "Save this change?"}</h1>
  <p class="lead"><span class="name">${setting.name()}</span> for @template.conditions(view.conditions())</p>
  @if(view.lastChange() != null)
    <p class="notice warn" role="alert">${view.lastChange().author()} has changed this setting while you were editing. Yours is not saved yet: below, it is compared with the value as it is now.</p>
  @endif
  <div class="card pad difference" id="difference">
    <div><span class="muted">Now</span><del><code class="big">${Words.exactly(Words.read(latest, latest.before()))}</code></del></div>
    <div><span class="muted">Afterwards</span><ins><code class="big">${Words.exactly(Words.read(latest, latest.value()))}</code></ins></div>
  </div>
  @template.effects(view.effects())
  <p class="note">A read that gives more features may meet a rule with a higher priority, and an instance's own code may still refuse the value. ${view.fleetNote()}</p>
  <form class="narrow" method="post" action="${visitor.link("save")}">
    @template.ruleFields(visitor, setting, setting.revision())
    <input type="hidden" name="when" value="${Exact.of(view.conditions())}">
    @if(view.value() == null)
      <input type="hidden" name="remove" value="yes">
    @else
      <input type="hidden" name="exact" value="${Exact.of(view.value())}">
    @endif
    @template.comment(view.comment())
    @template.refusal(view.refusal())
    <div class="buttons">
      <button class="primary">${view.value() == null ? "Remove the rule" : "Save the change"}</button>
      @if(view.value() != null)<button formaction="${visitor.link("edit")}">Back to the form</button>@endif
      <a href="${visitor.link("setting", "name", setting.name())}">Cancel</a>
    </div>
  </form>
`)
