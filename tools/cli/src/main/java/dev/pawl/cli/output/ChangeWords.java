package dev.pawl.cli.output;

import dev.pawl.Change;
import dev.pawl.ScheduledChange;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.PartChange;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** An entry of the history as the command says it. */
public final class ChangeWords {
    private ChangeWords() {}

    public static String subjectOf(Change change) {
        if (change.concernsSchedule()) {
            return change.scheduledChange()
                    .map(step -> step.setting() + " " + step.conditions())
                    .orElse("a deleted setting");
        }
        return change.subject() + (change.kind() == Change.Kind.RULE ? " " + change.conditions() : "");
    }

    public static String deedOf(Change change) {
        if (change.concernsSchedule()) {
            return change.scheduleEvent()
                            .map(event -> wordFor(event) + " (change "
                                    + String.join(
                                            "", change.conditions().toMap().values()) + ")")
                            .orElse("first used")
                    + change.scheduledChange()
                            .map(step -> ": at " + step.time().truncatedTo(ChronoUnit.SECONDS) + " " + deedOf(step))
                            .orElse("");
        } else if (change.kind() == Change.Kind.SETTING && change.after().isEmpty()) {
            return "deleted; it was " + Phrases.brief(change.before().orElseThrow());
        } else if (change.kind() == Change.Kind.RULE && change.before().equals(change.after())) {
            return "changed for old readers alone; stays "
                    + Phrases.brief(change.after().orElseThrow());
        }
        String before = change.before().orElse("(none)");
        String after = change.after().orElse("(none)");
        boolean isCut =
                !Phrases.brief(before).equals(before) || !Phrases.brief(after).equals(after);
        List<PartChange> parts = isCut
                        && change.kind() == Change.Kind.RULE
                        && change.before().isPresent()
                        && change.after().isPresent()
                ? PartChange.between(Json.parse(before), Json.parse(after))
                : List.of();
        return parts.isEmpty()
                ? Phrases.brief(before) + " -> " + Phrases.brief(after)
                : "changes " + Phrases.few(parts);
    }

    private static String wordFor(Change.ScheduleEvent event) {
        return switch (event) {
            case ADDED -> "scheduled";
            case MADE -> "made";
            case CANCELLED -> "cancelled";
            case REPLACED -> "replaced";
            case REWRITTEN -> "kept";
        };
    }

    public static String deedOf(ScheduledChange change) {
        if (change.givesWay()) {
            return "give way to another scheduled value";
        }
        return change.rule()
                        .map(rule -> (change.isEnd() ? "back to " : "set to ") + Phrases.brief(rule.value()))
                        .orElse("remove")
                + change.until()
                        .map(end -> " until " + end.truncatedTo(ChronoUnit.SECONDS))
                        .orElse("");
    }
}
