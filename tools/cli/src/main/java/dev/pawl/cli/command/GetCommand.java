package dev.pawl.cli.command;

import dev.pawl.Context;
import dev.pawl.Deviation;
import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
import dev.pawl.Reading;
import dev.pawl.Rule;
import dev.pawl.SettingVersion;
import dev.pawl.StoredSetting;
import dev.pawl.cli.output.DefaultText;
import dev.pawl.cli.output.FleetAnswer;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.error.PawlException;
import dev.pawl.input.Times;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.store.Report;
import dev.pawl.locks.changes.ControlCodes;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "get",
        description = "Print the value that the registry has for a context. An instance's local values may differ.",
        footer = "%nExample:%n  pawl get checkout.maxRetries --when environment=prod tenant=acme --explain")
final class GetCommand extends Action {
    @Parameters(paramLabel = "NAME", description = "The setting's name, or a former one.")
    private String name = "";

    @Mixin
    private ContextOption when = new ContextOption();

    @Option(names = "--explain", description = "Also say which rule won, and which lost, and what the instances read.")
    private boolean explain;

    @Option(
            names = "--instance",
            paramLabel = "INSTANCE",
            description = "Print what this instance reads, with its own context, in the meaning of its own code.")
    private @Nullable String instance;

    @Option(
            names = "--as-of",
            paramLabel = "TIME",
            description = "Print the value at this time, or this long ago, such as 1d.")
    private @Nullable String asOf;

    @Override
    void run() {
        if (asOf != null) {
            printPast(TimeOptions.read("--as-of", asOf, Times::parsePast));
            return;
        }
        StoredSetting setting =
                registry().catalog().lookup(name, when.context()).orElse(null);
        if (setting == null) {
            name = spelt(name);
            setting = setting(name, when.context());
        }
        run(setting);
    }

    private void run(StoredSetting setting) {
        when.context().toMap().keySet().stream()
                .filter(feature -> !setting.features().contains(feature))
                .forEach(feature -> terminal()
                        .error(setting.name() + " has no feature " + Phrases.quote(feature) + ", so that plays no part."
                                + Spelling.suggestion(feature, setting.features())));
        if (instance != null) {
            printFor(instance, setting);
            return;
        }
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
        String text = printsJson() ? value : Internals.valueUnder(setting, name, value);
        if (!setting.name().equals(name)) {
            terminal()
                    .error(name + " is a former name. "
                            + (text.equals(value)
                                    ? "This is the value of " + setting.name() + " " + setting.version() + ", of type "
                                            + setting.type() + "."
                                            + (printsJson()
                                                            && !setting.upgrades()
                                                                    .isEmpty()
                                                    ? " It may be in another unit than the former name had, so do not write it back under that name."
                                                    : "")
                                    : "This is the value in its unit. " + setting.name() + " " + setting.version()
                                            + " is " + Phrases.brief(value) + "."));
        }
        FleetAnswer<Deviation> others =
                explain && printsJson() ? askFleet(fleet -> fleet.deviations(name, when.context())) : null;
        FleetAnswer<Reading> readings = explain ? askFleet(fleet -> fleet.readings(name, when.context())) : null;
        print(
                new JsonFields()
                        .put("name", setting.name())
                        .put("value", JsonViews.value(setting.type(), value))
                        .put("source", met.isEmpty() ? "DEFAULT" : "RULE")
                        .put("rules", JsonViews.rules(met, setting.type()))
                        .put("deviations", others == null ? null : others.toJson(JsonViews::deviation))
                        .put(
                                "readings",
                                readings == null ? null : JsonViews.array(readings.items(), JsonViews::reading))
                        .toJson(),
                () -> describe(setting, text, met, readings));
    }

    private void printPast(Instant time) {
        if (explain || instance != null) {
            throw new ParameterException(
                    spec().commandLine(),
                    "Nothing is known of the instances at a past time. Use --as-of without --explain and --instance.");
        }
        name = spelt(name);
        PastValue past = PastValue.of(registry().catalog(), name, when.context(), time);
        StoredSetting then = past.then();
        String text = printsJson() ? past.value() : past.under(name);
        if (!then.name().equals(name) || !text.equals(past.value())) {
            terminal()
                    .error("At that time it was " + then.name() + " " + then.version() + ", with the value "
                            + Phrases.brief(past.value()) + ".");
        }
        List<Rule> met = then.rulesFor(when.context());
        print(
                new JsonFields()
                        .put("name", then.name())
                        .put("version", then.version().toString())
                        .put("revision", then.revision())
                        .put("value", JsonViews.value(then.type(), past.value()))
                        .put("source", met.isEmpty() ? "DEFAULT" : "RULE")
                        .put("rules", JsonViews.rules(met, then.type()))
                        .toJson(),
                () -> printValue(text));
    }

