@import dev.pawl.input.Visible
@param Visitor visitor
@param java.util.List<HistoryPages.Summary> revisions
@if(revisions.isEmpty())
  <p class="empty">The history has nothing here.</p>
@else
  <ol class="card changes">
    @for(var revision : revisions)
      !{var first = revision.first();}
      <li>
        <div class="muted">
          <a href="${visitor.link("revision", "number", first.revision())}">Revision ${first.revision()}</a>
          by ${first.author()}, ${visitor.time(first.time())} (${Words.fromNow(first.time())})@if(!first.comment().isEmpty()): <q>${Visible.briefly(first.comment())}</q>@endif
        </div>
        @for(var entry : revision.entries())@template.change(visitor, entry)@endfor
        @if(revision.total() > revision.entries().size())<div class="muted">and ${Words.count(revision.total() - revision.entries().size(), "more change")}</div>@endif
      </li>
    @endfor
  </ol>
@endif
