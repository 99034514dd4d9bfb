@param Visitor visitor
@param FleetPage.View view
@template.layout(visitor = visitor, title = "Fleet", section = "Fleet", body = @`
  <h1>Fleet</h1>
  <p class="lead">${Words.count(view.instances(), "instance")} of ${Words.count(view.builds().total(), "build")}. The registry is at revision ${view.revision()}.</p>
  @for(var build : view.builds().items())
    <section class="card pad">
      <div class="heading">
        <h2>${Words.briefly(build.title())} @if(!build.outdated().isEmpty())<span class="tag warn">older code</span>@endif</h2>
        <span class="muted">${Words.count(build.size(), "instance")}, ${Words.count(build.settings(), "setting")}</span>
      </div>
      <meter max="${view.instances()}" value="${build.size()}" aria-label="Share of the fleet"></meter>
      @if(!build.outdated().isEmpty())
        <p class="muted">It has an earlier version of
          @for(var old : build.outdated().subList(0, Math.min(10, build.outdated().size())))
            <a class="chip" href="${visitor.link("setting", "name", old.name())}">${old.toString()}</a>
          @endfor
          @if(build.outdated().size() > 10)and ${Words.number(build.outdated().size() - 10)} more@endif
        </p>
      @endif
      <ul class="tiles">
        @for(var member : build.members())
          <li class="${member.needsALook() ? "warn" : "good"}">
            <b>${member.report().name()}</b>
            <div>${member.isBehind() ? "behind, at revision " + member.report().revision() : "up to date"}</div>
            @if(member.overrides() > 0)<div>${Words.count(member.overrides(), "override")}</div>@endif
            @if(member.skipped() > 0)<div>skips ${Words.count(member.skipped(), "rule")}</div>@endif
            @for(String breach : member.report().brokenRelations())<div>${Words.exactly(breach)}</div>@endfor
            @if(!member.report().context().toMap().isEmpty())<div>@template.conditions(member.report().context())</div>@endif
          </li>
        @endfor
      </ul>
      @if(build.size() > build.members().size())<p class="muted">and ${Words.number(build.size() - build.members().size())} more</p>@endif
    </section>
  @endfor
  @template.pager(view.builds())
  <p class="note">${view.note()}</p>
`)
