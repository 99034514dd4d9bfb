@param String text
@param int most = 20_000
@if(Words.briefly(text).equals(Words.exactly(text)))<code>${Words.exactly(text)}</code>@else
<details class="whole">
  <summary><code>${Words.briefly(text)}</code></summary>
  @if(text.length() <= most)<code>${Words.exactly(text)}</code>@else<span class="muted">It has ${Words.count(text.length(), "character")}. Open its setting or its revision to read them all.</span>@endif
</details>
@endif
