package dev.pawl.cli.command;

import dev.pawl.Fleet;
import dev.pawl.GroupReconciliation;
import dev.pawl.InstanceReport;
import dev.pawl.Reconciliation;
import dev.pawl.cli.output.BoundBy;
import dev.pawl.cli.output.FleetAnswer;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.moves.UnmatchedAlias;
import dev.pawl.locks.moves.UnseenRename;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "plan",
        description =
                "Show what deploying a lock would do. It writes nothing, and exits with 1 if the deploy would fail.",
        footer = "%nExample:%n  pawl plan pawl/ --classpath target/classes")
final class PlanCommand extends Action {
    @Parameters(paramLabel = "LOCK_DIR", description = LockArgument.DESCRIPTION)
    private Path folder = Path.of("");

    @Option(
            names = "--classpath",
            paramLabel = "PATH",
            description =
                    "The build of that lock, whose upgrade operations are then run, and whose classes read each rule.")
    private @Nullable String classPath;

    @Option(
            names = "--strict",
            description =
                    "Also fail if stored rules would go unread, if an alias seems misspelt, or if another service has a group of the same name.")
    private boolean strict;

    private Map<String, List<String>> strays = Map.of();
    private List<UnseenRename> renames = List.of();
    private List<UnmatchedAlias> aliases = List.of();

    @Override
    void run() {
        LockArgument lock = LockArgument.read(folder);
        List<GroupLock> locks = lock.locks();
        List<GroupReconciliation> plans =
                classPath == null ? lock.plan(registry()) : CompiledBuild.plan(lock, classPath, registry());
        strays = UnrecordedSettings.find(locks, registry());
        renames = UnseenRename.find(locks, registry(), /* orJustMade= */ false);
        aliases = UnmatchedAlias.find(locks, registry());
        FleetAnswer<InstanceReport> running = askFleet(Fleet::instances);
        Function<List<GroupReconciliation>, FleetAnswer<BoundBy>> affected = some -> new FleetAnswer<>(
                some.stream()
                        .flatMap(plan -> AffectedInstances.of(plan, locks, running.items()).stream())
                        .toList(),
                running.note(),
                running.silent());
        boolean binds = plans.stream().noneMatch(plan -> plan.outcome().isRefusal());
        boolean passes =
                binds && renames.isEmpty() && plans.stream().noneMatch(this::losesValues) && !hasFatalClash(plans);
        if (!passes) {
            markRefused();
        }
        print(
                JsonViews.array(
                        plans,
                        plan -> new JsonFields()
                                .put("group", plan.name())
                                .put("outcome", plan.outcome().name())
                                .put("releaseNotes", Json.ofStrings(plan.releaseNotes()))
                                .putUnlessEmpty("undeclared", Json.ofStrings(straysOf(plan)))
                                .putUnlessEmpty("warnings", Json.ofStrings(warningsOf(plan)))
                                .put("affected", affected.apply(List.of(plan)).toJson(BoundBy::toJson))
                                .put("settings", JsonViews.array(plan.settings(), JsonViews::reconciliation))
                                .toJson()),
                () -> {
                    plans.forEach(this::describe);
                    if (plans.stream().anyMatch(plan -> plan.outcome() == Outcome.UPGRADED)) {
                        terminal()
                                .line(affected.apply(plans)
                                                .text(
                                                        "The deploy affects these instances:",
                                                        "No instance reports a setting that the deploy changes.")
                                        + "\n");
                    }
                    terminal().verdict(verdict(plans, binds, passes) + " Nothing was written.", passes);
                });
    }

    private String verdict(List<GroupReconciliation> plans, boolean binds, boolean passes) {
        if (!binds) {
            return "The deploy would fail.";
        } else if (!renames.isEmpty()) {
            return "The deploy may give stored values another meaning.";
        } else if (hasFatalClash(plans)) {
            return "The deploy would share a group's name with another service.";
        } else if (!passes) {
            return "The deploy would leave stored values unread.";
        }
        boolean unchecked = plans.stream()
                .flatMap(plan -> plan.settings().stream())
                .anyMatch(setting -> !setting.uncheckedUpgrades().isEmpty());
        return "The deploy would succeed" + (unchecked ? ", if the unchecked operations do." : ".");
    }

