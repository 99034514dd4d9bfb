@import dev.pawl.Arrival
@param Arrival review
@param boolean showsContext = false
<h2>Who will get it?</h2>
@for(String note : review.notes())
  <p class="notice warn">${Words.exactly(note)}</p>
@endfor
@if(!review.isComplete())
  <div class="notice warn">These instances cannot take the change: @template.deviations(review.deviations())</div>
@endif
@template.readings(review.readings(), "Will read", showsContext)