    private void printFor(String wanted, StoredSetting setting) {
        List<Reading> all = registry().fleet().readings(name, when.context());
        List<Reading> found = all.stream()
                .filter(reading -> JsonViews.names(reading.instances()).contains(wanted))
                .toList();
        List<InstanceReport> silent = registry().fleet().silentInstances().stream()
                .filter(each -> each.name().equals(wanted))
                .toList();
        if (found.isEmpty() && !silent.isEmpty()) {
            throw new PawlException(Internals.silenceOf(silent));
        } else if (found.isEmpty()) {
            List<String> known = all.stream()
                    .flatMap(reading -> JsonViews.names(reading.instances()).stream())
                    .sorted()
                    .toList();
            throw new PawlException("No instance named " + Phrases.quote(wanted) + " reports that it has bound "
                    + setting.name() + "." + (known.isEmpty() ? "" : " These do: " + Phrases.few(known) + ".") + "\n  "
                    + Fleet.UNSEEN);
        } else if (found.stream()
                        .map(reading -> List.of(reading.setting().version(), reading.value()))
                        .distinct()
                        .count()
                > 1) {
            throw new PawlException("Several instances are named " + wanted
                    + ", or one has bound the setting twice, and they differ:" + Phrases.lines(found));
        }
        Reading reading = found.get(0);
        SettingVersion code = reading.setting();
        String value = reading.value()
                .orElseThrow(() -> new PawlException(
                        "What " + wanted + " reads of " + code.name() + " is not known. " + reading.reason()));
        if (setting.upgrades().stream().anyMatch(upgrade -> upgrade.compareTo(code.version()) > 0)
                && (name.equals(setting.name()) || !name.equals(code.name()))) {
            terminal()
                    .error(wanted + " runs older code, so this is the value of " + code.name() + " " + code.version()
                            + ", in the meaning that it had then.");
        } else if (!name.equals(code.name()) && !setting.upgrades().isEmpty()) {
            terminal()
                    .error("This is the value of " + code.name() + " " + code.version() + ", which " + wanted
                            + " runs, in that version's unit.");
        }
        boolean isOn11 =
                reading.instances().stream().anyMatch(each -> each.pawlRelease().equals(Report.FIRST_RELEASE));
        print(JsonViews.reading(reading), () -> {
            printValue(value);
            if (explain) {
                terminal().line("\n" + code.name() + " " + code.version() + ": " + reading.reason());
            } else if (isOn11) {
                terminal().error(reading.reason());
            }
        });
    }

    private void printValue(String value) {
        terminal().line(value);
        if (!ControlCodes.printable(value, "\n\t").equals(value)) {
            terminal().error("The value has control codes, which are shown as escapes. --json gives it exactly.");
        }
    }

    private void describe(
            StoredSetting setting, String value, List<Rule> met, @Nullable FleetAnswer<Reading> readings) {
        printValue(value);
        if (readings != null) {
            Table table = new Table("RESULT", "WHEN", "VALUE");
            met.forEach(rule -> table.row(rule.equals(met.get(0)) ? "won" : "lost", rule.conditions(), rule.value()));
            table.row(met.isEmpty() ? "won" : "lost", "the default", DefaultText.text(setting.latest()));
            terminal().line("");
            table.print(terminal(), "");
            explainSharesAndTimes(setting);
            terminal()
                    .line("Of "
                            + Phrases.count(
                                    registry()
                                            .catalog()
                                            .rules(name, Context.empty(), 0, 0)
                                            .total(),
                                    "rule") + ", the context matches " + met.size() + ". Features by rising priority: "
                            + setting.features());
            terminal()
                    .line("\n"
                            + readings.text(
                                    "With their own contexts, the instances read:",
                                    "No instance reports that it reads this setting."));
        }
    }

    private void explainSharesAndTimes(StoredSetting setting) {
        Map<String, String> given = when.context().toMap();
        Predicate<Context> applies =
                rule -> given.entrySet().containsAll(rule.withoutShare().toMap().entrySet());
        for (Rule rule : setting.rules()) {
            rule.conditions().share().ifPresent(share -> {
                String value = given.get(share.feature());
                terminal()
                        .line(
                                value == null
                                        ? "The context has no " + share.feature() + ", so it is outside the share "
                                                + rule.conditions() + "."
                                        : "The " + share.feature() + " " + value + " is in bucket "
                                                + share.bucketOf(value) + " of 100, "
                                                + (share.bucketOf(value) <= share.percent() ? "inside" : "outside")
                                                + " the share " + rule.conditions() + ".");
            });
        }
        registry().catalog().schedule().stream()
                .filter(change -> change.setting().equals(setting.name()) && applies.test(change.conditions()))
                .forEach(change -> terminal().line(change.toString()));
    }
}
