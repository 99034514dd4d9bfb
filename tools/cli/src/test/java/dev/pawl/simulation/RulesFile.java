package dev.pawl.simulation;

import dev.pawl.simulation.Line.Listed;
import dev.pawl.simulation.Line.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** A dump in the model, and what applying it does. */
record RulesFile(String text, World dumped) {
    /** No value, but not equal to a removal: the registry may have a lasting value that comes back after one. */
    private static final Value UNSTATED = new Value(-2, "", Map.of());

    /** A share with no salt takes that of the one that it replaces, and is otherwise content with any. */
    private static Value replace(Value before, Value given) {
        return given.exists() && given.salt().isEmpty()
                ? new Value(given.percent(), before.salt(), given.byEra())
                : given;
    }

    /** Applies the file, and returns whether it found a difference to end. */
    boolean apply(Edits edits, boolean prune, int laterEnds) {
        Set<Key> keys = new LinkedHashSet<>(dumped.lines.keySet());
        keys.addAll(edits.world().lines.keySet());
        Map<Key, Line> wanted = new LinkedHashMap<>();
        keys.forEach(key -> wanted.put(key, read(key, edits.world(), laterEnds).at(edits.now(), RulesFile::replace)));
        boolean differs = false;
        for (Key key : keys) {
            differs |= apply(key, wanted.get(key), edits, prune);
        }
        return differs;
    }

    /** What the file says of a rule, in today's unit. */
    private Line read(Key key, World world, int laterEnds) {
        Line line = dumped.line(key);
        Versions versions = world.settings.get(key.setting());
        int era = dumped.latest(key.setting()).era();
        if (line.lasting().exists() || !line.windows().isEmpty()) {
            Refused.unless(
                    !world.deleted.contains(key.setting()) && versions.convertsFrom(era),
                    "the setting is deleted or upgraded");
        }
        UnaryOperator<Value> today = value -> {
            if (!value.exists()) {
                return value;
            }
            Refused.unless(
                    key.fits(versions.latest())
                            && value.present() <= versions.lastOf(era).bound(),
                    "a value does not fit");
            return new Value(
                    value.percent(),
                    value.salt(),
                    Map.of(versions.latest().era(), versions.fromEra(era, value).present()));
        };
        Line read = new Line(line.lasting().exists() ? today.apply(line.lasting()) : UNSTATED, List.of(), List.of());
        for (Listed each : line.listed(dumped.replacer(key))) {
            int until = each.isEnd() ? each.time() : each.until();
            read = read.plan(new Window(
                    0,
                    0,
                    each.isEnd() ? -1 : each.time(),
                    until == Line.NEVER ? until : until + laterEnds,
                    today.apply(each.window().value())));
        }
        return read;
    }

    private static Value stated(Value value) {
        return value.exists() ? value : Value.NONE;
    }

    private static boolean meets(Value wanted, Value stored) {
        return replace(stored, wanted).isLike(stored);
    }

    private static boolean meets(Listed wanted, Listed stored) {
        return wanted.isEnd() == stored.isEnd()
                && wanted.time() == stored.time()
                && wanted.until() == stored.until()
                && meets(wanted.value(), stored.value());
    }

    /** The listed changes, without an end that changes nothing. */
    private static List<Listed> changes(Line line, BinaryOperator<Value> replace) {
        return Line.only(line.listed(replace), each -> !each.isEnd() || !meets(line.inForce(), each.value()));
    }

    private static boolean apply(Key key, Line file, Edits edits, boolean prune) {
        World world = edits.world();
        Line stored = world.line(key);
        boolean statesRule = prune || file.inForce().exists() || !file.open().isEmpty();
        boolean statesLasting = prune || file.lasting().exists();
        Value inForce = statesRule ? stated(file.inForce()) : stored.inForce();
        Value lasting = statesLasting ? stated(file.lasting()) : stored.lasting();
        List<Listed> has = changes(stored, world.replacer(key));
        List<Listed> wants = new ArrayList<>(Line.only(file.listed(RulesFile::replace), each -> !each.isEnd()));
        if (!file.open().isEmpty() && !meets(inForce, lasting)) {
            boolean isLoneReturn = wants.isEmpty()
                    && !inForce.exists()
                    && !stored.inForce().exists()
                    && stored.open().isEmpty();
            wants.add(new Listed(file.top(), !isLoneReturn, file.top().until(), Line.NEVER, lasting));
        }
        boolean hasEnd = wants.stream().anyMatch(Listed::isEnd);
        boolean changesNow = !meets(inForce, stored.inForce());
        Predicate<Listed> isKept = each -> !prune
                && !changesNow
                && (each.isEnd()
                        ? !statesRule
                        : wants.stream().noneMatch(other -> !other.isEnd() && other.time() == each.time()));
        List<Listed> kept = Line.only(has, isKept);
        Predicate<Listed> isIdle = each -> !each.isEnd()
                && !each.value().exists()
                && !inForce.exists()
                && !(hasEnd || !statesRule ? lasting : inForce).exists()
                && Stream.concat(wants.stream(), kept.stream())
                        .noneMatch(other -> other.value().exists() && other.time() < each.time());
        List<Listed> missing = Line.only(
                wants,
                each -> !isIdle.test(each) && (changesNow || has.stream().noneMatch(other -> meets(each, other))));
        List<Listed> extra =
                Line.only(has, each -> !kept.contains(each) && wants.stream().noneMatch(other -> meets(other, each)));
        if (!changesNow && missing.isEmpty() && extra.isEmpty()) {
            return false;
        }

        // Beside an open window all changes are written again, because the listing does not say which are interrupted.
        boolean restatesAll = changesNow || !stored.open().isEmpty();
        List<Listed> rewritten =
                restatesAll ? Line.only(kept, each -> !each.isEnd() && each.time() > edits.now()) : List.of();
        List<Listed> written = new ArrayList<>(restatesAll ? wants : missing);
        written.addAll(rewritten);
        if (!changesNow) {
            for (Listed each : stored.listed(world.replacer(key))) {
                boolean goes = each.isEnd()
                        ? statesRule && !hasEnd
                        : restatesAll ? !kept.contains(each) || rewritten.contains(each) : extra.contains(each);
                world.lines.put(key, goes ? world.line(key).cancel(each.window().id()) : world.line(key));
            }
        }
        if (hasEnd) {
            edits.setUntil(key, inForce, file.top().until(), statesLasting ? lasting : null);
        } else if (changesNow) {
            edits.set(key, inForce);
        }
        written.sort(Comparator.comparing(Listed::time));
        for (Listed each : written) {
            if (!each.isEnd() && !isIdle.test(each)) {
                Value value = each.value();
                int era = world.latest(key.setting()).era();
                edits.plan(
                        key,
                        value.exists() ? new Value(value.percent(), value.salt(), Map.of(era, value.present())) : value,
                        each.time(),
                        each.until());
            }
        }
        return true;
    }
}
