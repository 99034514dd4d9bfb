@import dev.pawl.input.Visible
@import dev.pawl.Reading
@import java.util.List
@param List<Reading> readings
@param String verb
@param boolean showsContext = false
!{var rows = Words.rows(readings);}
@if(!rows.isEmpty())
  <table class="card" id="effects">
    <thead><tr><th>Code at version</th><th>${verb}</th><th>Runs on</th></tr></thead>
    <tbody>
    @for(Reading reading : rows.subList(0, Math.min(50, rows.size())))
      <tr>
        <td class="wide">
          <b>${reading.setting().version().toString()}</b> <span class="name whole">${reading.setting().name()}</span>
          @if(showsContext)<div>for @template.conditions(reading.context())</div>@endif
        </td>
        <td data-label="${verb}">
          @template.value(Words.read(reading, reading.value()))
            @if(!reading.before().equals(reading.value()))<div class="muted">Now: ${Visible.briefly(Words.read(reading, reading.before()))}</div>@endif
          <div class="muted">${Visible.exactly(reading.reason())}</div>
        </td>
        <td>@if(reading.instances().isEmpty())<span class="muted">no instance</span>@else@template.names(reading.instances())@endif</td>
      </tr>
    @endfor
    @if(rows.size() > 50)
      <tr><td colspan="3" class="muted">and ${Words.number(rows.size() - 50)} more</td></tr>
    @endif
    </tbody>
  </table>
@endif
