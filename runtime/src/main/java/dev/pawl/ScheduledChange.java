package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.TimedChange;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.write.RuleEdits;
import dev.pawl.internal.write.Schedule;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A change to a rule that is to be made later. Immutable. */
public final class ScheduledChange {
    private final TimedChange timed;
    private final SettingRow row;
    private @Nullable Rule rule;
    private Version version;
    private final boolean isOverdue;
    private final @Nullable String problem;

    private ScheduledChange(TimedChange timed, SettingRow row, boolean isOverdue, @Nullable String problem) {
        this.timed = timed;
        this.row = row;
        this.isOverdue = isOverdue;
        this.problem = problem;
        this.version = row.latest().version();
        StoredRule after = timed.change().after();
        try {
            rule = after == null
                    ? null
                    : new Rule(RuleEdits.inPresent(after, timed.change().version(), row), row.lineage());
        } catch (PawlException refused) {
            version = row.latest().is(Mark.SECRET) ? version : timed.change().version();
            rule = new Rule(requireNonNull(after), row.lineage().until(version));
        }
    }

    static List<ScheduledChange> all(Reads reads) {
        Schedule schedule = new Schedule(reads);
        List<ScheduledChange> all = new ArrayList<>();
        for (List<TimedChange> group : schedule.groups()) {
            Instant now = reads.fleet().now();
            boolean isOverdue = !group.get(0).due().isAfter(now);
            schedule.judge(group, now).forEach((part, refusal) -> {
                String problem = !refusal.isEmpty()
                        ? (isOverdue ? "It is refused. " : "As things stand, it will be refused. ") + refusal
                        : isOverdue
                                ? "No instance has made it yet. That takes one on Pawl 1.2 or later that runs and may write."
                                : null;
                for (TimedChange timed : part) {
                    if (schedule.stands(timed)) {
                        all.add(new ScheduledChange(
                                timed, requireNonNull(schedule.settingOf(timed)), isOverdue, problem));
                    }
                }
            });
        }
        return List.copyOf(all);
    }

    /** The id to pass to {@link Edit#cancelScheduled}. It starts with the revision that scheduled the change. */
    public String id() {
        return timed.id();
    }

    /** When it is due, by the database's clock. */
    public Instant time() {
        return timed.due();
    }

    /** When the scheduled value ends, if it is temporary. */
    public Optional<Instant> until() {
        return Optional.ofNullable(timed.until());
    }

    /** Returns true if this ends a temporary value, and puts back the one from before. */
    public boolean isEnd() {
        return timed.ends();
    }

    /** The setting's current name. */
    public String setting() {
        return row.name();
    }

    /** The conditions of the rule. */
    public Context conditions() {
        return new Context(timed.change().conditions());
    }

    /** The rule as it will be, with a value for {@link #version}. It is empty if the rule will be removed. */
    public Optional<Rule> rule() {
        return Optional.ofNullable(rule);
    }

    /**
     * The version that the value is for. That is the setting's latest version, unless the value cannot be converted to
     * it. The change is then refused.
     */
    public Version version() {
        return version;
    }

    /** Who scheduled it. The change is logged under this name. */
    public String author() {
        return timed.by().author();
    }

    /** Whether its time has passed. */
    public boolean isOverdue() {
        return isOverdue;
    }

    /** Says in words why the change is overdue, or why it would be refused now. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public String toString() {
        return "At " + time() + ", " + setting() + " " + conditions()
                + (rule == null
                        ? " is removed"
                        : (isEnd() ? " goes back to " : " becomes ") + Phrases.brief(rule.value()))
                + (timed.until() == null ? "" : " until " + timed.until()) + ".";
    }
}
