package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one reader may see of a stored setting, so that it never gets a value in a meaning that its code does not know.
 *
 * @param basis the version whose features and default hold for the reader
 * @param values gives a rule's value for the reader
 */
public record Perspective(Definition basis, Lens values) {
    /** How a reader sees rules. */
    public interface Lens {
        @Nullable
        Json valueOf(StoredRule rule);
    }

    /** A writer that knows nothing of secrets may have stored a rule for one, which no reader takes. */
    public static Perspective of(Proposal reader, @Nullable Lineage stored) {
        Perspective seen = byVersions(reader, stored);
        return reader.definition().is(Mark.SECRET) || seen.basis.is(Mark.SECRET)
                ? new Perspective(seen.basis, rule -> null)
                : seen;
    }

    private static Perspective byVersions(Proposal reader, @Nullable Lineage stored) {
        Definition own = reader.definition();
        if (stored == null || !Rulebook.shareOperations(stored, reader)) {
            return new Perspective(own, rule -> null);
        }
        Version latest = stored.latest().version();
        if (Versions.isBelow(latest, own.version())) {
            // The reader could not store its version, so it converts for itself.
            List<Version> operations = reader.operationsAfter(latest);
            Eras eras = new Eras(stored.continuedBy(reader.lineage()));
            return new Perspective(
                    own,
                    rule -> operations.isEmpty()
                            ? rule.value()
                            : RuleMigration.convert(rule, reader, operations, eras)
                                    .value());
        }
        Map.Entry<Version, Version> barrier = stored.upgrades().higherEntry(own.version());
        if (barrier == null) {
            return new Perspective(stored.latest(), StoredRule::value);
        }
        Definition then = stored.find(barrier.getValue())
                .filter(source -> !Versions.isBelow(source.version(), own.version()))
                .orElse(own);
        Eras eras = new Eras(stored);
        return new Perspective(then, rule -> eras.earlierValuesOf(rule).get(barrier.getKey()));
    }

    /** A rule's value for the reader, or null if it must not see the rule; throws if the reader cannot convert it. */
    public @Nullable Json valueOf(StoredRule rule) {
        return values.valueOf(rule);
    }

    /** Whether the reader has the same value, or none, before and after a change. */
    public boolean hides(RuleChange change) {
        try {
            return Objects.equals(
                    change.before() == null ? null : valueOf(change.before()),
                    change.after() == null ? null : valueOf(change.after()));
        } catch (PawlException cannotConvert) {
            return false;
        }
    }
}
