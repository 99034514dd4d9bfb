package dev.pawl.simulation;

import static java.util.stream.Collectors.toSet;

import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Line.Window;
import dev.pawl.simulation.Timer.Blocked;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;

/** Says which writes the registry must take, and what it must warn of. It uses none of Pawl's code. */
final class Model {
    /**
     * What a write does, if it is taken.
     *
     * @param blocksLaterStep whether a scheduled change will now be refused that would have been made
     * @param breaksOldBuild whether the relation breaks for a build that was deployed, now or at a scheduled time
     * @param breaksAnyVersions whether it is broken for any pair of versions that the registry must reckon with
     */
    record Outcome(World after, boolean blocksLaterStep, boolean breaksOldBuild, BooleanSupplier breaksAnyVersions) {}

    /** The version of each setting in each build, the oldest build first. */
    final List<Map<Setting, Code>> builds = new ArrayList<>();

    final Reverts history = new Reverts();
    World world;
    int now;
    private long lastId;

    Model(boolean isRelated) {
        world = Deploys.first(isRelated);
        builds.add(latestBuildOf(world));
    }

    static Map<Setting, Code> latestBuildOf(World world) {
        Map<Setting, Code> build = new EnumMap<>(Setting.class);
        world.settings.forEach((setting, versions) -> build.put(setting, versions.latest()));
        return build;
    }

    /** Tries a write on a copy of the world; throws {@link Refused} if the registry must refuse it. */
    Outcome judge(long revision, Consumer<World> write) {
        World after = world.copy();
        write.accept(after);
        Refused.unless(!after.isBroken(), "it breaks the relation");
        Refused.unless(
                after.lines.entrySet().stream().noneMatch(rule -> World.isTooLarge(rule.getKey(), rule.getValue())),
                "it is too large");
        Timer without = Timer.forecast(world, now);
        Timer with = Timer.forecast(after, now);
        refuseHopelessSteps(after, with, revision);
        boolean breaksOldBuild = builds.stream().anyMatch(build -> {
            Set<Integer> known = breakingTimes(without, build.get(Setting.MIN), build.get(Setting.MAX));
            return after.breaksSince(world, build.get(Setting.MIN), build.get(Setting.MAX))
                    || !known.containsAll(breakingTimes(with, build.get(Setting.MIN), build.get(Setting.MAX)));
        });
        BooleanSupplier breaksAny = () -> after.settings.get(Setting.MIN).all().stream()
                .anyMatch(min -> after.settings.get(Setting.MAX).all().stream()
                        .anyMatch(max -> mayBeOneBuild(min, max)
                                && (after.isBrokenFor(min, max)
                                        || !breakingTimes(with, min, max).isEmpty())));
        boolean blocks = with.blockedEdits.contains(revision) || !without.blocked.containsAll(with.blocked);
        return new Outcome(after, blocks, breaksOldBuild, breaksAny);
    }

    /** While its history is whole, the registry knows which units have never been deployed together. */
    private boolean mayBeOneBuild(Code min, Code max) {
        return history.firstKept > 0
                || !history.deletions.isEmpty()
                || builds.stream()
                        .anyMatch(build -> build.get(Setting.MIN).era() == min.era()
                                && build.get(Setting.MAX).era() == max.era());
    }

    private static Set<Integer> breakingTimes(Timer forecast, Code min, Code max) {
        return forecast.moments.stream()
                .filter(moment -> !moment.after().lines.equals(moment.before().lines)
                        && moment.after().breaksSince(moment.before(), min, max))
                .map(Timer.Moment::time)
                .collect(toSet());
    }

    /**
     * A write's own scheduled change is refused if it is too large. If it breaks the relation or has nothing to remove, it is
     * refused only where nothing else happens first.
     */
    private void refuseHopelessSteps(World after, Timer forecast, long revision) {
        after.lines.forEach((key, line) -> {
            for (Window window : Line.only(line.planned(), each -> each.edit() == revision)) {
                boolean isNext = !after.hasImmediateWrite
                        && world.lines.values().stream().flatMap(Line::times).allMatch(time -> time > window.start())
                        && after.lines.values().stream().flatMap(Line::times).allMatch(time -> time >= window.start());
                boolean isBlocked = forecast.blocked.contains(new Blocked(key, false, window.start()));
                boolean isIdle = !window.value().exists() && !Edits.hasRuleBefore(line, window.start());
                Refused.unless(!isBlocked || key.setting() != Setting.NOTE, "its scheduled change is too large");
                Refused.unless(!isNext || !(isBlocked || isIdle), "its scheduled change cannot be made");
            }
        });
    }

    /** The rules that differ between the world and a later one. */
    Set<Key> changedIn(World after) {
        return after.lines.keySet().stream()
                .filter(key -> !ordered(after.line(key)).equals(ordered(world.line(key))))
                .collect(toSet());
    }

    private static Line ordered(Line line) {
        return new Line(
                line.lasting(),
                line.open(),
                line.planned().stream()
                        .sorted(Comparator.comparing(Window::start))
                        .toList());
    }

    /** Makes a write. Each entry gives the rules of one revision by its number. */
    void commit(World after, Map<Long, Set<Key>> revisions) {
        World numbered = after.copy();
        numbered.lines.replaceAll((key, line) -> {
            Function<Window, Window> number = window -> {
                Line before = world.line(key);
                boolean isNew = window.id() == 0
                        || (roleOf(window, before) != null
                                && !roleOf(window, before).equals(roleOf(window, line)));
                return isNew ? window.withId(++lastId) : window;
            };
            return new Line(
                    line.lasting(),
                    line.open().stream().map(number).toList(),
                    line.planned().stream().map(number).toList());
        });
        revisions.forEach((number, keys) -> history.log.add(new Reverts.Revision(number, now, keys, world, numbered)));
        world = numbered;
    }

    /** A change gets a new id when it starts, is interrupted or resumes. */
    private static String roleOf(Window window, Line line) {
        Predicate<Window> isSame = each -> each.id() == window.id();
        if (line.planned().stream().anyMatch(isSame)) {
            return "planned";
        }
        return line.interrupted().stream().anyMatch(isSame)
                ? "interrupted"
                : line.open().stream().anyMatch(isSame) ? "in force" : null;
    }
}
