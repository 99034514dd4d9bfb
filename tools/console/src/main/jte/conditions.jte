@import dev.pawl.Context
@param Context conditions
@if(conditions.toMap().isEmpty())
  <span class="chip">everyone</span>
@endif
@for(var condition : conditions.toMap().entrySet())
  <span class="chip">${condition.getKey()} <b>${Words.exactly(condition.getValue())}</b></span>
@endfor
