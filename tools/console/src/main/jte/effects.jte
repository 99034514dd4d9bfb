@import dev.pawl.Arrival
@param Arrival review
@param java.util.List<dev.pawl.Reading> readings
@param boolean showsContext
<h2>Who will get it?</h2>
@for(String note : review.notes())
  <p class="notice warn">${Words.exactly(note)}</p>
@endfor
@if(!review.isComplete())
  <div class="notice warn">These instances cannot take the change: @template.deviations(review.deviations())</div>
@endif
@template.readings(readings, "Will read", showsContext)
