@import dev.pawl.input.Visible
@import dev.pawl.Context
@param Context conditions
@if(conditions.toMap().isEmpty())
  <span class="chip">everyone</span>
@endif
@for(var condition : conditions.withoutShare().toMap().entrySet())
  <span class="chip">${condition.getKey()} <b>${Visible.exactly(condition.getValue())}</b></span>
@endfor
@if(conditions.share().isPresent())
  <span class="chip"><b>${conditions.share().get().percent()}%</b> by ${conditions.share().get().feature()}</span>
@endif
