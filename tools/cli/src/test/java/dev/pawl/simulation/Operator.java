package dev.pawl.simulation;

import dev.pawl.Admin;
import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.RegistryContents;
import dev.pawl.ScheduledChange;
import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.InputFile;
import dev.pawl.cli.files.RuleDiff;
import dev.pawl.cli.files.RuleFile;
import dev.pawl.cli.files.RuleFileWriter;
import dev.pawl.cli.files.Scope;
import dev.pawl.error.PawlException;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Action.Via;
import dev.pawl.simulation.Action.Write;
import dev.pawl.simulation.Line.Listed;
import dev.pawl.version.Version;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Takes an operator's steps, on the real registry and on the model. Each write is reviewed before it is made. */
final class Operator {
    private static final String SCHEDULE = "$pawl.schedule";

    /** The review of a write, and its result. */
    private record Made(Arrival review, EditResult result) {}

    private final Model model;
    private final Cluster cluster;
    private RulesFile dump;

    Operator(Model model, Cluster cluster) {
        this.model = model;
        this.cluster = cluster;
    }

    long revision() {
        return cluster.operator.catalog().revision();
    }

    private Admin admin() {
        return cluster.operator.admin();
    }

    void take(Action action) throws IOException {
        if (action instanceof Action.Edit edit) {
            edit(edit.writes());
        } else if (action instanceof Action.Clear clear) {
            Key having = Key.of(Setting.MIN, clear.where());
            write(
                    "a clearing",
                    world -> new Edits(world, model.now, 0).clear(having),
                    () -> admin().edit().removeAllRules(Context.of(having.named())));
        } else if (action instanceof Action.Cancel cancel) {
            cancel(cancel.index());
        } else if (action instanceof Action.Revert revert) {
            revert(revert.back());
        } else if (action instanceof Action.Delete delete) {
            delete(delete.setting());
        } else if (action instanceof Action.Prune) {
            admin().prune(Instant.MAX);
            model.history.firstKept = revision();
        } else if (action instanceof Action.Browse) {
            browse();
        } else if (action instanceof Action.Dump) {
            dump();
        } else if (dump != null) {
            apply((Action.Apply) action);
        }
    }

    /** The model's outcome of a write; empty if it refuses. */
    Optional<Model.Outcome> judge(Consumer<World> write) {
        try {
            return Optional.of(model.judge(revision() + 1, write));
        } catch (Refused refused) {
            return Optional.empty();
        }
    }

    static void compareVerdicts(boolean isTaken, boolean mustBeTaken, String what, Object detail) {
        Difference.unless(
                isTaken == mustBeTaken, what + (isTaken ? " is wrongly taken" : " is wrongly refused"), detail);
    }

    private Optional<Made> write(
            String what, Consumer<World> expected, Supplier<Arrival> review, Supplier<EditResult> commit) {
        long revision = revision();
        Optional<Model.Outcome> outcome = judge(expected);
        Arrival reviewed = attempt(what + "'s review", outcome.isPresent(), review);
        EditResult result = attempt(what, outcome.isPresent(), commit);
        if (outcome.isEmpty()) {
            Difference.between(revision(), revision, what + " is refused and written");
            return Optional.empty();
        }
        Comparison.ofWarnings(result.warnings(), outcome.get());
        Difference.unless(
                reviewed.notes().containsAll(result.warnings()), "the review lacks a warning", result.warnings());
        Set<Key> changed = model.changedIn(outcome.get().after());
        model.commit(outcome.get().after(), changed.isEmpty() ? Map.of() : Map.of(revision + 1, changed));
        Difference.between(result.revision().isPresent(), !changed.isEmpty(), "whether " + what + " makes a revision");
        return Optional.of(new Made(reviewed, result));
    }

    private Optional<Made> write(String what, Consumer<World> expected, Supplier<Edit> edit) {
        return write(
                what,
                expected,
                () -> cluster.operator.fleet().review(edit.get()),
                () -> edit.get().commitAndReport());
    }