    private List<String> warningsOf(GroupReconciliation plan) {
        return Stream.of(
                        plan.nameClash().stream(),
                        renames.stream()
                                .filter(rename -> rename.group().equals(plan.name()))
                                .map(UnseenRename::warning),
                        aliasesOf(plan).map(UnmatchedAlias::warning))
                .flatMap(warnings -> warnings)
                .toList();
    }

    /** An alias stays in the lock for good, so only the deploy that would create its setting is told. */
    private Stream<UnmatchedAlias> aliasesOf(GroupReconciliation plan) {
        return aliases.stream()
                .filter(alias -> plan.settings().stream()
                        .anyMatch(setting ->
                                setting.name().equals(alias.name()) && setting.outcome() == Outcome.CREATED));
    }

    private boolean hasFatalClash(List<GroupReconciliation> plans) {
        return strict && plans.stream().anyMatch(plan -> plan.nameClash().isPresent());
    }

    private boolean losesValues(GroupReconciliation plan) {
        boolean leavesSome = !straysOf(plan).isEmpty()
                || plan.settings().stream().anyMatch(Reconciliation::ignoresRules)
                || aliasesOf(plan).anyMatch(alias -> !alias.suggestion().isEmpty());
        return (strict && leavesSome)
                || plan.settings().stream()
                        .anyMatch(setting -> !setting.unreadableRules().isEmpty());
    }

    private List<String> straysOf(GroupReconciliation plan) {
        return strays.getOrDefault(plan.name(), List.of());
    }

    private void describe(GroupReconciliation plan) {
        terminal().heading(plan.name() + ": " + plan.outcome());
        plan.releaseNotes().forEach(terminal()::line);
        Table table = new Table("SETTING", "STORED", "DECLARED", "OUTCOME");
        plan.settings()
                .forEach(setting -> table.row(
                        setting.name(),
                        setting.storedVersion().map(Version::toString).orElse("-"),
                        setting.version(),
                        setting.outcome()));
        table.print(terminal(), "The group has no settings.");
        plan.settings().stream()
                .filter(setting -> setting.outcome() == Outcome.CREATED
                        ? !setting.upgradedRules().isEmpty()
                                || !setting.uncheckedUpgrades().isEmpty()
                        : setting.outcome() != Outcome.UP_TO_DATE)
                .forEach(this::describe);
        plan.settings().stream()
                .filter(setting -> !setting.unreadableRules().isEmpty())
                .forEach(setting -> terminal()
                        .line("\n" + setting.name() + " would skip "
                                + Phrases.count(setting.unreadableRules().size(), "rule") + " that its classes refuse."
                                + Phrases.lines(setting.unreadableRules()) + "\n  Change or remove those rules."));
        plan.settings()
                .forEach(setting ->
                        setting.warnings().forEach(warning -> terminal().line("\n" + warning)));
        warningsOf(plan).forEach(warning -> terminal().line("\n" + warning));
        if (!straysOf(plan).isEmpty()) {
            terminal()
                    .line(
                            "\nThese stored settings have rules, and are neither declared nor retired:"
                                    + Phrases.lines(straysOf(plan))
                                    + "\n  If one was renamed, give the new field its name as an alias, and a higher version. If it is unused, delete it.");
        }
        terminal().line("");
    }

    private void describe(Reconciliation setting) {
        terminal().line("\n" + setting.message());
        if (!setting.conflicts().stream().allMatch(setting.message()::contains)) {
            terminal().line("  Every rule in the way:");
            setting.conflicts().forEach(conflict -> terminal().line("    " + conflict));
        }
        setting.uncheckedUpgrades()
                .forEach(upgrade -> terminal()
                        .line("  The upgrade operation to " + upgrade
                                + " went unchecked. Pass --classpath to run it."));
        if (!setting.upgradedRules().isEmpty()) {
            Table table = new Table("  WHEN", "BEFORE", "AFTER");
            setting.upgradedRules()
                    .forEach(rule -> table.row(
                            "  " + rule.conditions(),
                            JsonViews.valueBefore(setting, rule).orElse("-"),
                            rule.value()));
            table.print(terminal(), "");
        }
    }
}
