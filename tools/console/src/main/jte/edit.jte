@param Visitor visitor
@param EditPages.Form view
!{var setting = view.setting();}
@template.layout(visitor = visitor, title = "Change " + setting.name(), section = "Settings", body = @`
  <h1>Change ${setting.name()}</h1>
  <form class="card pad narrow" method="post" action="${visitor.link("review")}">
    @template.ruleFields(visitor, setting, view.revision())
    @if(view.isFixed() || setting.features().isEmpty())
      <input type="hidden" name="when" value="${Exact.of(view.conditions())}">
      <p class="subject">For @template.conditions(view.conditions())</p>
    @else
      <fieldset>
        <legend>For whom? <span class="muted">Leave all empty for everyone.</span></legend>
        <div class="row">@template.features(setting.features(), view.conditions())</div>
      </fieldset>
    @endif
    @template.control(view.control(), !view.refusal().isEmpty())
    @template.refusal(view.refusal())
    <div class="buttons">
      <button class="primary">Review the change</button>
      <a href="${visitor.link("setting", "name", setting.name())}">Cancel</a>
    </div>
  </form>
`)
