@param Visitor visitor
<input type="hidden" name="csrf" value="${visitor.csrfToken()}">
@for(var field : visitor.formFields().entrySet())
  <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
@endfor
