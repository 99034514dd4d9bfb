@import dev.pawl.input.Visible
@param Visitor visitor
@param SettingPages.One view
!{var setting = view.setting();}
!{boolean secret = setting.latest().isSecret();}
@template.layout(visitor = visitor, title = setting.name(), section = "Settings", body = @`
  <h1>${setting.name()} <span class="tag">version ${setting.version().toString()}</span>@if(setting.latest().isDeprecated()) <span class="tag warn">deprecated</span>@endif</h1>
  <p class="lead">${view.description()} <span class="muted">Takes ${TypeWords.of(setting.type())}.@for(String relation : setting.latest().relations()) It ${relation}.@endfor</span></p>
  @for(String breach : view.breaches())<p class="notice warn">${Visible.exactly(breach)}</p>@endfor
  @if(!view.silence().isEmpty())<p class="notice warn">${Visible.exactly(view.silence())} <a href="${visitor.link("fleet")}">See the fleet</a></p>@endif
  <div class="columns">
    <div>
      <section class="card pad">
        <h2>Who gets what?</h2>
        @if(!secret)
          <form class="row" action="${visitor.link("setting")}">
            <input type="hidden" name="name" value="${setting.name()}">
            @template.features(view.suggestions(), view.asked().withoutShare().toMap()::get, false)
            <label>As of <input name="asOf" value="${view.asOf()}" placeholder="now, 1d or a time"></label>
            <button>Look up</button>
          </form>
        @endif
        @if(view.past() != null)
          !{var then = view.past().then();}
          <div class="notice" id="past">
            @if(then == null)
              ${Visible.exactly(view.past().cause())}
            @else
              !{var won = then.rulesFor(view.asked()).stream().findFirst();}
              At ${view.past().time()} it was
              <b>@template.value(won.map(rule -> Words.value(then.type(), rule.value())).orElse(Words.defaultOf(then.latest())), Integer.MAX_VALUE)</b>,
              @if(won.isPresent())from the rule for @template.conditions(won.get().conditions())@else the default@endif
              @if(!then.version().equals(setting.version()))<div>That was ${then.name()} at version ${then.version().toString()}, in the unit that it had then.</div>@endif
            @endif
          </div>
          <p class="muted">Now it is:</p>
        @endif
        <div class="answer" id="answer">
          @if(secret)
            This is a secret. Each instance has its own value, which is never stored or shown.
          @else
            <div class="big">@template.value(view.winner().map(rule -> Words.value(setting.type(), rule.value())).orElse(Words.defaultOf(setting.latest())), Integer.MAX_VALUE)</div>
            <span class="grow">
              @if(view.winner().isPresent())
                from the rule for @template.conditions(view.winner().get().conditions())
              @else
                the default, because no rule applies@if(!view.asked().toMap().isEmpty()) to @template.conditions(view.asked())@endif
              @endif
            </span>
            @if(!visitor.readOnly() && !view.asked().toMap().isEmpty())
              <a class="button" href="${visitor.link("edit", "name", setting.name(), "when", Exact.of(view.asked()))}">Change it</a>
            @endif
          @endif
        </div>
        @for(var lost : setting.rulesFor(view.asked()).stream().skip(1).toList())
          <p class="muted">It beats the rule for @template.conditions(lost.conditions()) with <code>${Visible.briefly(lost.value())}</code></p>
        @endfor
        @for(var rule : view.shares())
          <p>
            The share @template.conditions(rule.conditions()) gets <code>${Visible.briefly(Words.value(setting.type(), rule.value()))}</code>.
            ${view.placeIn(rule.conditions().share().get())}
            @if(!visitor.readOnly())<a href="${visitor.link("edit", "name", setting.name(), "when", Exact.of(rule.conditions()))}">Change the share</a>@endif
          </p>
        @endfor
        @if(!view.readings().isEmpty() && !secret)
          <p class="muted">Each instance adds its own context, and may have older code or a local value.</p>
          @template.readings(view.readings(), "Reads")
        @endif
      </section>
      <section>
        <div class="heading">
          <h2>Rules <span class="muted">The first that fits wins.</span></h2>
          @if(!visitor.readOnly() && !secret)<a class="button primary" href="${visitor.link("edit", "name", setting.name())}">Add a rule</a>@endif
        </div>
        <table class="card" id="rules">
          <thead><tr><th>For</th><th>Value</th><th><span class="hidden">Actions</span></th></tr></thead>
          <tbody>
          @for(var rule : view.rules().items())
            <tr>
              <td class="wide">@template.conditions(rule.conditions())</td>
              <td>
                @template.value(Words.value(setting.type(), rule.value()))
                @if(rule.fault().isPresent())<div class="bad">Instances skip it. ${rule.fault().get()}</div>@endif
              </td>
              <td class="actions">
                @if(!visitor.readOnly())
                  @if(!secret)<a href="${visitor.link("edit", "name", setting.name(), "when", Exact.of(rule.conditions()))}">Edit</a>@endif
                  <form method="post" action="${visitor.link("review")}">
                    @template.ruleFields(visitor, setting, view.revision())
                    <input type="hidden" name="when" value="${Exact.of(rule.conditions())}">
                    <button class="link" name="remove" value="yes">Remove</button>
                  </form>
                @endif
              </td>
            </tr>
          @endfor
          <tr class="default"><td class="wide muted">Where no rule fits</td><td colspan="2">@template.value(Words.defaultOf(setting.latest()))</td></tr>
          </tbody>
        </table>
        @template.pager(view.rules(), "rules")
      </section>
      @if(!view.scheduled().isEmpty())
        <section>
          <h2>Scheduled</h2>
          @template.scheduled(visitor, view.scheduled())
        </section>
      @endif
      <section>
        <div class="heading">
          <h2>History</h2>
          <a href="${visitor.link("history", "name", setting.name())}">All of it, with filters</a>
        </div>
        @template.changes(visitor, view.history())
      </section>
    </div>
    <aside class="card pad">
      <h2>Versions</h2>
      <ol class="timeline">
        @for(var step : view.timeline())
          <li class="${step.instances().isEmpty() ? "" : "running"}">
            <b>Version ${step.version().version().toString()}</b>
            <div>${step.version().name()}</div>
            <div class="muted">${Visible.briefly(TypeWords.of(step.version().type()))}@if(!secret), default <code>${Visible.briefly(Words.defaultOf(step.version()))}</code>@endif</div>
            <div>@if(step.instances().isEmpty())<span class="muted">No instance reports it.</span>@else@template.names(step.instances())@endif</div>
            @if(step.isUpgrade())<div class="muted step">↑ The values were converted here.</div>@endif
          </li>
        @endfor
      </ol>
      <p class="note">${view.fleetNote()}</p>
    </aside>
  </div>
`)
