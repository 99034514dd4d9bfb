@import dev.pawl.input.Visible
@param Visitor visitor
@param FleetPage.View view
@template.layout(visitor = visitor, title = "Fleet", section = "Fleet", body = @`
  <h1>Fleet</h1>
  <p class="lead">${Words.count(view.instances(), "instance")} of ${Words.count(view.builds().total(), "build")}@if(view.silent().total() > 0), and ${Words.number(view.silent().total())} silent@endif. The registry is at revision ${view.revision()}.</p>
  @if(view.silent().total() > 0)
    <section class="card pad" id="silent">
      <h2>Silent <span class="muted">These have stopped reporting without closing. They may be paused, cut off or dead, and what they read is not known.</span></h2>
      <ul class="tiles">
        @for(var each : view.silent().items())
          <li class="warn">
            <b>${each.report().name()}</b>
            <div>${Visible.briefly(each.build())}</div>
            <div>last reported ${Words.fromNow(each.report().lastSeen())}, at revision ${each.report().revision()}</div>
            @if(!each.report().context().toMap().isEmpty())<div>@template.conditions(each.report().context())</div>@endif
          </li>
        @endfor
      </ul>
      @template.pager(view.silent(), "silent instances")
    </section>
  @endif
  @for(var build : view.builds().items())
    <section class="card pad">
      <div class="heading">
        <h2>${Visible.briefly(build.title())} @if(!build.outdated().isEmpty())<span class="tag warn">older code</span>@endif</h2>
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
            <div>reported ${Words.fromNow(member.report().lastSeen())}</div>
            @if(member.overrides() > 0)<div>${Words.count(member.overrides(), "override")}</div>@endif
            @if(member.skipped() > 0)<div>skips ${Words.count(member.skipped(), "rule")}</div>@endif
            @for(String breach : member.report().brokenRelations())<div>${Visible.exactly(breach)}</div>@endfor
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
