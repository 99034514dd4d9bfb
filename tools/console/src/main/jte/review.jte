@import dev.pawl.input.Visible
@param Visitor visitor
@param RuleReview view
!{var proposal = view.proposal();}
!{var setting = proposal.setting();}
!{var first = proposal.rules().get(0);}
!{boolean isRefused = view.effects() == null;}
@template.layout(visitor = visitor, title = "Review the change", section = "Settings", body = @`
  <h1>${isRefused ? "This change needs another" : proposal.isRemoval() ? "Remove this rule?" : "Save this change?"}</h1>
  <p class="lead"><span class="name">${setting.name()}</span>@if(proposal.rules().size() == 1) for @template.conditions(first)@else: ${Words.count(proposal.rules().size(), "rule")}, in one revision@endif</p>
  @if(isRefused)
    <p class="notice bad" role="alert">${Visible.exactly(view.findings().get(0).statement())}</p>
  @endif
  @if(view.saved() > 0)
    <p class="notice" role="alert">You have saved this already, as <a href="${visitor.link("revision", "number", view.saved())}">revision ${view.saved()}</a>.</p>
  @endif
  @if(view.lastChange() != null && view.lastChange().revision() != view.saved())
    <p class="notice warn" role="alert">
      ${visitor.hasChanged(view.lastChange())} this setting since you opened the form, in
      <a href="${visitor.link("revision", "number", view.lastChange().revision())}">revision ${view.lastChange().revision()}</a>.
      Below, the form is compared with the value as it is now.
    </p>
  @endif
  @for(String doubt : view.doubts())<p class="notice warn">${Visible.exactly(doubt)}</p>@endfor
  @if(view.isOne() && !view.latest().isEmpty())
    <div id="difference">
      @for(var latest : view.latest())
        <div class="card pad">
          @if(view.latest().size() > 1)<div>On @template.names(view.instancesLike(latest))</div>@endif
          @if(!view.partsOf(latest).isEmpty())@template.parts(view.partsOf(latest), 200)@endif
          <div class="difference">
            <div><span class="muted">Now</span><del tabindex="${Words.isLong(latest.before()) ? "0" : null}"><code class="${view.partsOf(latest).isEmpty() ? "big" : null}">${Visible.exactly(Words.read(latest, latest.before()))}</code></del></div>
            <div><span class="muted">Afterwards</span><ins tabindex="${Words.isLong(latest.value()) ? "0" : null}"><code class="${view.partsOf(latest).isEmpty() ? "big" : null}">${Visible.exactly(Words.read(latest, latest.value()))}</code></ins></div>
          </div>
        </div>
      @endfor
    </div>
  @else
    <table class="card" id="difference">
      <thead><tr><th>For</th><th>Now</th><th>Afterwards</th></tr></thead>
      <tbody>
      @for(var row : view.rows())
        <tr>
          <td class="wide">@template.conditions(row.conditions())</td>
          <td data-label="Now"><del>@template.value(row.now())</del>@if(!row.remark().isEmpty())<div class="muted">${row.remark()}</div>@endif</td>
          <td data-label="Afterwards"><ins>@template.value(row.afterwards(), view.mostShownOf(row))</ins>@if(!row.parts().isEmpty())@template.parts(row.parts())@endif</td>
        </tr>
      @endfor
      @if(proposal.rules().size() > view.rows().size())
        <tr><td colspan="3">${proposal.touched().isEmpty() ? "The same, in place of any rule that they have," : "The same change to the values that they have,"} for @for(var rule : proposal.rules())@if(view.rows().stream().noneMatch(row -> row.conditions().equals(rule)))@template.conditions(rule)@endif@endfor</td></tr>
      @endif
      </tbody>
    </table>
    @if(proposal.rules().size() > 1 && !isRefused)<p class="note">The table below takes one of them as an example.</p>@endif
  @endif
  @if(view.keepsOtherParts())<p class="note">Only the parts that you have changed are changed. Each rule keeps the other parts that it has now.</p>@endif
  @if(!proposal.timesInWords().isEmpty())<p class="notice" id="times">${proposal.timesInWords()} It takes a running instance on Pawl 1.2 or later to keep these times.</p>@endif
  @if(!isRefused)
    @template.effects(visitor, view.effects(), view.findings(), view.readings(), !view.isOne())
    <p class="note">A read that gives more features may meet a rule with a higher priority, and an instance's own code may still refuse the value. ${view.fleetNote()}</p>
  @endif
  <form class="narrow" method="post" action="${visitor.link(isRefused ? "review" : "save")}">
    @template.ruleFields(visitor, setting, view.seen())
    <input type="hidden" name="draft" value="${view.draft()}">
    <input type="hidden" name="values" value="${proposal.stamp()}">
    @for(var field : view.fields())
      <label for="${field.name()}">${field.label()}</label>
      <input id="${field.name()}" name="${field.name()}" class="code" value="${field.typed()}" aria-describedby="hint.${field.name()}" autocapitalize="off" spellcheck="false">
      <p class="note" id="hint.${field.name()}">${field.hint()}</p>
    @endfor
    @if(!isRefused)@template.comment(view.comment())@endif
    @template.refusal(isRefused ? "" : view.refusal())
    <div class="buttons">
      @if(!isRefused)<button class="primary">${proposal.isRemoval() ? "Remove the rule" : "Save the change"}</button>@endif
      @if(!view.fields().isEmpty())<button class="${isRefused ? "primary" : null}" formaction="${visitor.link("review")}">Review again</button>@endif
      @if(!proposal.isRemoval())<a class="button" href="${visitor.link("edit", "draft", view.draft())}">Back to the form</a>@endif
      <a href="${visitor.link("setting", "name", setting.name())}">Cancel</a>
    </div>
  </form>
`)
