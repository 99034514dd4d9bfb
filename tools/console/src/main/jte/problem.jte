@param Visitor visitor
@param Site.Problem view
@template.layout(visitor = visitor, title = view.title(), section = "", body = @`
  <h1>${view.title()}</h1>
  <p class="lead">${view.advice()}</p>
  @template.refusal(view.cause())
`)
