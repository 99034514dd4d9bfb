package dev.pawl.internal.write;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.type.Shape;
import dev.pawl.version.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One step of an edit.
 *
 * @param via the declaration that the caller wrote through, if it gave one in place of a name
 * @param at when it is made; null for now
 * @param until when it ends, unless it has a {@code length} or no end
 */
public record RuleEdit(
        String setting,
        @Nullable Proposal via,
        Action action,
        @Nullable Instant at,
        @Nullable Instant until,
        @Nullable Duration length) {
    public RuleEdit(String setting, @Nullable Proposal via, Action action) {
        this(setting, via, action, null, null, null);
    }

    boolean hasEnd() {
        return until != null || length != null;
    }

    public sealed interface Action {}

    /** An action on the rule with some conditions. */
    public sealed interface OnRule extends Action {
        Conditions conditions();
    }

    /** Sets a rule to the value that the function makes for the stored type. */
    public record Put(Conditions conditions, Function<Shape, Json> value) implements OnRule {}

    /** Sets what the readers of an earlier version get of a rule that exists. */
    public record PutFor(Version reader, Conditions conditions, Function<Shape, Json> value) implements OnRule {}

    /** Removes a rule; if it is {@code required} and absent, the edit is refused. */
    public record Remove(Conditions conditions, boolean required) implements OnRule {}

    /** Takes a step off the schedule. */
    public record Cancel(String id) implements Action {}

    /** Refuses the edit if the setting has changed after this revision. */
    public record Expect(long revision) implements Action {}
}
