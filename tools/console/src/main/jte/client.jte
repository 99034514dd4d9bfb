@param Visitor visitor
@param MatrixPages.Form view
!{var stored = view.stored();}
@template.layout(visitor = visitor, title = "Client", section = "Clients", body = @`
  <h1>${stored == null ? "Add a client" : "Change " + stored.clientType()}</h1>
  <form class="card pad narrow" method="post" action="${visitor.link("clientReview")}">
    @template.tokens(visitor)
    <input type="hidden" name="seen" value="${MatrixPages.stampOf(stored)}">
    @if(stored == null)
      <label for="type">Client <span class="muted">As it names itself, such as VS Code.</span></label>
      <input id="type" name="type" value="${view.clientType()}" autofocus>
    @else
      <input type="hidden" name="type" value="${stored.clientType()}">
    @endif
    <label for="current">Current release @if(stored != null)<span class="muted">Now ${stored.currentRelease()}.</span>@endif</label>
    <input id="current" name="current" class="code" value="${view.current()}">
    <label for="preferred">Deprecated below @if(stored != null)<span class="muted">Now ${stored.minimumPreferredRelease()}.</span>@endif</label>
    <input id="preferred" name="preferred" class="code" value="${view.preferred()}">
    <label for="earliest">Refused below @if(stored != null)<span class="muted">Now ${stored.earliestSupportedRelease()}.</span>@endif</label>
    <input id="earliest" name="earliest" class="code" value="${view.earliest()}" aria-describedby="hint">
    <p class="note" id="hint">Once this is saved, requests from any earlier release fail.</p>
    @template.refusal(view.refusal())
    <div class="buttons">
      <button class="primary">Review the change</button>
      @if(stored != null)<button name="remove" value="yes">Remove the client</button>@endif
      <a href="${visitor.link("matrix")}">Cancel</a>
    </div>
  </form>
`)
