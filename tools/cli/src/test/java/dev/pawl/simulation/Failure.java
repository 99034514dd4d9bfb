package dev.pawl.simulation;

import static java.util.stream.Collectors.joining;

import dev.pawl.testing.Database;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A history on which the registry and the model part. */
record Failure(List<Action> history, String kind, Throwable cause) {
    static Optional<Failure> of(List<Action> history, Database database, Path folder) {
        try {
            Simulation.play(history, database, folder);
            return Optional.empty();
        } catch (Difference difference) {
            return Optional.of(new Failure(history, difference.kind, difference));
        } catch (RuntimeException crash) {
            return Optional.of(new Failure(history, crash.getClass().getName(), crash));
        }
    }

    /** Takes steps out for as long as the history fails in the same way. */
    Failure shrunk(Database database, Path folder) {
        return shorterHistories()
                .flatMap(shorter -> of(shorter, database, folder).stream())
                .filter(failure -> failure.kind.equals(kind))
                .findFirst()
                .map(failure -> failure.shrunk(database, folder))
                .orElse(this);
    }

    private Stream<List<Action>> shorterHistories() {
        List<List<Action>> shorter = new ArrayList<>();
        for (int size = Math.max(1, history.size() / 2); size > 0; size /= 2) {
            for (int end = history.size(); end >= size; end -= size) {
                List<Action> less = new ArrayList<>(history);
                less.subList(end - size, end).clear();
                shorter.add(less);
            }
        }
        for (int i = 0; i < history.size(); i++) {
            if (history.get(i) instanceof Action.Edit edit && edit.writes().size() > 1) {
                for (Action.Write dropped : edit.writes()) {
                    List<Action> less = new ArrayList<>(history);
                    less.set(i, new Action.Edit(Line.only(edit.writes(), write -> !write.equals(dropped))));
                    shorter.add(less);
                }
            }
        }
        return shorter.stream();
    }

    /** The history as a call to paste into {@link SimulationTest}. */
    String toJava() {
        return history.stream().map(Failure::toJava).collect(joining(",\n        ", "play(\n        ", ");"));
    }

    private static String toJava(Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Failure::toJava).collect(joining(", ", "List.of(", ")"));
        } else if (value instanceof Enum<?> constant) {
            return constant.getDeclaringClass().getSimpleName() + "." + constant.name();
        } else if (value instanceof Record) {
            return Stream.of(value.getClass().getRecordComponents())
                    .map(component -> toJava(valueOf(component, value)))
                    .collect(joining(", ", "new Action." + value.getClass().getSimpleName() + "(", ")"));
        }
        return value instanceof String ? "\"" + value + "\"" : value.toString();
    }

    private static Object valueOf(RecordComponent component, Object record) {
        try {
            return component.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
