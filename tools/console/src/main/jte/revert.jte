@param Visitor visitor
@param RevertPages.Revert view
@template.layout(visitor = visitor, title = "Revert revision " + view.revision(), section = "History", body = @`
  <h1>Revert revision ${view.revision()}?</h1>
  <p class="lead">Each of these goes back to what it was before that revision.</p>
  @template.refusal(view.refusal())
  <div id="later">@template.findings(visitor, view.later())</div>
  <table class="card">
    <thead><tr><th>What</th><th>Now</th><th>Goes back to</th></tr></thead>
    <tbody>
    @for(var undo : view.undos().items().stream().flatMap(java.util.Optional::stream).toList())
      <tr>
        <td class="wide"><span class="name">${undo.subject()}</span>@if(undo.conditions() != null) for @template.conditions(undo.conditions())@endif</td>
        <td data-label="Now"><del>@template.value(undo.now())</del></td>
        <td data-label="Goes back to"><ins>@template.value(undo.afterwards())</ins>@if(!undo.parts().isEmpty())@template.parts(undo.parts())@endif</td>
      </tr>
    @endfor
    </tbody>
  </table>
  @template.pager(view.undos())
  !{var others = view.findings().stream().filter(finding -> !RevertPages.isOfLaterChange(finding)).toList();}
  @if(view.effects() != null && !(view.effects().readings().isEmpty() && others.isEmpty()))
    @template.effects(visitor, view.effects(), others, view.effects().readings(), true)
    <p class="note">${dev.pawl.Fleet.UNSEEN}</p>
  @endif
  <form class="narrow" method="post" action="${visitor.link("revert")}">
    @template.tokens(visitor)
    <input type="hidden" name="number" value="${view.revision()}">
    <input type="hidden" name="seen" value="${view.seen()}">
    <input type="hidden" name="drops" value="${RevertPages.stampOf(view.findings())}">
    @if(view.isPossible())@template.comment(view.comment())@endif
    <div class="buttons">
      @if(view.isPossible())<button class="primary">Revert</button>@endif
      <a href="${visitor.link("revision", "number", view.revision())}">Cancel</a>
    </div>
  </form>
`)
