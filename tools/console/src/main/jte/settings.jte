@import dev.pawl.input.Visible
@param Visitor visitor
@param SettingPages.Found view
@template.layout(visitor = visitor, title = "Settings", section = "Settings", body = @`
  <h1>Settings</h1>
  <form class="row" role="search" action="${visitor.link("")}">
    <label class="grow">Name, former name or description <input type="search" name="q" value="${view.search()}" autofocus></label>
    <button class="primary">Search</button>
  </form>
  @if(view.settings().total() == 0)
    <p class="empty">${view.search().isBlank() ? "There are no settings yet. They appear when an application starts." : "No setting matches. Try fewer words."}</p>
  @else
    <table class="card">
      <thead><tr><th>Setting</th><th>For everyone</th><th class="number">Exceptions</th></tr></thead>
      <tbody>
      @for(var each : view.settings().items())
        !{String name = each.latest().name();}
        <tr>
          <td class="wide">
            <a class="name" href="${visitor.link("setting", "name", name)}">${name}</a>
            @if(each.latest().isDeprecated())<span class="tag warn">deprecated</span>@endif
            @if(view.descriptions().containsKey(name))<div class="muted">${Visible.briefly(view.descriptions().get(name))}</div>@endif
          </td>
          <td data-label="For everyone"><code>${Visible.briefly(view.inForce(each.latest()))}</code>@if(!view.isDefault(each.latest()))<div class="muted">set by a rule</div>@endif</td>
          <td data-label="Exceptions" class="number">${Words.number(view.exceptions(each))}</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @template.pager(view.settings())
  @endif
`)
