@param Visitor visitor
@param HistoryPages.Revert view
@template.layout(visitor = visitor, title = "Revert revision " + view.revision(), section = "History", body = @`
  <h1>Revert revision ${view.revision()}?</h1>
  <p class="lead">Each of these goes back to what it was before that revision.</p>
  @template.refusal(view.refusal())
  <table class="card">
    <thead><tr><th>What</th><th>Now</th><th>Goes back to</th></tr></thead>
    <tbody>
    @for(var undo : view.undos().items().stream().flatMap(java.util.Optional::stream).toList())
      <tr>
        <td class="wide"><span class="name">${undo.subject()}</span>@if(undo.conditions() != null) for @template.conditions(undo.conditions())@endif</td>
        <td data-label="Now"><del><code>${Words.briefly(undo.now())}</code></del></td>
        <td data-label="Goes back to"><ins><code>${Words.briefly(undo.afterwards())}</code></ins></td>
      </tr>
    @endfor
    </tbody>
  </table>
  @template.pager(view.undos())
  @if(view.effects() != null && !view.effects().readings().isEmpty())
    @template.effects(view.effects(), view.effects().readings(), true)
    <p class="note">${dev.pawl.Fleet.UNSEEN}</p>
  @endif
  <form class="narrow" method="post" action="${visitor.link("revert")}">
    @template.tokens(visitor)
    <input type="hidden" name="number" value="${view.revision()}">
    <input type="hidden" name="seen" value="${view.seen()}">
    @template.comment(view.comment())
    <div class="buttons">
      <button class="primary">Revert</button>
      <a href="${visitor.link("revision", "number", view.revision())}">Cancel</a>
    </div>
  </form>
`)
