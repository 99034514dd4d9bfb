@import dev.pawl.input.Visible
@param String text
@param int most = 20_000
@if(Visible.briefly(text).equals(Visible.exactly(text)))<code>${Visible.exactly(text)}</code>@else
<details class="whole">
  <summary><code>${Visible.briefly(text)}</code></summary>
  @if(text.length() <= most)<code>${Visible.exactly(text)}</code>@else<span class="muted">It has ${Words.count(text.length(), "character")}. Open its setting or its revision to read them all.</span>@endif
</details>
@endif
