@import dev.pawl.matrix.ClientRow
@param Visitor visitor
@param Paged<ClientRow> view
@template.layout(visitor = visitor, title = "Clients", section = "Clients", body = @`
  <div class="heading">
    <h1>Clients</h1>
    @if(!visitor.readOnly())<a class="button primary" href="${visitor.link("client")}">Add a client</a>@endif
  </div>
  <p class="lead">The version matrix tells old apps and plugins when to upgrade.</p>
  @if(view.total() == 0)
    <p class="empty">There are no clients yet.</p>
  @else
    <table class="card">
      <thead><tr><th>Client</th><th>Current</th><th>Deprecated below</th><th>Refused below</th><th><span class="hidden">Actions</span></th></tr></thead>
      <tbody>
      @for(ClientRow row : view.items())
        <tr>
          <td class="wide"><b>${row.clientType()}</b></td>
          <td data-label="Current"><code>${row.currentRelease()}</code></td>
          <td data-label="Deprecated below"><code>${row.minimumPreferredRelease()}</code></td>
          <td data-label="Refused below"><code>${row.earliestSupportedRelease()}</code></td>
          <td class="actions">@if(!visitor.readOnly())<a href="${visitor.link("client", "type", row.clientType())}">Edit</a>@endif</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @template.pager(view)
  @endif
`)
