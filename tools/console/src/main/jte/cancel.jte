@param Visitor visitor
@param dev.pawl.ScheduledChange view
@template.layout(visitor = visitor, title = "Cancel a scheduled change", section = "Schedule", body = @`
  <h1>Cancel this change?</h1>
  <p class="lead"><span class="name">${view.setting()}</span>: ${Words.scheduled(view, visitor)}</p>
  @if(view.isEnd())<p class="notice warn">The value that the rule has now will then stay for good.</p>@endif
  <form class="narrow" method="post" action="${visitor.link("cancel")}">
    @template.tokens(visitor)
    <input type="hidden" name="id" value="${view.id()}">
    @template.comment("")
    <div class="buttons">
      <button class="primary">Cancel the change</button>
      <a href="${visitor.link("schedule")}">Keep it</a>
    </div>
  </form>
`)
