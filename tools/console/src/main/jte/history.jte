@param Visitor visitor
@param Paged<HistoryPages.Entry> view
@template.layout(visitor = visitor, title = "History", section = "History", body = @`
  <h1>History</h1>
  <p class="lead">The newest first. Open a revision to see whether it has arrived, or to revert it.</p>
  @template.changes(visitor, view, false)
`)
