@import dev.pawl.Arrival
@param Arrival review
@param java.util.List<dev.pawl.Reading> readings
@param boolean showsContext
<h2>Who will get it?</h2>
!{var notes = review.notes();}
!{int shown = Math.min(notes.size(), 10);}
@for(String note : notes.subList(0, shown))
  <p class="notice warn">${Words.exactly(note)}</p>
@endfor
@if(notes.size() > shown)
  <details class="notice warn">
    <summary>${Words.count(notes.size() - shown, "more warning")}</summary>
    @for(String note : notes.subList(shown, notes.size()))<p>${Words.exactly(note)}</p>@endfor
  </details>
@endif
@if(!review.isComplete())
  <div class="notice warn">These instances cannot take the change: @template.deviations(review.deviations())</div>
@endif
@template.readings(readings, "Will read", showsContext)
