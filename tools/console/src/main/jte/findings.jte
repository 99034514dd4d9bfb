@import dev.pawl.internal.state.Finding
@param Visitor visitor
@param java.util.List<Finding> findings
!{var all = findings;}
!{int shown = Math.min(all.size(), 10);}
@for(Finding finding : all.subList(0, shown))
  <p class="notice warn">@template.finding(visitor, finding)</p>
@endfor
@if(all.size() > shown)
  <details class="notice warn">
    <summary>${Words.count(all.size() - shown, "more warning")}</summary>
    @for(Finding finding : all.subList(shown, all.size()))<p>@template.finding(visitor, finding)</p>@endfor
  </details>
@endif
