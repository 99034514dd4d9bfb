@param String text
@if(!text.isEmpty())
  <p class="notice bad" role="alert" id="refusal">${text}</p>
@endif
