@import dev.pawl.input.Visible
@import dev.pawl.internal.type.PartChange
@param java.util.List<PartChange> parts
@param int most = 20
<ul class="changed">
  @for(PartChange part : parts.subList(0, Math.min(most, parts.size())))
    <li>
      <b>${Visible.exactly(part.name())}</b>
      @if(part.before() != null)<del><code>${Visible.briefly(Words.unquoted(part.before().toString()))}</code></del> →@endif
      @if(part.after() != null)<ins><code>${Visible.briefly(Words.unquoted(part.after().toString()))}</code></ins>@else removed@endif
    </li>
  @endfor
  @if(parts.size() > most)<li class="muted">and ${Words.count(parts.size() - most, "more part")}</li>@endif
</ul>
