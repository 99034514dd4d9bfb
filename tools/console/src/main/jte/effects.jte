@import dev.pawl.Arrival
@param Visitor visitor
@param Arrival review
@param java.util.List<dev.pawl.internal.state.Finding> findings
@param java.util.List<dev.pawl.Reading> readings
@param boolean showsContext
<h2>Who will get it?</h2>
@template.findings(visitor, findings)
@if(!review.isComplete())
  <div class="notice warn">These instances cannot take the change: @template.deviations(review.deviations())</div>
@endif
@template.readings(readings, "Will read", showsContext)
