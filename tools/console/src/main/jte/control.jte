@param Control control
@param boolean refused
!{String path = control.path();}
!{String hint = (refused && path.isEmpty() ? "refusal " : "") + (control.hint().isEmpty() ? "" : "hint" + path);}
!{String described = hint.isBlank() ? null : hint.strip();}
<input type="hidden" name="control${path}" value="${control.kind()}">
@if(control.kind() == Control.Kind.RECORD)
  <fieldset class="parts">
    <legend>${control.label()}</legend>
    @for(Control part : control.parts())<div>@template.control(part, refused)</div>@endfor
  </fieldset>
@elseif(control.kind() == Control.Kind.ROWS)
  <fieldset class="parts">
    <legend>${control.label()}</legend>
    @for(Control row : control.parts())
      <div class="entry">
        @if(row.key() != null)
          <div><label for="key${row.path()}">Key</label><input id="key${row.path()}" name="key${row.path()}" class="code" value="${row.key()}" autocapitalize="off" spellcheck="false"></div>
        @endif
        <div class="grow">@template.control(row, refused)</div>
        <span class="drop">@if(!row.isUnusedRow())<label class="choice"><input type="checkbox" name="drop${row.path()}"> Remove</label>@endif</span>
      </div>
    @endfor
    <button name="more" value="rows${path}">More rows</button>
  </fieldset>
@elseif(control.kind() == Control.Kind.CHOICE || control.kind() == Control.Kind.CHOICES)
  <fieldset class="choices" aria-describedby="${described}">
    <legend>${control.label()}</legend>
    @for(String option : control.options())
      <label><input type="${control.kind() == Control.Kind.CHOICE ? "radio" : "checkbox"}" name="value${path}" value="${option}" checked="${control.entries().contains(option)}"> ${option}</label>
    @endfor
  </fieldset>
@elseif(control.kind() == Control.Kind.LINE || control.kind() == Control.Kind.DATE)
  <label for="value${path}">${control.label()}</label>
  <input id="value${path}" name="value${path}" class="code" type="${control.kind() == Control.Kind.DATE ? "date" : "text"}" value="${control.typed()}" aria-describedby="${described}" autocapitalize="off" spellcheck="false">
@else
  <label for="value${path}">${control.label()}</label>
  <%-- A browser drops the first line break of a text area. --%>
  <textarea id="value${path}" name="value${path}" class="code" rows="${path.isEmpty() ? 6 : 3}" aria-describedby="${described}" spellcheck="false">${"\n" + control.typed()}</textarea>
@endif
@if(!control.hint().isEmpty())<p class="note" id="hint${path}">${control.hint()}</p>@endif
@if(control.isOptional())
  !{boolean isEmpty = control.unset() && control.isBlank();}
  @if(isEmpty)<input type="hidden" name="wasEmpty${path}" value="yes">@endif
  <label class="choice"><input type="checkbox" name="unset${path}" checked="${control.unset()}"> No value <span class="muted">${isEmpty ? "Unless you give one above." : "While this is ticked, the above does not count."}</span></label>
@endif
