package dev.pawl.simulation;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.EditResult;
import dev.pawl.GroupReconciliation;
import dev.pawl.LiveGroup;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.Rule;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.Share;
import dev.pawl.error.PawlException;
import dev.pawl.simulation.Action.Local;
import dev.pawl.simulation.Action.Route;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Cluster.Access;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Plays merges and splits on the real registry, and compares what each build then reads with the model. */
final class Merges {
    private final Model model;
    private final Cluster cluster;

    Merges(Model model, Cluster cluster) {
        this.model = model;
        this.cluster = cluster;
    }

    /** Returns the new build, if it is stored. The rules that it has made then go on as any others. */
    Optional<Map<Setting, Code>> takeIn(Action.TakeIn action) throws IOException {
        World before = model.world;
        if (!before.deleted.isEmpty()) {
            return Optional.empty();
        }
        Code last = before.latest(Setting.WAIT);
        Code next = last.migrated(new Code.Migration(
                        1, true, before.settings.get(action.other()).all()))
                .withFeatures(action.reversesFeatures() ? List.of("tenant", "env") : List.of("env", "tenant"));
        World after = before.copy();
        after.settings.put(Setting.WAIT, before.settings.get(Setting.WAIT).plus(next));
        Map<Setting, Code> build = Model.latestBuildOf(after);
        SettingGroup group = cluster.group(build, after);
        Declaration<?> declaration = cluster.declare(Setting.WAIT, next, after);
        MergeModel expected = new MergeModel(
                action.route() == Route.CACHE ? before.withoutSchedule() : before,
                List.of(Setting.WAIT, action.other()),
                List.of(last, before.latest(action.other())),
                Local.NOWHERE,
                next);
        if (action.route() == Route.CACHE) {
            bind(cluster.builder(Access.DOWN).cacheFile(cluster.cacheOf(before)), group, Map.of(declaration, expected));
            return Optional.empty();
        }
        GroupReconciliation plan = cluster.operator.plan(group);
        GroupReconciliation made = cluster.operator.declare(group);
        Difference.between(made.outcome(), plan.outcome(), "a merge differs from its plan");
        compareVerdicts(!made.outcome().isRefusal(), List.of(expected), made);
        if (made.outcome().isRefusal()) {
            return Optional.empty();
        }
        cluster.operator.lookup(next.name()).orElseThrow().rules().forEach(rule -> adopt(rule, next, after));
        for (Who who : expected.contexts()) {
            Difference.between(
                    after.read(Setting.WAIT, next, who), expected.read(who), "a merge has made a wrong rule");
            Difference.between(
                    after.read(Setting.WAIT, last, who),
                    before.read(Setting.WAIT, last, who),
                    "a merge has changed old code's value");
        }
        model.commit(after, Map.of(cluster.operator.catalog().revision(), Set.of()));
        model.builds.add(build);
        return Optional.of(build);
    }

    /** Old code keeps what the model had for it. */
    private static void adopt(Rule rule, Code code, World world) {
        Map<String, String> named = rule.conditions().withoutShare().toMap();
        Optional<Share> share = rule.conditions().share();
        Key key = new Key(
                Setting.WAIT, named.getOrDefault("env", ""), named.getOrDefault("tenant", ""), share.isPresent());
        Value value = new Value(
                share.map(Share::percent).orElse(-1),
                share.map(Share::salt).orElse(""),
                world.line(key).inForce().byEra());
        world.lines.put(key, new Line(value.with(code.era(), Cluster.numberOf(rule.value())), List.of(), List.of()));
    }

