package dev.pawl.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One rule over time in the model. Times are whole hours.
 *
 * @param open the windows that have started, with the one in force last
 * @param planned the changes that have not been made
 */
record Line(Value lasting, List<Window> open, List<Window> planned) {
    static final Line EMPTY = new Line(Value.NONE, List.of(), List.of());
    static final int NEVER = Integer.MAX_VALUE;

    /**
     * A value from one time to another. A lasting change ends {@link #NEVER}.
     *
     * @param id 0 until it is committed
     * @param edit the revision that scheduled it
     */
    record Window(long id, long edit, int start, int until, Value value) {
        Window with(Value other) {
            return new Window(id, edit, start, until, other);
        }

        Window withId(long other) {
            return new Window(other, edit, start, until, value);
        }
    }

    /** The start of a planned window, or the end of the one in force. */
    record Event(Window window, boolean isEnd) {
        int due() {
            return isEnd ? window.until() : window.start();
        }
    }

    /** An event as the schedule lists it. An interrupted window starts again when it is next in force. */
    record Listed(Window window, boolean isEnd, int time, int until, Value value) {}

    Line {
        if (open.size() == 1 && open.get(0).value().equals(lasting)) {
            open = List.of();
        }
    }

    Window top() {
        return open.get(open.size() - 1);
    }

    List<Window> interrupted() {
        return open.subList(0, Math.max(0, open.size() - 1));
    }

    Value inForce() {
        return open.isEmpty() ? lasting : top().value();
    }

    List<Window> windows() {
        return Stream.concat(open.stream(), planned.stream()).toList();
    }

    List<Value> values() {
        return Stream.concat(Stream.of(lasting), windows().stream().map(Window::value))
                .filter(Value::exists)
                .toList();
    }

    Line map(UnaryOperator<Value> change) {
        UnaryOperator<List<Window>> all = windows -> windows.stream()
                .map(each -> each.with(change.apply(each.value())))
                .toList();
        return new Line(change.apply(lasting), all.apply(open), all.apply(planned));
    }

    /** Changes the value in force, and nothing else. */
    Line withInForce(Value value) {
        return open.isEmpty()
                ? new Line(value, open, planned)
                : new Line(lasting, plus(interrupted(), top().with(value)), planned);
    }

    /** Puts a window in force. Those beneath it that end no later are over. */
    Line withTop(Value comesBack, List<Window> beneath, Window top) {
        return new Line(comesBack, plus(only(beneath, each -> each.until() > top.until()), top), planned);
    }

    /** Plans a change, in place of any other for the same time. */
    Line plan(Window window) {
        return new Line(lasting, open, plus(only(planned, each -> each.start() != window.start()), window));
    }

    /** A value whose end is cancelled stays for good. */
    Line cancel(long id) {
        return !open.isEmpty() && top().id() == id
                ? new Line(inForce(), List.of(), planned)
                : new Line(lasting, only(open, each -> each.id() != id), only(planned, each -> each.id() != id));
    }

    /** Drops the windows that are over and not in force. */
    Line expire(int now) {
        List<Window> left = open.isEmpty() ? open : plus(only(interrupted(), each -> each.until() > now), top());
        return new Line(lasting, left, only(planned, each -> each.until() > now));
    }

    /** The times of all events. */
    Stream<Integer> times() {
        return Stream.concat(
                        planned.stream().map(Window::start), windows().stream().map(Window::until))
                .filter(time -> time != NEVER);
    }

    /** The events that are due, the latest first. A change waits while a window that started after it is open. */
    List<Event> due(int time) {
        List<Event> due = new ArrayList<>();
        for (Window window : planned) {
            if (window.start() <= time && (open.isEmpty() || window.start() >= top().start())) {
                due.add(new Event(window, false));
            }
        }
        if (!open.isEmpty() && top().until() <= time) {
            due.add(new Event(top(), true));
        }
        due.sort(Comparator.comparing(Event::due).reversed());
        return due;
    }

    Line make(Event event, BinaryOperator<Value> replace) {
        Window window = event.window();
        if (event.isEnd()) {
            return new Line(lasting, interrupted(), planned);
        } else if (!open.isEmpty() && top().until() <= window.start()) {
            return make(new Event(top(), true), replace).make(event, replace);
        }
        Value value = replace.apply(inForce(), window.value());
        List<Window> left = only(planned, each -> each.start() > window.start() || each.until() > window.until());
        return window.until() == NEVER
                ? new Line(value, List.of(), left)
                : new Line(lasting, open, left).withTop(lasting, open, window.with(value));
    }

    /** The line at a later time, if nothing holds it up. */
    Line at(int time, BinaryOperator<Value> replace) {
        Line line = expire(time);
        for (int moment : line.times().filter(each -> each <= time).sorted().toList()) {
            while (!line.due(moment).isEmpty()) {
                line = line.make(line.due(moment).get(0), replace);
            }
        }
        return line;
    }

    List<Listed> listed(BinaryOperator<Value> replace) {
        List<Listed> listed = new ArrayList<>();
        if (!open.isEmpty()) {
            listed.add(new Listed(top(), true, top().until(), NEVER, lasting));
        }
        planned.forEach(each -> listed.add(new Listed(each, false, each.start(), each.until(), each.value())));
        Set<Window> waiting = new HashSet<>(interrupted());
        Line line = this;
        for (int moment :
                waiting.isEmpty() ? List.<Integer>of() : times().sorted().toList()) {
            while (!line.due(moment).isEmpty()) {
                Event event = line.due(moment).get(0);
                Window next = line.interrupted().isEmpty()
                        ? null
                        : line.open().get(line.open().size() - 2);
                line = line.make(event, replace);
                if (event.isEnd() && waiting.remove(next)) {
                    listed.add(new Listed(next, false, moment, next.until(), next.value()));
                }
            }
        }
        return listed;
    }

    static <T> List<T> only(List<T> items, Predicate<T> wanted) {
        return items.stream().filter(wanted).toList();
    }

    static <T> List<T> plus(List<T> items, T last) {
        return Stream.concat(items.stream(), Stream.of(last)).toList();
    }
}
