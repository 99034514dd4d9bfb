@param Visitor visitor
@param EditPages.Review view
!{var proposal = view.proposal();}
!{var setting = proposal.setting();}
!{var first = proposal.rules().get(0);}
!{boolean isOne = proposal.rules().size() == 1;}
@template.layout(visitor = visitor, title = "Review the change", section = "Settings", body = @`
  <h1>${proposal.value() == null ? "Remove this rule?" : "Save this change?"}</h1>
  <p class="lead"><span class="name">${setting.name()}</span>@if(isOne) for @template.conditions(first)@else: ${Words.count(proposal.rules().size(), "rule")}, in one revision@endif</p>
  @if(view.lastChange() != null)
    <p class="notice warn" role="alert">${view.lastChange().author()} has changed this setting while you were editing. Yours is not saved yet: below, it is compared with the value as it is now.</p>
  @endif
  @for(String doubt : view.doubts())<p class="notice warn">${Words.exactly(doubt)}</p>@endfor
  @if(isOne && first.share().isEmpty())
    !{var latest = view.latest();}
    <div class="card pad difference" id="difference">
      <div><span class="muted">Now</span><del><code class="big">${Words.exactly(Words.read(latest, latest.before()))}</code></del></div>
      <div><span class="muted">Afterwards</span><ins><code class="big">${Words.exactly(Words.read(latest, latest.value()))}</code></ins></div>
    </div>
  @else
    <table class="card" id="difference">
      <thead><tr><th>For</th><th>Now</th><th>Afterwards</th></tr></thead>
      <tbody>
      @for(var row : view.rows())
        <tr>
          <td class="wide">@template.conditions(row.conditions())</td>
          <td data-label="Now"><del><code>${Words.briefly(row.now())}</code></del></td>
          <td data-label="Afterwards"><ins><code>${Words.briefly(view.afterwards())}</code></ins></td>
        </tr>
      @endfor
      @if(proposal.rules().size() > view.rows().size())
        <tr><td colspan="3">The same, in place of any rule that they have, for @for(var rule : proposal.rules())@if(view.rows().stream().noneMatch(row -> row.conditions().equals(rule)))@template.conditions(rule)@endif@endfor</td></tr>
      @endif
      </tbody>
    </table>
    @if(!Words.briefly(view.afterwards()).equals(Words.exactly(view.afterwards())))
      <p class="card pad"><span class="muted">In full</span> <code>${Words.exactly(view.afterwards())}</code></p>
    @endif
    @if(!isOne)<p class="note">The table below takes one of them as an example.</p>@endif
  @endif
  @if(!proposal.timesInWords().isEmpty())<p class="notice" id="times">${proposal.timesInWords()} It takes a running instance on Pawl 1.2 or later to keep these times.</p>@endif
  @template.effects(view.effects(), view.readings(), !isOne || first.share().isPresent())
  <p class="note">A read that gives more features may meet a rule with a higher priority, and an instance's own code may still refuse the value. ${view.fleetNote()}</p>
  <form class="narrow" method="post" action="${visitor.link("save")}">
    @template.ruleFields(visitor, setting, setting.revision())
    <input type="hidden" name="draft" value="${view.draft()}">
    @template.comment(view.comment())
    @template.refusal(view.refusal())
    <div class="buttons">
      <button class="primary">${proposal.value() == null ? "Remove the rule" : "Save the change"}</button>
      @if(proposal.value() != null)<a class="button" href="${visitor.link("edit", "draft", view.draft())}">Back to the form</a>@endif
      <a href="${visitor.link("setting", "name", setting.name())}">Cancel</a>
    </div>
  </form>
`)