    void mergeAndSplit(Action.MergeAndSplit action) throws IOException {
        if (!model.world.deleted.isEmpty()) {
            return;
        }
        World world = action.route() == Route.CACHE ? model.world.withoutSchedule() : model.world;
        Map<Setting, Code> old = model.builds.get(Math.max(0, model.builds.size() - 1 - action.back()));
        List<Code> codes = action.sources().stream().map(old::get).toList();
        if (codes.get(0).bound() < MergeModel.LOCAL_VALUE) {
            return;
        }
        List<Declaration<?>> sources = action.sources().stream()
                .<Declaration<?>>map(setting -> cluster.declare(setting, old.get(setting), world))
                .toList();
        Map<Declaration<?>, MergeModel> targets = new LinkedHashMap<>();
        for (Code target : List.of(
                Code.first("pool.first", 4, ""),
                Code.first("pool.second", 5, "").withBound(17).withFeatures(List.of("tenant", "env")))) {
            targets.put(
                    Cluster.withoutHistory(Setting.WAIT, target)
                            .upgradeFrom("1.0", sources, SettingType.INT32, Cluster.mixOf(sources, target.bound())),
                    new MergeModel(world, action.sources(), codes, action.local(), target));
        }
        SettingGroup group = SettingGroup.of("pool", List.copyOf(targets.keySet()))
                .retired(codes.stream().map(Code::name).toArray(String[]::new));
        if (action.route() == Route.CACHE) {
            bind(
                    withLocal(cluster.builder(Access.DOWN).cacheFile(cluster.cacheOf(model.world)), action, codes),
                    group,
                    targets);
            return;
        }
        try (Cluster copy = cluster.copy()) {
            if (bind(withLocal(copy.builder(Access.ALL), action, codes), group, targets)) {
                rollBack(copy, action.sources().get(0), group);
                bind(withLocal(copy.builder(Access.ALL), action, codes), group, targets);
            }
        }
    }

    private static RegistryBuilder withLocal(RegistryBuilder builder, Action.MergeAndSplit action, List<Code> sources) {
        LocalSource file = LocalSource.of("a file", Map.of(sources.get(0).name(), "" + MergeModel.LOCAL_VALUE));
        return switch (action.local()) {
            case NOWHERE -> builder;
            case DEFAULT -> builder.defaultsFrom(file);
            case OVERRIDE -> builder.overridesFrom(file);
        };
    }

    /** Starts the old build again, and changes a source for it. Both the writer and the next deploy must hear of that. */
    private void rollBack(Cluster copy, Setting source, SettingGroup group) {
        Supplier<String> warnings =
                () -> copy.operator.plan(group).settings().get(0).warnings().toString();
        Difference.between(warnings.get(), "[]", "a false warning of a changed source");
        World world = model.world;
        Cluster.Instance old = copy.start(copy.builder(Access.READ_ONLY), model.builds.get(0), world);
        old.registry().close();
        if (world.lines.values().stream().flatMap(Line::times).allMatch(time -> time > model.now)) {
            Comparison.ofReads(old, world, "a reader after a rollback");
        }
        if (!world.isRelated(source)) {
            EditResult result = copy.operator
                    .admin()
                    .edit()
                    .setRule(world.latest(source).name(), Context.of("tenant", "late"), "0")
                    .commitAndReport();
            Difference.unless(
                    result.warnings().toString().contains("Only old builds get it"),
                    "no warning of a retired source",
                    result.warnings());
            Difference.unless(
                    warnings.get().contains("{tenant=late} = 0 was set"),
                    "no warning of a changed source",
                    warnings.get());
        }
    }

    /** Starts a build, compares what it reads, and tells whether it has started. */
    private static boolean bind(RegistryBuilder builder, SettingGroup group, Map<Declaration<?>, MergeModel> targets) {
        try (Registry registry = builder.open()) {
            LiveGroup live = registry.bind(group);
            compareVerdicts(true, targets.values(), group);
            targets.forEach((declaration, expected) -> Difference.between(
                    Comparison.CONTEXTS.stream()
                            .<Object>map(live.setting(declaration)::get)
                            .toList(),
                    Who.REAL.stream().map(expected::read).toList(),
                    "a merged setting has a wrong value"));
            return true;
        } catch (PawlException refused) {
            compareVerdicts(false, targets.values(), refused.getMessage());
            return false;
        }
    }

    private static void compareVerdicts(boolean isTaken, Collection<MergeModel> expected, Object detail) {
        Operator.compareVerdicts(
                isTaken,
                expected.stream().noneMatch(isTaken ? MergeModel::mustBeRefused : MergeModel::mayBeRefused),
                "a merge",
                detail);
    }
}
