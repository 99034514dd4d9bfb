@param Paged<?> page
@param String of = "the list"
@if(page.previous() != null || page.next() != null)
  <nav class="pager" aria-label="Pages of ${of}">
    <span class="muted">@if(!page.items().isEmpty())${Words.number(page.skip() + 1)} to ${Words.number(page.skip() + page.items().size())} of ${Words.number(page.total())}@endif</span>
    @if(page.previous() != null)<a class="button" rel="prev" href="${page.previous()}">Previous</a>@endif
    @if(page.next() != null)<a class="button" rel="next" href="${page.next()}">Next</a>@endif
  </nav>
@endif