    private static <T> T attempt(String what, boolean mustBeTaken, Supplier<T> call) {
        try {
            T result = call.get();
            compareVerdicts(true, mustBeTaken, what, result);
            return result;
        } catch (PawlException refused) {
            compareVerdicts(false, mustBeTaken, what, refused.getMessage());
            return null;
        }
    }

    private void edit(List<Write> given) {
        // A write through a declaration would create a deleted setting again, at that old version.
        List<Write> writes = Line.only(
                given, write -> write.via() != Via.OLD_CODE || !model.world.deleted.contains(write.setting()));
        Map<Setting, Code> oldest = cluster.instances.get(0).build();
        Edit edit = admin().edit();
        writes.forEach(write -> add(edit, write, oldest.get(write.setting())));
        World before = model.world;
        long revision = revision() + 1;
        write("an edit", world -> new Edits(world, model.now, revision).apply(writes, oldest), () -> edit)
                .ifPresent(made -> {
                    Write only = writes.size() == 1 ? writes.get(0) : null;
                    if (only != null && only.in() == 0) {
                        Key key = Key.of(only.setting(), only.where());
                        if (!key.isShare()) {
                            Comparison.ofReadings(made.review(), key, model.world);
                        }
                        if (only.via() != Via.FOR_OLD_CODE && !only.value().equals("none")) {
                            Comparison.ofUnreached(made.result(), key, model.world);
                        }
                    }
                    long dropped = before.lines.entrySet().stream()
                            .flatMap(rule -> rule.getValue().planned().stream()
                                    .filter(window -> !model.world
                                            .line(rule.getKey())
                                            .planned()
                                            .contains(window)))
                            .count();
                    List<String> told =
                            Line.only(made.result().warnings(), warning -> warning.startsWith("This drops"));
                    Difference.unless(told.size() >= dropped, "a change is dropped in silence", told);
                });
    }

    private void add(Edit edit, Write write, Code old) {
        Setting setting = write.setting();
        Code latest = model.world.latest(setting);
        Context where = Context.of(Key.of(setting, write.where()).named());
        if (Edits.percentOf(write) >= 0) {
            where = Edits.saltOf(write).isEmpty()
                    ? where.withShare("tenant", Edits.percentOf(write))
                    : where.withShare("tenant", Edits.percentOf(write), Edits.saltOf(write));
        }
        if (write.value().equals("none") && write.via() == Via.NAME) {
            edit.removeRule(latest.name(), where);
        } else if (write.value().equals("none")) {
            edit.removeRule(cluster.declare(setting, old, model.world), where);
        } else if (write.via() == Via.NAME) {
            edit.setRule(latest.name(), where, Cluster.textOf(setting, Edits.numberOf(write, latest)));
        } else if (write.via() == Via.OLD_CODE) {
            @SuppressWarnings("unchecked") // Only numbers are written through old code.
            Declaration<Integer> declaration = (Declaration<Integer>) cluster.declare(setting, old, model.world);
            edit.setRule(declaration, where, Edits.numberOf(write, old));
        } else {
            edit.setRuleFor(
                    Version.parse(old.version()),
                    latest.name(),
                    where,
                    Cluster.textOf(setting, Edits.numberOf(write, old)));
        }
        if (write.in() > 0) {
            edit.at(Cluster.time(model.now + write.in()));
        }
        if (write.hours() > 0) {
            edit.lasting(Duration.ofHours(write.hours()));
        }
    }

    private void cancel(int index) {
        List<ScheduledChange> schedule = cluster.operator.catalog().schedule().stream()
                .sorted(Comparator.comparing(Comparison::nameOf))
                .toList();
        if (!schedule.isEmpty()) {
            ScheduledChange change = schedule.get(index % schedule.size());
            write(
                    "a cancel",
                    world -> cancel(Comparison.nameOf(change), world),
                    () -> admin().edit().cancelScheduled(change.id()));
        }
    }

