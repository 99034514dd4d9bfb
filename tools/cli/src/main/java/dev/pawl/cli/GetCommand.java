package dev.pawl.cli;

import dev.pawl.Context;
import dev.pawl.Deviation;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "get",
        description = "Print a setting's value for a context.",
        footer = "%nExample:%n  pawl get checkout.maxRetries --when environment=prod tenant=acme --explain")
final class GetCommand extends Action {
    @Parameters(paramLabel = "NAME", description = "The setting's name, or a former one.")
    private String name = "";

    @Mixin
    private ContextOption when = new ContextOption();

    @Option(
            names = "--explain",
            description = "Also say which rule won, and which lost, and name the instances that read something else.")
    private boolean explain;

    @Override
    void run() {
        StoredSetting setting = setting(name, when.context());
        if (!setting.name().equals(name)) {
            terminal()
                    .error(name + " is a former name. This is the value of " + setting.name() + " " + setting.version()
                            + ", of type " + setting.type() + ".");
        }
        when.context().toMap().keySet().stream()
                .filter(feature -> !setting.features().contains(feature))
                .forEach(feature -> terminal()
                        .error(setting.name() + " has no feature " + Phrases.quote(feature) + ", so that plays no part."
                                + Spelling.suggestion(feature, setting.features())));
        List<Rule> met = setting.rulesFor(when.context());
        if (setting.latest().isSecret()) {
            throw new PawlException(
                    setting.name()
                            + " is a secret, so the registry has no value for it. Each instance has its own, from a local source.");
        } else if (met.isEmpty() && setting.latest().isComputed()) {
            throw new PawlException(
                    "No rule of " + setting.name()
                            + " applies, and each instance computes the default for itself, so the registry has no value for it.");
        }
        String value = met.isEmpty() ? setting.defaultValue() : met.get(0).value();
        FleetAnswer<Deviation> others = explain ? askFleet(fleet -> fleet.deviations(name, when.context())) : null;
        print(
                new JsonFields()
                        .put("name", setting.name())
                        .put("value", JsonViews.value(setting.type(), value))
                        .put("source", met.isEmpty() ? "DEFAULT" : "RULE")
                        .put("rules", JsonViews.rules(met, setting.type()))
                        .put("deviations", others == null ? null : others.toJson(JsonViews::deviation))
                        .toJson(),
                () -> describe(setting, value, met, others));
    }

    private void describe(
            StoredSetting setting, String value, List<Rule> met, @Nullable FleetAnswer<Deviation> others) {
        terminal().line(value);
        if (!Terminal.printable(value, "\n\t").equals(value)) {
            terminal().error("The value has control codes, which are shown as escapes. --json gives it exactly.");
        }
        if (others != null) {
            Table table = new Table("RESULT", "WHEN", "VALUE");
            met.forEach(rule -> table.row(rule.equals(met.get(0)) ? "won" : "lost", rule.conditions(), rule.value()));
            table.row(met.isEmpty() ? "won" : "lost", "the default", Defaults.text(setting.latest()));
            terminal().line("");
            table.print(terminal(), "");
            terminal()
                    .line("Of "
                            + Phrases.count(
                                    registry()
                                            .catalog()
                                            .rules(name, Context.empty(), 0, 0)
                                            .total(),
                                    "rule") + ", the context meets " + met.size() + ". Features by rising priority: "
                            + setting.features());
            terminal()
                    .line("\n"
                            + others.text(
                                    "These instances read something else:",
                                    "No instance reports that it reads something else."));
        }
    }
}
