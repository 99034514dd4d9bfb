package dev.pawl.simulation;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.pawl.simulation.Line.Event;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Makes the model's scheduled changes. */
final class Timer {
    /** An event that could not be made at its time. */
    record Blocked(Key key, boolean isEnd, int due) {}

    /** What the changes of one time do. */
    record Moment(int time, World before, World after) {}

    final Set<Blocked> blocked = new HashSet<>();

    /** The revisions that scheduled the blocked events. */
    final Set<Long> blockedEdits = new HashSet<>();

    final List<Moment> moments = new ArrayList<>();

    /** For each rule that has moved, the revision that scheduled its last change. */
    final Map<Key, Long> lastEdits = new HashMap<>();

    World world;

    /** Makes everything that is due by now. */
    Timer(World start, int now) {
        world = start.copy();
        expire(now);
        for (int time : times()) {
            if (time <= now) {
                settle(time);
            }
        }
        note(now, start);
    }

    /** Goes on to the end of the schedule, as instances will if nobody writes. */
    static Timer forecast(World start, int now) {
        Timer timer = new Timer(start, now);
        for (int time : timer.times()) {
            if (time > now) {
                World before = timer.world.copy();
                timer.expire(time);
                timer.settle(time);
                timer.note(time, before);
            }
        }
        return timer;
    }

    private List<Integer> times() {
        return world.lines.values().stream()
                .flatMap(Line::times)
                .distinct()
                .sorted()
                .toList();
    }

    private void expire(int now) {
        world.lines.replaceAll((key, line) -> line.expire(now));
    }

    private void note(int time, World before) {
        moments.add(new Moment(time, before, world.copy()));
        world.lines.forEach((key, line) -> line.due(time).forEach(event -> {
            blocked.add(new Blocked(key, event.isEnd(), event.due()));
            blockedEdits.add(event.window().edit());
        }));
    }

    /** Tries the changes that can affect each other together, then those with the same conditions, then each alone. */
    private void settle(int time) {
        boolean hasMoved = true;
        while (hasMoved) {
            hasMoved = false;
            for (List<Key> cluster : clusters(time)) {
                if (tryTogether(cluster, time)) {
                    hasMoved = true;
                    continue;
                }
                for (List<Key> alike : cluster.stream()
                        .collect(groupingBy(Key::where, LinkedHashMap::new, toList()))
                        .values()) {
                    hasMoved |= alike.size() > 1 && tryTogether(alike, time);
                }
                for (Key key : cluster) {
                    hasMoved |= world.line(key).due(time).stream().anyMatch(event -> tryAll(Map.of(key, event)));
                }
            }
        }
    }

    private List<List<Key>> clusters(int time) {
        Function<Key, Event> next = key -> world.line(key).due(time).get(0);
        Comparator<Key> order = Comparator.comparing(
                        (Key key) -> next.apply(key).due())
                .thenComparing(key -> next.apply(key).window().edit())
                .thenComparing(key -> world.latest(key.setting()).name())
                .thenComparing(Key::where);
        List<List<Key>> clusters = new ArrayList<>();
        for (Key key : world.lines.keySet()) {
            if (!world.line(key).due(time).isEmpty()) {
                List<List<Key>> joined = Line.only(
                        clusters,
                        cluster -> cluster.stream()
                                .anyMatch(other -> world.isRelated(key.setting())
                                        && world.isRelated(other.setting())
                                        && key.meets(other)));
                clusters.removeAll(joined);
                clusters.add(Stream.concat(Stream.of(key), joined.stream().flatMap(List::stream))
                        .sorted(order)
                        .toList());
            }
        }
        return clusters;
    }

    private boolean tryTogether(List<Key> keys, int time) {
        return tryAll(keys.stream()
                .collect(toMap(key -> key, key -> world.line(key).due(time).get(0))));
    }

    private boolean tryAll(Map<Key, Event> events) {
        World next = world.copy();
        events.forEach((key, event) -> next.lines.put(key, world.after(key, event)));
        if (events.keySet().stream().anyMatch(key -> World.isTooLarge(key, next.line(key)))
                || (events.keySet().stream().anyMatch(key -> world.isRelated(key.setting())) && next.isBroken())) {
            return false;
        }
        world = next;
        events.forEach((key, event) -> lastEdits.put(key, event.window().edit()));
        return true;
    }
}
