package dev.pawl;

import dev.pawl.internal.check.ListedStep;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * A change to a rule that is to be made later. Immutable.
 *
 * <p>A temporary value that a later one has interrupted is listed as a change for the time when it comes back.
 *
 * @since 1.2
 */
public final class ScheduledChange {
    private final ListedStep listed;
    private final ScheduledStep step;

    private ScheduledChange(ListedStep listed) {
        this.listed = listed;
        this.step = listed.upcoming().step();
    }

    static List<ScheduledChange> all(StoredState state) {
        return ListedStep.all(state).stream().map(ScheduledChange::new).toList();
    }

    /** A step from the history. */
    static ScheduledChange of(SettingRow row, ScheduledStep step) {
        return new ScheduledChange(
                new ListedStep(row, new Timeline.Upcoming(step.due(), step, step.rule()), false, false, null));
    }

    /** The id to pass to {@link Edit#cancelScheduled}. It starts with the revision that scheduled the change. */
    public String id() {
        return step.id();
    }

    /** When it is due, by the database's clock. */
    public Instant time() {
        return listed.upcoming().time();
    }

    /** When the scheduled value ends, if it is temporary. */
    public Optional<Instant> until() {
        return isEnd() ? Optional.empty() : Optional.ofNullable(step.until());
    }

    /** Returns true if this ends a temporary value, and puts back the one from before. */
    public boolean isEnd() {
        return step.kind() == ScheduledStep.Kind.END;
    }

    /**
     * Returns true if this is an end at whose time another scheduled value is in force. Its {@linkplain #rule rule} is then
     * the lasting one, which readers do not get at that time.
     *
     * @since 1.3
     */
    public boolean givesWay() {
        return listed.givesWay();
    }

    /** The setting's current name. */
    public String setting() {
        return listed.row().name();
    }

    /** The conditions of the rule. */
    public Context conditions() {
        return new Context(step.conditions());
    }

    /** The rule as it will be, with a value for {@link #version}. It is empty if the rule will be removed. */
    public Optional<Rule> rule() {
        return Optional.ofNullable(listed.upcoming().rule())
                .map(rule -> new Rule(
                        rule,
                        step.stranded() == null
                                ? listed.row().lineage()
                                : listed.row().lineage().until(version())));
    }

    /**
     * The version that the value is for. That is the setting's latest version, unless the value cannot be converted to
     * it. The change is then refused.
     */
    public Version version() {
        Definition latest = listed.row().latest();
        // An earlier version would show the value of a setting that has become a secret.
        return step.stranded() == null || latest.is(Mark.SECRET)
                ? latest.version()
                : step.stranded().version();
    }

    /** Who scheduled it. The change is logged under this name. */
    public String author() {
        return step.origin().by().author();
    }

    /** Whether its time has passed. */
    public boolean isOverdue() {
        return listed.isOverdue();
    }

    /** Says in words why the change is overdue, or why it or its end will be refused as things stand. */
    public Optional<String> problem() {
        return Optional.ofNullable(listed.problem());
    }

    @Override
    public String toString() {
        if (givesWay()) {
            return "At " + time() + ", the temporary value of " + setting() + " " + conditions()
                    + " gives way to another scheduled one.";
        }
        return "At " + time() + ", " + setting() + " " + conditions()
                + rule().map(rule -> (isEnd() ? " goes back to " : " becomes ") + Phrases.brief(rule.value()))
                        .orElse(" is removed")
                + until().map(end -> " until " + end).orElse("") + ".";
    }
}
