@import dev.pawl.Change
@param Visitor visitor
@param Paged<HistoryPages.Entry> entries
@param boolean ofOneRevision
@if(entries.total() == 0)
  <p class="empty">The history has nothing here.</p>
@else
  <ol class="card changes">
    @for(var entry : entries.items())
      !{Change change = entry.change();}
      <li>
        <div>
          @if(entry.hasSetting())<a class="name" href="${visitor.link("setting", "name", change.subject())}">${change.subject()}</a>@else<span class="name">${change.subject()}</span>@endif
          @if(change.kind() == Change.Kind.RULE)for @template.conditions(change.conditions())@endif
          @if(entry.isHidden())
            <span class="muted">The values of a secret, or of a deleted setting, are not shown.</span>
          @else
            @if(change.before().isPresent())<del><code>${Words.logged(change, change.before().get())}</code></del> →@endif
            @if(change.after().isPresent())<ins><code>${Words.logged(change, change.after().get())}</code></ins>@else removed@endif
          @endif
        </div>
        @if(!ofOneRevision)
          <div class="muted">
            <a href="${visitor.link("revision", "number", change.revision())}">Revision ${change.revision()}</a>
            by ${change.author()}, ${Words.time(change.time())}@if(!change.comment().isEmpty()): <q>${Words.briefly(change.comment())}</q>@endif
          </div>
        @endif
      </li>
    @endfor
  </ol>
  @template.pager(entries)
@endif
