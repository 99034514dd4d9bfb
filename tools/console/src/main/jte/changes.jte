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
          @if(change.concernsSchedule())<span class="name">Schedule</span>
          @elseif(entry.setting() != null)<a class="name" href="${visitor.link("setting", "name", change.subject())}">${change.subject()}</a>@else<span class="name">${change.subject()}</span>@endif
          @if(change.kind() == Change.Kind.RULE && !change.concernsSchedule())for @template.conditions(change.conditions())@endif
          @if(change.concernsSchedule() && change.kind() == Change.Kind.SETTING)
            is used for the first time
          @elseif(entry.isHidden())
            <span class="muted">The values of a secret, or of a deleted setting, are not shown.</span>
          @elseif(change.kind() == Change.Kind.RULE && change.before().equals(change.after()))
            is changed for old readers alone
          @else
            @if(entry.before().isPresent())<del><code>${entry.before().get()}</code></del> →@endif
            @if(entry.after().isPresent())<ins><code>${entry.after().get()}</code></ins>@else ${change.concernsSchedule() ? "taken off" : "removed"}@endif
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
