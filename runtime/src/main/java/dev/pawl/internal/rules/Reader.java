package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.Values;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Code at one version of a setting, and what it makes of each stored rule. It never gets a value in a meaning that it does not know.
 *
 * @param own the version in its code
 * @param basis the version whose features and default hold for it
 */
public record Reader(Definition own, Definition basis, Lineage stored, Function<StoredRule, @Nullable Json> values) {
    /**
     * The value that a reader gets from one rule, and why it is not the present one.
     *
     * @param value null if it ignores the rule
     * @param barrier the operation that the rule's present value does not get back across, if there is one
     * @param obstacle why it lacks the present value; null if it has it
     */
    public record Take(
            @Nullable Json value,
            @Nullable Version barrier,
            @Nullable String obstacle) {}

    /** The reader for the code that has declared this proposal. */
    public static Reader of(Proposal code, @Nullable Lineage stored) {
        Definition own = code.definition();
        if (stored == null || !Rulebook.shareOperations(stored, code)) {
            return new Reader(own, own, code.lineage(), rule -> null);
        } else if (!Versions.isBelow(stored.latest().version(), own.version())) {
            return of(own, stored, stored);
        }
        // The registry lacks this code's version, so the code converts the stored values in memory.
        List<Version> operations = code.operationsAfter(stored.latest().version());
        Eras eras = new Eras(stored.continuedBy(code.lineage()));
        Function<StoredRule, @Nullable Json> converted =
                rule -> RuleMigration.convert(rule, code, operations, eras).value();
        return new Reader(own, own, stored, operations.isEmpty() ? StoredRule::value : converted);
    }

    /** Code at a stored version; throws if there is no such version. */
    public static Reader at(Lineage stored, Version version) {
        return of(stored.get(version), stored, stored);
    }

    /** {@code known} is the stored lineage with only the conversions that the reader's release of Pawl can run. */
    public static Reader of(Definition own, Lineage stored, Lineage known) {
        Version operation = stored.upgrades().higherKey(own.version());
        if (operation == null) {
            return new Reader(own, stored.latest(), stored, StoredRule::value);
        }
        Eras eras = new Eras(known);
        Definition basis = eras.before(operation)
                .filter(last -> !Versions.isBelow(last.version(), own.version()))
                .orElse(own);
        return new Reader(own, basis, stored, rule -> eras.earlierValuesOf(rule).get(operation));
    }

    /** A rule's value for the reader, or null if it must not see the rule; throws if the reader cannot convert it. */
    public @Nullable Json valueOf(@Nullable StoredRule rule) {
        // A writer that knows nothing of secrets may have stored a rule for one.
        return rule == null || isSecret() ? null : values.apply(rule);
    }

    public boolean isSecret() {
        return own.is(Mark.SECRET) || basis.is(Mark.SECRET);
    }

    /** Whether the reader has the same value, or none, before and after a change. */
    public boolean isUnaffectedBy(RuleChange change) {
        try {
            return Objects.equals(valueOf(change.before()), valueOf(change.after()));
        } catch (PawlException cannotConvert) {
            return false;
        }
    }

    public Take take(StoredRule rule) {
        return take(
                operation() == null ? new Eras.Trace(rule, Map.of(), null) : new Eras(stored).trace(rule),
                valueOf(rule));
    }

    /** As {@link #take(StoredRule)}, for a reader {@linkplain #at at a stored version}. It runs no conversion again. */
    public Take take(Eras.Trace trace) {
        Version operation = operation();
        return take(
                trace,
                isSecret()
                        ? null
                        : operation == null
                                ? trace.rule().value()
                                : trace.earlier().get(operation));
    }

    private Take take(Eras.Trace trace, @Nullable Json value) {
        String refusal = refusal(trace.rule().conditions(), value);
        Json taken = refusal == null ? value : null;
        Version operation = operation();
        Version barrier = trace.barrier();
        if (operation == null) {
            return new Take(taken, null, refusal);
        } else if (barrier != null && Versions.isBelow(own.version(), barrier)) {
            String cause = stored.conversions().containsKey(barrier)
                    ? "the value has no exact form before version "
                    : "an upgrade method converts the values to version ";
            return new Take(taken, barrier, cause + barrier);
        } else if (!Objects.equals(value, trace.earlier().get(operation))) {
            return new Take(
                    taken,
                    operation,
                    "its release of Pawl cannot run the conversion, and neither could the rule's writer");
        }
        return new Take(taken, null, refusal);
    }

    /** The first operation after the reader's version; null if it reads present values, or no rules at all. */
    public @Nullable Version operation() {
        return isSecret() ? null : stored.upgrades().higherKey(own.version());
    }

    /** Why the reader skips a rule that has this value for it; null if it does not. */
    private @Nullable String refusal(Conditions conditions, @Nullable Json value) {
        String feature = conditions.featureOutside(basis.features());
        if (isSecret()) {
            return "A secret has no rules. Remove it, and replace the secret.";
        } else if (feature != null) {
            return "Its code has no feature " + Phrases.quote(feature) + ".";
        }
        return value == null ? null : Values.ruleMisfit(own.type(), value).orElse(null);
    }

    /** The rule in the reader's own meaning, if it gets it. */
    public Optional<StoredRule> viewOf(StoredRule rule) {
        return Optional.ofNullable(take(rule).value()).map(value -> new StoredRule(rule.conditions(), value, Map.of()));
    }

    /** Its value where no rule applies. */
    public Json fallback() {
        return (Values.misfit(own.type(), basis.defaultValue()).isEmpty() ? basis : own).defaultValue();
    }

    /** The setting as the reader has it: its own version alone, with the default and the features that hold for it now. */
    public Lineage view() {
        return Lineage.of(List.of(own.withDefault(fallback()).withFeatures(basis.features())), List.of());
    }
}
