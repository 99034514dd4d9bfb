package dev.pawl.simulation;

import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Line.Event;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;

/** The model's registry at one time, and what each build reads from it. It uses none of Pawl's code. */
final class World {
    final Map<Setting, Versions> settings = new EnumMap<>(Setting.class);
    final Set<Setting> deleted = EnumSet.noneOf(Setting.class);
    final Map<Key, Line> lines = new LinkedHashMap<>();

    /** Whether the write that has made this world sets a rule at once. A copy starts without one. */
    boolean hasImmediateWrite;

    World copy() {
        World copy = new World();
        copy.settings.putAll(settings);
        copy.deleted.addAll(deleted);
        copy.lines.putAll(lines);
        return copy;
    }

    /** A cache file has the rules in force, and no schedule. */
    World withoutSchedule() {
        World cached = copy();
        cached.lines.replaceAll((key, line) -> new Line(line.inForce(), List.of(), List.of()));
        return cached;
    }

    Code latest(Setting setting) {
        return settings.get(setting).latest();
    }

    Line line(Key key) {
        return lines.getOrDefault(key, Line.EMPTY);
    }

    BinaryOperator<Value> replacer(Key key) {
        return settings.get(key.setting())::replace;
    }

    Line after(Key key, Event event) {
        return line(key).make(event, replacer(key));
    }

    int read(Setting setting, Code code, Who who) {
        if (deleted.contains(setting)) {
            return code.fallback();
        }
        Versions versions = settings.get(setting);
        Code basis = versions.lastOf(code.era());
        int number = versions.defaultFor(code);
        int best = -1;
        for (Map.Entry<Key, Line> rule : lines.entrySet()) {
            Key key = rule.getKey();
            Value value = rule.getValue().inForce();
            if (key.setting() == setting
                    && versions.takes(code, key, value)
                    && who.meets(key, value)
                    && key.priority(basis) > best) {
                best = key.priority(basis);
                number = value.byEra().get(code.era());
            }
        }
        return number;
    }

    boolean hasBothSides() {
        return !deleted.contains(Setting.MIN) && !deleted.contains(Setting.MAX);
    }

    boolean isRelated(Setting setting) {
        return (setting == Setting.MIN || setting == Setting.MAX)
                && hasBothSides()
                && !latest(Setting.MIN).atMost().isEmpty();
    }

    /** Whether new code reads a minimum above its maximum in some context. */
    boolean isBroken() {
        return isBrokenFor(latest(Setting.MIN), latest(Setting.MAX));
    }

    boolean isBrokenFor(Code min, Code max) {
        return hasBothSides()
                && !min.atMost().isEmpty()
                && !breaches(min, max, this).isEmpty();
    }

    /** Whether some code reads a minimum above its maximum, where it read other values before. */
    boolean breaksSince(World before, Code min, Code max) {
        return hasBothSides()
                && before.hasBothSides()
                && !min.atMost().isEmpty()
                && breaches(min, max, before).stream()
                        .anyMatch(who -> read(Setting.MIN, min, who) != before.read(Setting.MIN, min, who)
                                || read(Setting.MAX, max, who) != before.read(Setting.MAX, max, who));
    }

    private List<Who> breaches(Code min, Code max, World before) {
        Set<String> salts = new HashSet<>();
        for (World world : List.of(this, before)) {
            world.lines.forEach((key, line) -> {
                if (key.isShare() && line.inForce().exists() && key.setting().compareTo(Setting.MAX) <= 0) {
                    salts.add(line.inForce().salt());
                }
            });
        }
        return Line.only(Who.all(salts), who -> read(Setting.MIN, min, who) > read(Setting.MAX, max, who));
    }

    /** The end of a window holds both its value and the lasting one, and there is a limit on its size. */
    static boolean isTooLarge(Key key, Line line) {
        return key.setting() == Setting.NOTE
                && !line.open().isEmpty()
                && Stream.of(line.lasting(), line.inForce())
                        .allMatch(value -> value.exists() && value.present() == Value.BIG);
    }
}
