package dev.pawl.simulation;

import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.EditResult;
import dev.pawl.ScheduledChange;
import dev.pawl.Share;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Cluster.Instance;
import dev.pawl.simulation.Line.Listed;
import dev.pawl.simulation.Timer.Blocked;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Compares what the registry shows with the model. */
final class Comparison {
    static final List<Context> CONTEXTS = Who.REAL.stream()
            .map(who -> Context.of(new Key(Setting.MIN, who.env(), who.tenant(), false).named()))
            .toList();

    private Comparison() {}

    static void ofReads(Instance instance, World world, String reader) {
        instance.build().forEach((setting, code) -> {
            for (int i = 0; i < CONTEXTS.size(); i++) {
                int actual = Cluster.numberOf(instance.settings().get(setting).get(CONTEXTS.get(i)));
                int expected = world.read(setting, code, Who.REAL.get(i));
                if (actual != expected) {
                    throw new Difference(
                            reader + (code.equals(world.latest(setting)) ? " of new code" : " of old code")
                                    + " has a wrong value",
                            code.name() + " " + code.version() + " " + CONTEXTS.get(i) + " is " + actual
                                    + " in place of " + expected);
                }
            }
        });
    }

    /** The schedule has the model's changes, and says that one has a problem if it is overdue or will be refused. */
    static void ofSchedule(List<ScheduledChange> schedule, World world, int now) {
        Set<Blocked> blocked = Timer.forecast(world, now).blocked;
        List<String> expected = new ArrayList<>();
        world.lines.forEach((key, line) -> {
            for (Listed each : line.listed(world.replacer(key))) {
                boolean hasProblem = each.time() <= now
                        || blocked.contains(new Blocked(key, each.isEnd(), each.time()))
                        || blocked.contains(new Blocked(key, true, each.until()));
                expected.add(nameOf(key, each, world) + " until " + each.until() + " to " + each.value()
                        + (hasProblem ? " (problem)" : ""));
            }
        });
        List<String> actual = new ArrayList<>();
        for (ScheduledChange change : schedule) {
            Optional<Share> share = change.conditions().share();
            Value value = change.rule()
                    .map(rule -> new Value(
                            share.map(Share::percent).orElse(-1),
                            share.map(Share::salt).orElse(""),
                            Map.of(0, Cluster.numberOf(rule.value()))))
                    .orElse(Value.NONE);
            actual.add(nameOf(change) + " until "
                    + change.until().map(Cluster::hourOf).orElse(Line.NEVER) + " to " + value
                    + (change.problem().isPresent() ? " (problem)" : ""));
        }
        Collections.sort(expected);
        Collections.sort(actual);
        Difference.between(actual, expected, "the schedule is wrong");
    }

    static String nameOf(Key key, Listed change, World world) {
        return world.latest(key.setting()).name() + " " + key.where() + (change.isEnd() ? " ends at " : " at ")
                + change.time();
    }

    static String nameOf(ScheduledChange change) {
        return change.setting() + " " + change.conditions().withoutShare().toMap()
                + (change.conditions().share().isPresent() ? " by tenant" : "")
                + (change.isEnd() ? " ends at " : " at ") + Cluster.hourOf(change.time());
    }

    static void ofWarnings(List<String> warnings, Model.Outcome outcome) {
        boolean saysBlocked = warnings.stream().anyMatch(warning -> warning.contains("will be refused"));
        Difference.unless(saysBlocked || !outcome.blocksLaterStep(), "no warning of a blocked step", warnings);
        Difference.unless(!saysBlocked || outcome.blocksLaterStep(), "a false warning of a blocked step", warnings);
        boolean saysBroken = warnings.stream().anyMatch(warning -> warning.contains("breaks a relation for code"));
        Difference.unless(saysBroken || !outcome.breaksOldBuild(), "no warning of old code's relation", warnings);
        Difference.unless(
                !saysBroken || outcome.breaksAnyVersions().getAsBoolean(),
                "a false warning of old code's relation",
                warnings);
    }

    /** A review tells what each stored version will read for the rule's conditions. */
    static void ofReadings(Arrival review, Key key, World after) {
        List<Code> versions = after.settings.get(key.setting()).all();
        List<Integer> expected = versions.stream()
                .map(code -> after.read(key.setting(), code, new Who(key.env(), key.tenant(), Map.of())))
                .toList();
        List<Integer> actual = review.readings().stream()
                .map(reading -> Cluster.numberOf(reading.value().orElseThrow()))
                .toList();
        Difference.between(actual, expected, "the review has a wrong value");
    }

    /** A write names each version that does not get its value. */
    static void ofUnreached(EditResult result, Key key, World after) {
        Versions versions = after.settings.get(key.setting());
        List<String> expected = versions.all().stream()
                .filter(code -> !versions.reaches(code, key, after.line(key).inForce()))
                .map(Code::version)
                .toList();
        Difference.between(
                result.unreachedVersions(versions.latest().name()).toString(),
                expected.toString(),
                "the unreached versions are wrong");
    }
}
