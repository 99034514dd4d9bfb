package dev.pawl.simulation;

import dev.pawl.simulation.Action.Setting;
import dev.pawl.simulation.Line.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** The model's history, and what a revert does with it. */
final class Reverts {
    /**
     * What one revision has done to some rules.
     *
     * @param number 0 if it cannot be told which of several revisions it was
     */
    record Revision(long number, int time, Set<Key> keys, World before, World after) {}

    final List<Revision> log = new ArrayList<>();

    /** The revisions below this one have been pruned. */
    long firstKept;

    /** For each setting, how long the log was when it was last deleted. */
    final Map<Setting, Integer> deletions = new EnumMap<>(Setting.class);

    void revert(int index, World world, int now) {
        Revision revision = log.get(index);
        Refused.unless(
                revision.number() >= firstKept && !revision.keys().isEmpty(), "it is pruned, or changed no rule");
        for (Key key : revision.keys()) {
            Refused.unless(deletions.getOrDefault(key.setting(), 0) <= index, "the setting has been deleted");
            boolean isOvertaken =
                    log.subList(index + 1, log.size()).stream().anyMatch(later -> setsUnscheduledRule(later, key));
            world.lines.put(key, reverted(revision, key, isOvertaken, world, now));
        }
    }

    private static int numberOf(Value value) {
        return value.exists() ? value.present() : -1;
    }

    private static boolean setsUnscheduledRule(Revision revision, Key key) {
        return revision.keys().contains(key)
                && revision.before().line(key).windows().isEmpty()
                && revision.after().line(key).windows().isEmpty()
                && !revision.before()
                        .line(key)
                        .inForce()
                        .isLike(revision.after().line(key).inForce());
    }

    private static Line reverted(Revision revision, Key key, boolean isOvertaken, World world, int now) {
        Line before = revision.before().line(key);
        Line after = revision.after().line(key);
        Versions versions = world.settings.get(key.setting());
        UnaryOperator<Value> today = value -> {
            Refused.unless(!value.exists() || key.fits(versions.latest()), "the feature is gone");
            return versions.fromEra(revision.before().latest(key.setting()).era(), value);
        };
        Predicate<Window> wasRemoved = window -> after.windows().stream().noneMatch(each -> each.id() == window.id());
        Predicate<Window> wasThere = window -> before.windows().stream().anyMatch(each -> each.id() == window.id());
        Function<Window, Window> back =
                window -> window.with(today.apply(window.value())).withId(isOvertaken ? 0 : window.id());
        boolean restoresRule = !before.inForce().equals(after.inForce());
        boolean bringsBack = restoresRule || !isOvertaken;

        Line current = world.line(key);
        Value value = restoresRule ? today.apply(before.inForce()) : current.inForce();
        Line line = value.isLike(current.inForce()) ? current : Line.EMPTY;
        Predicate<Window> stays = window -> wasRemoved.test(window) || wasThere.test(window);
        Window top = line.open().isEmpty() || !stays.test(line.top()) ? null : line.top();
        Value lasting = line.lasting();
        List<Window> beneath = Line.only(line.interrupted(), stays);
        if (!before.open().isEmpty() && wasRemoved.test(before.top())) {
            int until = before.top().until();
            Refused.unless(until > now || until <= revision.time(), "the value was to end, and that time has passed");
            if (until > now && bringsBack && numberOf(value) == numberOf(today.apply(before.inForce()))) {
                top = back.apply(before.top());
                lasting = today.apply(before.lasting());
            }
        }
        for (Window window : Line.only(before.interrupted(), wasRemoved)) {
            if (top != null && bringsBack && window.until() > Math.max(now, top.until())) {
                beneath = Line.plus(Line.only(beneath, each -> each.until() != window.until()), back.apply(window));
            }
        }
        line = new Line(value, List.of(), Line.only(line.planned(), stays));
        if (top != null) {
            line = line.withTop(
                    lasting,
                    beneath.stream()
                            .sorted(Comparator.comparing(Window::until).reversed())
                            .toList(),
                    top.with(value));
        }
        for (Window window : Line.only(before.planned(), wasRemoved)) {
            if (window.start() > now && bringsBack && (window.value().exists() || key.fits(versions.latest()))) {
                line = line.plan(back.apply(window));
            }
        }
        return line;
    }
}
