@param Visitor visitor
@param HistoryPages.Listing view
!{var typed = view.typed();}
@template.layout(visitor = visitor, title = "History", section = "History", body = @`
  <h1>History</h1>
  <p class="lead">The newest first. Open a revision to see whether it has arrived, or to revert it.</p>
  <form class="row" role="search" action="${visitor.link("history")}">
    <label>Setting <input name="name" value="${typed.text("name")}" placeholder="any" autocapitalize="off"></label>
    <label>Kind <input name="feature" value="${typed.has("feature") ? typed.text("feature") : "tenant"}" autocapitalize="off"></label>
    <label>Exact name <input name="value" value="${typed.text("value")}" placeholder="any" autocapitalize="off"></label>
    <label>Author <input name="author" value="${typed.text("author")}" placeholder="anyone" autocapitalize="off"></label>
    <label>Since <input name="since" value="${typed.text("since")}" placeholder="1h, or a time"></label>
    <label>Until <input name="until" value="${typed.text("until")}" placeholder="now"></label>
    <button class="primary">Filter</button>
  </form>
  @template.refusal(view.refusal())
  @if(view.refusal().isEmpty())@template.changes(visitor, view.revisions())@endif
  @if(view.older() != null)
    <nav class="pager" aria-label="Pages of the history"><span></span><a class="button" rel="next" href="${view.older()}">Older</a></nav>
  @elseif(view.isPruned())
    <p class="notice">The history has been pruned, so older changes may be missing.</p>
  @endif
`)
