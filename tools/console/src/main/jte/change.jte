@import dev.pawl.Change
@param Visitor visitor
@param HistoryEntry entry
@param int most = 20_000
!{Change change = entry.change();}
!{String name = HistoryEntry.nameOf(change).orElse(null);}
<div>
  @if(name != null)<a class="name" href="${visitor.link("setting", "name", name)}">${name}</a>@else<span class="name">${change.concernsSchedule() ? "A deleted setting" : change.subject()}</span>@endif
  @if(change.kind() == Change.Kind.RULE && name != null)for @template.conditions(HistoryEntry.conditionsOf(change))@endif
  @if(entry.isDeletion())
    <b class="bad">is deleted</b>
  @elseif(change.scheduleEvent().isPresent())
    <span class="tag">${entry.event()}</span>
    @if(!entry.isHidden())
      !{var step = change.scheduledChange().orElseThrow();}
      At ${visitor.time(step.time())} it ${Words.outcome(step, visitor)}.
    @endif
  @elseif(entry.isHidden())
    <span class="muted">${entry.setting() == null ? "The setting has since been deleted, so its values are not shown." : "The values of a secret are not shown."}</span>
  @elseif(change.kind() == Change.Kind.RULE && change.before().equals(change.after()))
    is changed for old code alone
  @elseif(!entry.parts().isEmpty())
    @template.parts(entry.parts())
    <details>
      <summary>The whole value</summary>
      <div>Before: @template.value(entry.before().orElseThrow(), most)</div>
      <div>After: @template.value(entry.after().orElseThrow(), most)</div>
    </details>
  @else
    @if(entry.before().isPresent())<del>@template.value(entry.before().get(), most)</del> →@endif
    @if(entry.after().isPresent())<ins>@template.value(entry.after().get(), most)</ins>@else removed@endif
  @endif
</div>
