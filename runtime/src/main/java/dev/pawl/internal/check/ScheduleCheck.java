package dev.pawl.internal.check;

import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ScheduledStep.Kind;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.ScheduleEncoder;
import dev.pawl.internal.store.SettingRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Checks each rule's own schedule: that it can be stored, and what an edit does to the steps that were there. */
public final class ScheduleCheck {
    private static final int MOST_STEPS = 10_000;

    private final Draft draft;
    private final List<Finding> findings = new ArrayList<>();
    private final Map<Instant, Boolean> isNext = new HashMap<>();

    public ScheduleCheck(Draft draft) {
        this.draft = draft;
    }

    public List<Finding> findings() {
        for (RuleUpdate update : draft.rules()) {
            if (draft.purpose() != Draft.Purpose.TIMER && update.after().hasSteps()) {
                checkLimits(update);
            }
            if (draft.purpose() == Draft.Purpose.EDIT
                    && (update.before().hasSteps() || update.after().hasSteps())) {
                tellOfEarlierSteps(update);
                tellOfValuesCutShort(update);
                checkRemovals(update);
            }
        }
        return findings;
    }

    public static String noSuchRule(SettingRow row, Conditions conditions) {
        return row.name() + " has no rule " + conditions + ". Give the conditions of one that it has.";
    }

    static String tooLarge(SettingRow row, ScheduledStep step) {
        return (step.kind() == Kind.END
                        ? "A temporary value of " + row.name() + " and the value that comes back are together"
                        : "The scheduled value of " + row.name() + " is")
                + " larger than the limit of 1 MiB on a scheduled change. Keep the data elsewhere, and its address in the setting.";
    }

    private void checkLimits(RuleUpdate update) {
        List<ScheduledStep> steps = update.after().steps();
        if (steps.size() > MOST_STEPS && steps.size() > update.before().steps().size()) {
            add(
                    Finding.Kind.PAST_A_LIMIT,
                    update.subject(),
                    "The rule " + update.conditions() + " of " + update.row().name() + " would have " + steps.size()
                            + " scheduled changes, and the limit is " + MOST_STEPS
                            + ". Schedule the later ones when the first have been made.");
        }
        Set<ScheduledStep> known = Collections.newSetFromMap(new IdentityHashMap<>());
        known.addAll(update.before().steps());
        ScheduleEncoder encoder = new ScheduleEncoder(update.row());
        steps.stream()
                .filter(step -> !known.contains(step) && !encoder.fits(step, update.after()))
                .findFirst()
                .ifPresent(step -> add(
                        Finding.Kind.PAST_A_LIMIT,
                        update.subject().at(step.due()),
                        tooLarge(update.row(), step)
                                + (step.isNew() ? "" : " Or cancel the scheduled change " + step.id() + ".")));
    }

    /**
     * Refuses a scheduled removal of a rule that does not exist, unless an earlier change could still create that
     * rule.
     */
    private void checkRemovals(RuleUpdate update) {
        update.after().pending().stream()
                .filter(step -> step.rule() == null && step.origin().equals(draft.origin()))
                .findFirst()
                .filter(step -> !update.after().hasRuleBefore(step.start()))
                .ifPresent(step -> {
                    Finding.Subject subject = update.subject().at(step.start());
                    if (isNext.computeIfAbsent(step.start(), draft::isNextChangeAt)) {
                        add(Finding.Kind.BAD_INPUT, subject, noSuchRule(update.row(), step.conditions()));
                    } else {
                        add(
                                Finding.Kind.IDLE_STEP,
                                subject,
                                "As things stand, " + update.row().name() + " has no rule " + step.conditions()
                                        + " to remove at " + step.start() + ".");
                    }
                });
    }

    private void tellOfEarlierSteps(RuleUpdate update) {
        Set<String> kept =
                update.after().steps().stream().map(ScheduledStep::id).collect(toSet());
        StoredRule replaced = update.before().inForce();
        for (ScheduledStep step : update.before().steps()) {
            if (draft.isCancelled(step) && !kept.contains(step.id())) {
                continue;
            }
            Finding.Subject subject = update.subject().at(step.due());
            String words = step.describe(update.row().name());
            if (kept.contains(step.id())) {
                if (update.intent() != RuleUpdate.Intent.SCHEDULE_ONLY) {
                    findings.add(new Finding(
                                    Finding.Kind.KEEPS_STEP,
                                    subject,
                                    "The scheduled change " + step.id() + " stands: " + words + ".")
                            .with(new Remedy.Cancel(step.id())));
                }
            } else if (step.kind() != Kind.END || update.after().end() == null) {
                add(
                        Finding.Kind.DROPS_STEP,
                        subject,
                        "This drops the scheduled change " + step.id() + ": " + words + ".");
            } else if (!StoredRule.areAlike(replaced, update.after().inForce())) {
                add(
                        Finding.Kind.DROPS_STEP,
                        subject,
                        "This replaces the temporary value that " + update.row().name() + " "
                                + conditionsOf(step, update.before()) + " had until " + step.due() + ".");
            }
        }
    }

    /** Warns that a scheduled change with no end also ends each temporary value that is open at its time. */
    private void tellOfValuesCutShort(RuleUpdate update) {
        List<ScheduledStep> open = new ArrayList<>();
        for (ScheduledStep step : update.after().steps()) {
            if (step.until() != null) {
                open.add(step);
                continue;
            }
            for (ScheduledStep window : open) {
                if (!window.endsBy(step.start()) && (step.isNew() || window.isNew())) {
                    add(
                            Finding.Kind.DROPS_STEP,
                            update.subject().at(step.start()),
                            "At " + step.start() + (step.isNew() ? " this" : " the scheduled change " + step.id())
                                    + " cuts short the value that "
                                    + update.row().name() + " " + conditionsOf(window, update.after()) + " has until "
                                    + window.until()
                                    + ". That value does not come back.");
                }
            }
            open.clear();
        }
    }

    /**
     * The conditions of a temporary value. Its end has those of the lasting value, which may have another percentage.
     */
    private static Conditions conditionsOf(ScheduledStep window, Timeline timeline) {
        return window.kind() == Kind.END && timeline.inForce() != null
                ? timeline.inForce().conditions()
                : window.conditions();
    }

    private void add(Finding.Kind kind, Finding.Subject subject, String message) {
        findings.add(new Finding(kind, subject, message));
    }
}
