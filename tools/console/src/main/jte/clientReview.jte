@param Visitor visitor
@param MatrixPages.Review view
@template.layout(visitor = visitor, title = "Review the change", section = "Clients", body = @`
  <h1>${view.afterwards() == null ? "Remove this client?" : "Save this change?"}</h1>
  <p class="lead"><span class="name">${view.clientType()}</span></p>
  @template.refusal(view.refusal())
  <div class="card pad difference" id="difference">
    <div><span class="muted">Now</span><del>${view.now() == null ? "no row" : Words.releases(view.now())}</del></div>
    <div><span class="muted">Afterwards</span><ins>${view.afterwards() == null ? "no row" : Words.releases(view.afterwards())}</ins></div>
  </div>
  @if(view.afterwards() == null)
    <p class="notice warn">Its requests will come from an unknown client, which a strict filter refuses.</p>
  @elseif(view.now() == null || !view.now().earliestSupportedRelease().equals(view.afterwards().earliestSupportedRelease()))
    <p class="notice warn">Requests from any release below ${view.afterwards().earliestSupportedRelease()} will fail.</p>
  @endif
  <form class="narrow" method="post" action="${visitor.link("client")}">
    @template.tokens(visitor)
    <input type="hidden" name="draft" value="${view.draft()}">
    <input type="hidden" name="seen" value="${MatrixPages.stampOf(view.now())}">
    @template.comment(view.comment())
    <div class="buttons">
      <button class="primary">${view.afterwards() == null ? "Remove the client" : "Save the change"}</button>
      <a class="button" href="${visitor.link("client", "draft", view.draft())}">Back to the form</a>
      <a href="${visitor.link("matrix")}">Cancel</a>
    </div>
  </form>
`)
