package dev.pawl.simulation;

import dev.pawl.simulation.Action.Change;
import dev.pawl.simulation.Action.Route;
import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Action.Via;
import dev.pawl.simulation.Action.Write;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes a random history from a seed. Each favours a few settings, rules and kinds of step, so that its steps meet. */
final class Histories {
    /** Nothing is scheduled further ahead than this. */
    static final int LONGEST_HOURS = 16;

    private static final List<String> PLACES =
            List.of("", "tenant=a", "tenant=b", "env=prod", "env=prod tenant=a", "%", "env=prod %");

    private final SplittableRandom random;
    private final List<Setting> settings;
    private final List<String> places;
    private final List<Change> changes;
    private final List<Supplier<List<Action>>> kinds = new ArrayList<>();

    private Histories(long seed) {
        random = new SplittableRandom(seed);
        settings = random.nextInt(200) == 0
                ? List.of(Setting.NOTE, Setting.NOTE, Setting.NOTE, Setting.WAIT)
                : pick(List.of(
                        List.of(Setting.WAIT),
                        List.of(Setting.MIN, Setting.MAX),
                        List.of(Setting.MIN, Setting.MAX),
                        List.of(Setting.MIN, Setting.MAX, Setting.WAIT)));
        places = Stream.generate(() -> pick(PLACES))
                .limit(pick(List.of(1, 1, 2, 3, 6)))
                .toList();
        changes = Stream.generate(() -> pick(List.of(Change.values())))
                .limit(1 + random.nextInt(5))
                .toList();
        weigh(10, () -> new Action.Edit(edit()));
        weigh(3, () -> new Action.Wait(1 + random.nextInt(3), random.nextInt(5) > 0));
        weigh(pick(List.of(0, 2, 4)), this::deploy);
        weigh(pick(List.of(0, 1, 2)), () -> new Action.Cancel(random.nextInt(6)));
        weigh(pick(List.of(0, 1, 3)), () -> new Action.Revert(pick(List.of(0, 0, 0, 1, 1, 2, 4))));
        weigh(pick(List.of(0, 0, 2)), () -> random.nextInt(3) == 0 ? new Action.Dump() : apply());
        weigh(pick(List.of(0, 1)), () -> new Action.Edit(List.of(forOldCode(number(), where(pick(places))))));
        weigh(
                pick(List.of(0, 0, 1)),
                () -> new Action.Clear(pick(List.of("tenant=a", "env=prod", "env=prod tenant=a"))));
        for (int i = random.nextInt(3); i > 0; i--) {
            kinds.add(this::valueOfItsOwn);
        }
        for (int i = random.nextInt(2); i > 0; i--) {
            kinds.add(() -> List.of(new Action.Dump(), apply()));
        }
        weigh(
                pick(List.of(0, 1, 2)),
                () -> pick(List.of(
                        new Action.RollBack(1 + random.nextInt(2)),
                        new Action.LoseLock(number()),
                        new Action.Delete(pick(settings)),
                        new Action.Export(),
                        new Action.Prune(),
                        new Action.Browse())));
    }

    static List<Action> of(long seed) {
        Histories maker = new Histories(seed);
        List<Action> history = new ArrayList<>();
        if (maker.random.nextInt(5) < 2) {
            history.add(new Action.Deploy(
                    maker.pick(List.of(Change.CONVERT, Change.CONVERT_BOTH, Change.CONVERT_BOTH)),
                    maker.number(),
                    maker.random.nextInt(14),
                    Route.BIND));
        }
        // Large values are slow to play.
        int length = maker.settings.contains(Setting.NOTE) ? 4 : 8 + maker.random.nextInt(16);
        while (history.size() < length) {
            history.addAll(maker.pick(maker.kinds).get());
        }
        if (length > 4 && maker.random.nextInt(3) == 0) {
            history.addAll(maker.random.nextInt(history.size()), maker.merge());
        }
        return history;
    }

