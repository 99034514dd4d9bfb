package dev.pawl.simulation;

import dev.pawl.Admin;
import dev.pawl.GroupReconciliation;
import dev.pawl.ManualClock;
import dev.pawl.Reconciliation;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.simulation.Action.Change;
import dev.pawl.simulation.Action.Route;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Cluster.Access;
import dev.pawl.simulation.Cluster.Instance;
import dev.pawl.testing.Database;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Plays a history on a real registry and on the model, and throws a {@link Difference} as soon as they part. */
final class Simulation {
    private final Model model = new Model(true);
    private final PastReads past = new PastReads();
    private final Cluster cluster;
    private final Operator operator;
    private boolean timersRun = true;
    private int checks;

    private Simulation(Cluster cluster) {
        this.cluster = cluster;
        this.operator = new Operator(model, cluster);
    }

    static void play(List<Action> history, Database database, Path folder) {
        try (Cluster cluster = new Cluster(database, folder)) {
            Simulation simulation = new Simulation(cluster);
            simulation.start(simulation.model.builds.get(0));
            for (Action action : history) {
                simulation.take(action);
                simulation.catchUp();
                simulation.compareAll();
            }
            simulation.pass(new Action.Wait(Histories.LONGEST_HOURS, true));
            simulation.compareAll();
            simulation.past.compare(simulation.model, cluster.operator.catalog());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void take(Action action) throws IOException {
        if (action instanceof Action.Wait wait) {
            pass(wait);
        } else if (action instanceof Action.Deploy deploy) {
            deploy(deploy);
        } else if (action instanceof Action.TakeIn takeIn) {
            new Merges(model, cluster).takeIn(takeIn).ifPresent(this::start);
        } else if (action instanceof Action.MergeAndSplit merge) {
            new Merges(model, cluster).mergeAndSplit(merge);
        } else if (action instanceof Action.LoseLock lost) {
            planWithoutHistory(lost.setting());
        } else if (action instanceof Action.RollBack rollBack) {
            if (model.world.deleted.isEmpty()) {
                start(model.builds.get(Math.max(0, model.builds.size() - 1 - rollBack.back())));
            }
        } else if (action instanceof Action.Export) {
            moveDatabase();
        } else {
            operator.take(action);
        }
    }

    private void pass(Action.Wait wait) {
        timersRun = wait.timersRun();
        for (int hour = 0; hour < wait.hours(); hour++) {
            past.note(model, operator.revision());
            cluster.clock.moveTo(Cluster.time(++model.now));
            catchUp();
        }
    }

    /** Lets each instance refresh, and make the changes that are due if the timers run. */
    private void catchUp() {
        long revision = operator.revision();
        if (timersRun) {
            Collections.rotate(cluster.instances.subList(1, cluster.instances.size()), 1);
            cluster.instances.forEach(instance -> ManualClock.poll(instance.registry()));
            makeDueChanges(revision);
        }
        for (Instance instance : cluster.instances) {
            instance.registry().refresh();
            Comparison.ofReads(instance, model.world, "a live reader");
        }
    }

    /** The registry's revisions after {@code revision} must be those of the changes that are due, and no others. */
    private void makeDueChanges(long revision) {
        World after = new Timer(model.world, model.now).world;
        Set<Key> changed = model.changedIn(after);
        long made = operator.revision() - revision;
        Difference.unless(made == 0 || !changed.isEmpty(), "a revision with nothing due", revision + made);
        if (!changed.isEmpty()) {
            model.commit(after, Map.of(made == 1 ? revision + 1 : 0, changed));
        }
    }

    private void compareAll() {
        if (model.world.deleted.isEmpty()) {
            Map<Setting, Code> build = model.builds.get(checks++ % model.builds.size());
            Instance fresh = cluster.start(cluster.builder(Access.READ_ONLY), build, model.world);
            fresh.registry().close();
            Comparison.ofReads(fresh, model.world, "a fresh reader");
        }
        Comparison.ofSchedule(cluster.operator.catalog().schedule(), model.world, model.now);
    }

    /** A build that is stored already makes the overdue changes before its bind returns. */
    private void start(Map<Setting, Code> build) {
        cluster.operator.declare(cluster.group(build, model.world));
        long revision = operator.revision();
        Instance instance = cluster.start(cluster.builder(Access.ALL), build, model.world);
        cluster.add(instance);
        makeDueChanges(revision);
        Comparison.ofReads(instance, model.world, "a starting reader");
    }

    private void deploy(Action.Deploy deploy) throws IOException {
        Map<Setting, Code> changed = Deploys.versionsOf(deploy, model.world);
        World declared = model.world.copy();
        changed.forEach((setting, code) ->
                declared.settings.put(setting, declared.settings.get(setting).plus(code)));
        Map<Setting, Code> build = Model.latestBuildOf(declared);
        if (deploy.route() == Route.CACHE && model.world.deleted.isEmpty()) {
            startFromCache(changed, build, declared);
            return;
        }
        SettingGroup group = cluster.group(build, declared);
        long revision = operator.revision();
        Optional<Model.Outcome> outcome =
                operator.judge(world -> Deploys.apply(changed, world)).filter(taken -> !taken.blocksLaterStep());
        GroupReconciliation plan = cluster.operator.plan(group);
        Operator.compareVerdicts(!plan.outcome().isRefusal(), outcome.isPresent(), "a deploy", plan);
        List<Reconciliation> made =
                deploy.route() == Route.COMMAND && model.world.deleted.isEmpty() && !changed.isEmpty()
                        ? byCommand(deploy, changed, group)
                        : cluster.operator.declare(group).settings();
        Difference.between(
                made.stream().anyMatch(each -> each.outcome().isRefusal()),
                outcome.isEmpty(),
                "the deploy differs from its plan");
        if (outcome.isPresent()) {
            Comparison.ofWarnings(
                    made.stream().flatMap(each -> each.warnings().stream()).toList(), outcome.get());
            model.commit(
                    outcome.get().after(), operator.revision() > revision ? Map.of(revision + 1, Set.of()) : Map.of());
            model.builds.add(build);
            start(build);
        }
    }

    private List<Reconciliation> byCommand(Action.Deploy deploy, Map<Setting, Code> changed, SettingGroup group) {
        Admin admin = cluster.operator.admin();
        String name = model.world.latest(deploy.setting()).name();
        Code code = changed.get(deploy.setting());
        if (deploy.change() == Change.RENAME) {
            return List.of(admin.rename(name, code.name(), code.version()));
        } else if (deploy.change() == Change.NARROW || deploy.change() == Change.WIDEN) {
            return List.of(admin.changeType(name, SettingType.INT32.between(0, code.bound()), code.version()));
        } else if (deploy.change() == Change.FEATURE || deploy.change() == Change.PRIORITY) {
            return List.of(admin.changeFeatures(name, code.features(), code.version()));
        }
        return cluster.operator.declare(group).settings();
    }

    private void startFromCache(Map<Setting, Code> changed, Map<Setting, Code> build, World declared)
            throws IOException {
        Path file = cluster.cacheOf(model.world);
        World cached = model.world.withoutSchedule();
        boolean mayStart = true;
        try {
            Deploys.apply(changed, cached);
            Refused.unless(!cached.isBroken(), "it breaks the relation");
        } catch (Refused refused) {
            mayStart = false;
        }
        try {
            Instance instance = cluster.start(cluster.builder(Access.DOWN).cacheFile(file), build, declared);
            instance.registry().close();
            Operator.compareVerdicts(true, mayStart, "a start from the cache", build);
            Comparison.ofReads(instance, cached, "a cached reader");
        } catch (PawlException refused) {
            Operator.compareVerdicts(false, mayStart, "a start from the cache", refused.getMessage());
        }
    }

    /** A build with a lost lock cannot know whether the unit has changed, so any value at all stops it. */
    private void planWithoutHistory(Setting setting) {
        Code code = model.world.latest(setting);
        if (code.era() == 0 && model.world.deleted.isEmpty()) {
            Reconciliation plan = cluster.operator.plan(
                    Cluster.withoutHistory(setting, code.nextMajor()).history().unknownPast());
            boolean hasValues = model.world.lines.entrySet().stream()
                    .anyMatch(rule -> rule.getKey().setting() == setting
                            && !rule.getValue().values().isEmpty());
            Operator.compareVerdicts(!plan.outcome().isRefusal(), !hasValues, "a deploy with a lost lock", plan);
        }
    }

    private void moveDatabase() throws IOException {
        if (model.world.deleted.isEmpty()) {
            Path export = cluster.export();
            List<Map<Setting, Code>> builds =
                    cluster.instances.stream().map(Instance::build).toList();
            cluster.close();
            cluster.openNewDatabase();
            cluster.operator.admin().importFrom(export);
            builds.forEach(this::start);
        }
    }
}
