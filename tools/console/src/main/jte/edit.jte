@param Visitor visitor
@param EditPages.Form view
!{var setting = view.setting();}
!{var typed = view.typed();}
@template.layout(visitor = visitor, title = "Change " + setting.name(), section = "Settings", body = @`
  <h1>Change ${setting.name()}</h1>
  @for(String relation : setting.latest().relations())<p class="note">It ${relation}.</p>@endfor
  <form class="card pad narrow" method="post" action="${visitor.link("review")}">
    <%-- The Enter key presses a form's first button. --%>
    <button class="hidden" tabindex="-1" aria-hidden="true">Review</button>
    @template.ruleFields(visitor, setting, view.revision())
    @for(String field : java.util.List.of("base", "step"))
      @if(typed.has(field))<input type="hidden" name="${field}" value="${typed.text(field)}">@endif
    @endfor
    @template.refusal(view.refusal())
    @if(view.fixed() != null)
      <input type="hidden" name="when" value="${Exact.of(view.fixed())}">
      <p class="subject">For @template.conditions(view.fixed())</p>
    @else
      <fieldset>
        <legend>For whom? <span class="muted">Leave all empty for everyone. Put commas between several.</span></legend>
        <div class="row">@template.features(view.suggestions(), feature -> typed.text(Request.FEATURE + feature), true)</div>
        <details open="${setting.features().stream().anyMatch(feature -> !typed.text(Request.LIST + feature).isEmpty())}">
          <summary>Paste a list</summary>
          <div class="row">
            @for(String feature : setting.features())
              <label>${feature}, one on each line <textarea name="${Request.LIST + feature}" rows="5" spellcheck="false">${"\n" + typed.text(Request.LIST + feature)}</textarea></label>
            @endfor
          </div>
        </details>
      </fieldset>
    @endif
    @if(typed.has("base"))<p class="note">This is the value for everyone. Whoever has another keeps the parts that you leave alone.</p>@endif
    @template.control(view.control(), !view.refusal().isEmpty())
    @if(view.isShare() || !view.dividers().isEmpty())
      <fieldset class="more">
        <legend>For how many? @if(!view.isShare())<span class="muted">Leave it empty for all of them.</span>@endif</legend>
        <div class="row">
          <label>Percent <input name="percent" value="${view.percent()}" inputmode="numeric"></label>
          @if(!view.isShare())
            <label>By <select name="by">@for(String feature : view.dividers())<option selected="${feature.equals(typed.text("by"))}">${feature}</option>@endfor</select></label>
          @endif
        </div>
      </fieldset>
    @endif
    <fieldset class="more" aria-describedby="times">
      <legend>When? <span class="muted">Leave both empty for now, and for good.</span></legend>
      <div class="row">
        <label>Starts <input name="starts" value="${typed.text("starts")}" placeholder="now"></label>
        <label>Ends <input name="ends" value="${typed.text("ends")}" placeholder="never"></label>
      </div>
      <p class="note" id="times">Give a time with its zone, such as 2030-01-31 09:00 UTC. The end may also be a duration, such as 2h. Then what was there before comes back.</p>
    </fieldset>
    <div class="buttons">
      <button class="primary">Review the change</button>
      <a href="${visitor.link("setting", "name", setting.name())}">Cancel</a>
    </div>
  </form>
`)
