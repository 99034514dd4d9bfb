@param Visitor visitor
@param EditPages.Review view
!{var setting = view.setting();}
!{var latest = view.effects().get(0);}
@template.layout(visitor = visitor, title = "Review the change", section = "Settings", body = @`
  <h1>${view.value() == null ? "Remove this rule?" : "Save this change?"}</h1>
  <p class="lead"><span class="name">${setting.name()}</span> for @template.conditions(view.conditions())</p>
  @if(view.lastChange() != null)
    <p class="notice warn" role="alert">${view.lastChange().author()} has changed this setting while you were editing. Yours is not saved yet: below, it is compared with the value as it is now.</p>
  @endif
  <div class="card pad difference" id="difference">
    <div><span class="muted">Now</span><del><code class="big">${Words.exactly(latest.before())}</code></del></div>
    <div><span class="muted">Afterwards</span><ins><code class="big">${Words.exactly(latest.after())}</code></ins></div>
  </div>
  <h2>Who will get it?</h2>
  <table class="card" id="effects">
    <thead><tr><th>Code at version</th><th>Will read</th><th>Runs on</th></tr></thead>
    <tbody>
    @for(var effect : view.effects())
      <tr>
        <td class="wide"><b>${effect.version().version().toString()}</b> <span class="name">${effect.version().name()}</span></td>
        <td data-label="Will read">
          <code>${Words.briefly(effect.after())}</code>
          @if(!effect.isReached())<div class="${effect.instances().isEmpty() ? "muted" : "bad"}">It cannot take the new value.</div>@endif
        </td>
        <td>@if(effect.instances().isEmpty())<span class="muted">no instance</span>@else@template.names(effect.instances())@endif</td>
      </tr>
    @endfor
    </tbody>
  </table>
  @if(!view.overriding().isEmpty())
    <p class="notice warn">An override beats every rule on ${Words.briefly(String.join(", ", view.overriding()))}.</p>
  @endif
  <p class="note">A rule with a higher priority still wins where it fits. ${view.fleetNote()}</p>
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
