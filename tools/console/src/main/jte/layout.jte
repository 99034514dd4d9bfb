@param Visitor visitor
@param String title
@param String section
@param gg.jte.Content body
<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · @if(!visitor.label().isEmpty())${visitor.label()} · @endif${"Pawl"}</title>
  <link rel="stylesheet" href="${visitor.link("style.css")}">
</head>
<body>
<a class="skip" href="#main">Skip to the content</a>
<header>
  <a class="brand" href="${visitor.link("")}"><svg viewBox="0 0 24 24" aria-hidden="true"><path d="M2 21v-6l7-5v5l7-5v5l6-4v10zM9 2l7 3-1 3-8-3z"></path></svg>Pawl</a>
  <nav aria-label="Sections">
    @for(String[] item : new String[][] {{"", "Settings"}, {"rules", "Tenants"}, {"history", "History"}, {"schedule", "Schedule"}, {"fleet", "Fleet"}, {"matrix", "Clients"}})
      <a href="${visitor.link(item[0])}" aria-current="${item[1].equals(section) ? "page" : null}">${item[1]}</a>
    @endfor
  </nav>
  <span class="who">${visitor.user()}@if(visitor.readOnly()) <span class="tag">read-only</span>@endif</span>
  <p class="place" id="registry">
    @if(!visitor.label().isEmpty())<b class="tag ${visitor.label().matches("(?i)(prod|prd|live).*") ? "danger" : "warn"}">${visitor.label()}</b>@endif
    ${visitor.registry()}
  </p>
</header>
<main id="main">
  ${body}
</main>
</body>
</html>
