@param Visitor visitor
<input type="hidden" name="csrf" value="${visitor.csrfToken()}">
<input type="hidden" name="${Forms.CHECK}" value="${Forms.CHECK_VALUE}">
<input type="hidden" name="${Site.ONCE}" value="${Tokens.random()}">
@for(var field : visitor.formFields().entrySet())
  <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
@endfor
