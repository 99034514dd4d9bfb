package dev.pawl.console.internal;

import dev.pawl.Catalog;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.PartChange;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One change as the pages show it.
 *
 * @param setting as it is now; null if the change is to no setting, or that has been deleted
 */
record HistoryEntry(Change change, @Nullable StoredSetting setting) {
    /** Makes entries for one page, and looks each setting up once. */
    static Function<Change, HistoryEntry> reader(Catalog catalog) {
        Map<String, Optional<StoredSetting>> settings = new HashMap<>();
        return change -> new HistoryEntry(
                change,
                nameOf(change)
                        .flatMap(name -> settings.computeIfAbsent(name, key -> catalog.lookup(key, Context.empty())))
                        .orElse(null));
    }

    /** The name that its setting had then. */
    static Optional<String> nameOf(Change change) {
        return change.concernsSchedule()
                ? change.scheduledChange().map(ScheduledChange::setting)
                : Optional.of(change.subject()).filter(subject -> isOfSetting(change));
    }

    /** Those of its rule, also if the change is to that rule's schedule. */
    static Context conditionsOf(Change change) {
        return change.scheduledChange().map(ScheduledChange::conditions).orElse(change.conditions());
    }

    private static boolean isOfSetting(Change change) {
        return change.kind() == Change.Kind.RULE || change.kind() == Change.Kind.SETTING;
    }

    /** A deleted setting may have been a secret. */
    boolean isHidden() {
        return isOfSetting(change) && (setting == null || setting.latest().isSecret());
    }

    boolean isDeletion() {
        return change.kind() == Change.Kind.SETTING && change.after().isEmpty();
    }

    Optional<String> before() {
        return change.kind() == Change.Kind.CLIENT
                ? Internals.clientRowOf(change, false).map(Words::releases)
                : change.before()
                        .filter(state -> change.kind() != Change.Kind.SETTING)
                        .map(this::inWords);
    }

    Optional<String> after() {
        return change.kind() == Change.Kind.CLIENT
                ? Internals.clientRowOf(change, true).map(Words::releases)
                : change.storedVersion()
                        .map(Words::version)
                        .or(() -> change.after().map(this::inWords));
    }

    /** The parts that differ, if the value is a record or a map. */
    List<PartChange> parts() {
        return change.kind() == Change.Kind.RULE
                        && change.before().isPresent()
                        && change.after().isPresent()
                ? PartChange.between(
                        Json.parse(change.before().get()),
                        Json.parse(change.after().get()))
                : List.of();
    }

    /** The start of a sentence about the scheduled change. */
    String event() {
        return switch (change.scheduleEvent().orElseThrow()) {
            case ADDED -> "Scheduled";
            case MADE -> "Made as scheduled";
            case CANCELLED -> "Cancelled";
            case REPLACED -> "Replaced by this revision";
            case REWRITTEN -> "Still scheduled";
        };
    }

    /** The history has a rule's value as JSON, whose quotes an operator has not typed. */
    private String inWords(String state) {
        if (change.kind() != Change.Kind.RULE) {
            return state;
        }
        boolean mayBeUnset = setting != null
                && setting.history().stream()
                        .anyMatch(version -> change.version().equals(Optional.of(version.version()))
                                && Words.isOptional(version.type()));
        return state.equals("null")
                ? "no value"
                : (mayBeUnset && state.equals("\"null\"")) ? state : Words.unquoted(state);
    }
}