    /** A merge, after some lasting rules of its sources. Chance alone would mostly leave a scheduled change in its way. */
    private List<Action> merge() {
        Setting other = pick(List.of(Setting.MIN, Setting.MAX));
        List<Action> steps = new ArrayList<>();
        if (random.nextBoolean()) {
            steps.add(new Action.Wait(LONGEST_HOURS, true));
        }
        for (int i = random.nextInt(7); i > 0; i--) {
            Setting setting = pick(List.of(Setting.WAIT, other));
            steps.add(
                    new Action.Edit(List.of(new Write(setting, where(pick(PLACES)), value(setting), 0, 0, Via.NAME))));
        }
        Route route = pick(List.of(Route.BIND, Route.BIND, Route.CACHE));
        steps.add(
                random.nextBoolean()
                        ? new Action.TakeIn(other, random.nextBoolean(), route)
                        : new Action.MergeAndSplit(
                                pick(List.of(
                                        List.of(Setting.WAIT),
                                        List.of(Setting.WAIT, other),
                                        List.of(other, Setting.WAIT))),
                                pick(List.of(0, 0, 1, 2)),
                                pick(List.of(
                                        Action.Local.NOWHERE,
                                        Action.Local.NOWHERE,
                                        Action.Local.DEFAULT,
                                        Action.Local.OVERRIDE)),
                                route));
        return steps;
    }

    private void weigh(int weight, Supplier<Action> kind) {
        kinds.addAll(Collections.nCopies(weight, () -> List.of(kind.get())));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Setting number() {
        return pick(Line.only(settings, setting -> setting != Setting.NOTE));
    }

    private Write forOldCode(Setting setting, String where) {
        return new Write(setting, where, Integer.toString(random.nextInt(12)), 0, 0, Via.FOR_OLD_CODE);
    }

    /** Old code can have a value of its own only if it cannot follow the rule, and chance alone seldom brings that about. */
    private List<Action> valueOfItsOwn() {
        Setting setting = number();
        String where = where(pick(places));
        Write inexact = new Write(
                setting, where, (setting == Setting.MAX ? 9 : 1) + random.nextInt(3) + "+", 0, length(), Via.NAME);
        if (random.nextInt(4) == 0) {
            return List.of(new Action.Edit(List.of(inexact, forOldCode(setting, where))));
        }
        Action between = random.nextBoolean() ? deploy() : new Action.Edit(edit());
        return List.of(
                new Action.Edit(List.of(inexact)), between, new Action.Edit(List.of(forOldCode(setting, where))));
    }

    private Action apply() {
        return new Action.Apply(random.nextBoolean(), pick(List.of(0, 0, 1)));
    }

    private Action deploy() {
        return new Action.Deploy(
                pick(changes),
                number(),
                random.nextInt(14),
                pick(List.of(Route.BIND, Route.BIND, Route.BIND, Route.COMMAND, Route.CACHE)));
    }

    private List<Write> edit() {
        // One rule takes one step for each time, and for now a lasting one beside a temporary one.
        Map<String, Write> writes = new LinkedHashMap<>();
        int in = start();
        int hours = length();
        for (int count = pick(List.of(1, 1, 1, 2, 2, 4)); count > 0; count--) {
            if (random.nextInt(3) == 0) {
                in = start();
                hours = length();
            }
            Setting setting = pick(settings);
            String place = pick(places);
            Via via = setting != Setting.NOTE && random.nextInt(8) == 0 ? Via.OLD_CODE : Via.NAME;
            writes.put(
                    setting + place + (in > 0 ? in : "now " + (hours > 0)),
                    new Write(setting, where(place), value(setting), in, hours, via));
        }
        return List.copyOf(writes.values());
    }

    private int start() {
        return random.nextBoolean() ? 0 : 1 + random.nextInt(5);
    }

    private int length() {
        return random.nextInt(5) < 2 ? 0 : 1 + random.nextInt(9);
    }

    private String where(String place) {
        return place.replace("%", pick(List.of("30%", "70%", "70%", "100%")) + (random.nextInt(4) == 0 ? " salt" : ""));
    }

    private String value(Setting setting) {
        if (random.nextInt(7) == 0) {
            return "none";
        } else if (setting == Setting.NOTE) {
            return random.nextInt(4) > 0 ? "big" : "2";
        }
        int number = setting == Setting.MAX ? 3 + random.nextInt(11) : random.nextInt(setting == Setting.MIN ? 12 : 6);
        return number + (random.nextInt(3) == 0 ? "+" : "");
    }
}