    private static void cancel(String name, World world) {
        world.lines.replaceAll((key, line) -> {
            List<Listed> named = Line.only(
                    line.listed(world.replacer(key)),
                    each -> Comparison.nameOf(key, each, world).equals(name));
            return named.isEmpty() ? line : line.cancel(named.get(0).window().id());
        });
    }

    private void revert(int back) {
        int index = model.history.log.size() - 1 - back;
        if (index >= 0 && model.history.log.get(index).number() > 0) {
            long number = model.history.log.get(index).number();
            write(
                    "a revert",
                    world -> model.history.revert(index, world, model.now),
                    () -> cluster.operator.fleet().reviewRevert(number),
                    () -> admin().revertAndReport(number));
        }
    }

    /** Readers of a deleted setting fall back to its default, and that must keep the relation. */
    /** A setting that has taken in another stays, since the next deploy would run that merge again. */
    private void delete(Setting setting) {
        if (model.world.settings.get(setting).all().stream()
                .anyMatch(code -> !code.migration().takenIn().isEmpty())) {
            return;
        }
        World after = model.world.copy();
        after.lines.keySet().removeIf(key -> key.setting() == setting);
        boolean mayGo = !after.deleted.contains(setting) && !after.isBroken();
        String name = after.latest(setting).name();
        attempt("a delete", mayGo, () -> {
            admin().delete(name);
            return name;
        });
        if (mayGo) {
            after.deleted.add(setting);
            model.commit(after, Map.of(revision(), Set.of()));
            model.history.deletions.put(setting, model.history.log.size());
        }
    }

    private void browse() {
        long rules = model.world.lines.values().stream()
                .filter(line -> line.inForce().exists())
                .count();
        Difference.between(
                cluster.operator.catalog().rules(Context.empty(), 0, 0).total(), rules, "the number of rules is wrong");
        attempt("a rename of the schedule", false, () -> admin().rename(SCHEDULE, "other", "1.1"));
        attempt("a delete of the schedule", false, () -> {
            admin().delete(SCHEDULE);
            return SCHEDULE;
        });
    }

    private void dump() throws IOException {
        RegistryContents contents = cluster.operator.contents();
        dump = new RulesFile(
                RuleFileWriter.toYaml(new RuleFileWriter(new Scope(null, Map.of())).content(contents)), model.world);
        if (contents.schedule().stream().noneMatch(ScheduledChange::isOverdue)) {
            Path file = save(dump.text());
            List<RuleDiff.Difference> found = attempt(
                    "the diff of a fresh dump", true, () -> diff(file, true).differences());
            Difference.unless(found.isEmpty(), "a fresh dump differs", found);
        }
    }

    private void apply(Action.Apply apply) throws IOException {
        Path file = save(Pattern.compile("until: \"(.*)\"")
                .matcher(dump.text())
                .replaceAll(end ->
                        "until: \"" + Instant.parse(end.group(1)).plus(Duration.ofHours(apply.laterEnds())) + "\""));
        long revision = revision() + 1;
        Optional<Made> made = write(
                "an apply",
                world -> dump.apply(new Edits(world, model.now, revision), apply.prune(), apply.laterEnds()),
                () -> diff(file, apply.prune()).addTo(admin().edit()));
        if (made.isPresent()) {
            List<RuleDiff.Difference> left = diff(file, apply.prune()).toEnd();
            Difference.unless(left.isEmpty(), "diff and apply disagree", left);
        }
    }

    private Path save(String rules) throws IOException {
        return Files.writeString(cluster.folder.resolve("rules.yaml"), rules);
    }

    private RuleDiff diff(Path file, boolean prune) {
        FileErrors errors = new FileErrors(new InputFile(file, null, FileFormat.RULES));
        RuleDiff diff = new RuleDiff(
                RuleFile.read(errors, progress -> {}), cluster.operator.contents(), errors, prune, cluster.clock.now());
        errors.check("", "");
        return diff;
    }
}
