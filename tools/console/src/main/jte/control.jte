@param Control control
@param boolean refused
!{String hint = refused ? "refusal hint" : "hint";}
<input type="hidden" name="control" value="${control.kind()}">
@if(control.kind() == Control.Kind.CHOICE || control.kind() == Control.Kind.CHOICES)
  <fieldset class="choices" aria-describedby="${hint}">
    <legend>Value</legend>
    @for(String option : control.options())
      <label><input type="${control.kind() == Control.Kind.CHOICE ? "radio" : "checkbox"}" name="value" value="${option}" checked="${control.entries().contains(option)}"> ${option}</label>
    @endfor
  </fieldset>
@elseif(control.kind() == Control.Kind.LINE || control.kind() == Control.Kind.DATE)
  <label for="value">Value</label>
  <input id="value" name="value" class="code" type="${control.kind() == Control.Kind.DATE ? "date" : "text"}" value="${control.typed()}" aria-describedby="${hint}" aria-invalid="${refused}" autocomplete="off" autocapitalize="off" spellcheck="false" autofocus>
@else
  <label for="value">Value</label>
  <%-- A browser drops the first line break of a text area. --%>
  <textarea id="value" name="value" class="code" rows="6" aria-describedby="${hint}" aria-invalid="${refused}" spellcheck="false" autofocus>${"\n" + control.typed()}</textarea>
@endif
<p class="note" id="hint">
  @if(control.kind() == Control.Kind.JSON)
    Write JSON of the form <code>${control.type().head()}: ${control.type().argument()}</code>
  @elseif(control.kind() == Control.Kind.QUOTED)
    It has characters that cannot be typed, so it stands in quotes, with JSON's escapes.
  @elseif(control.kind() == Control.Kind.LINES)
    One item on each line, ${control.type().hint()}.
  @elseif(control.kind() == Control.Kind.CHOICES)
    Tick all that apply.
  @elseif(control.kind() != Control.Kind.CHOICE)
    Give ${control.type().hint()}.
  @endif
</p>
@if(control.type().isOptional())
  @if(control.isEmpty())<input type="hidden" name="wasEmpty" value="yes">@endif
  <label class="choice"><input type="checkbox" name="unset" checked="${control.unset()}"> No value <span class="muted">${control.isEmpty() ? "Unless you give one above." : "While this is ticked, the above does not count."}</span></label>
@endif
