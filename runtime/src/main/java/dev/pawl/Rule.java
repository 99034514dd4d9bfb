package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Version;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A stored rule: a value that holds where its conditions are met. Immutable. */
public final class Rule {
    private final StoredRule rule;
    private final Lineage lineage;

    Rule(StoredRule rule, Lineage lineage) {
        this.rule = rule;
        this.lineage = lineage;
    }

    /** The rules from the highest priority to the lowest. */
    static List<Rule> sorted(Collection<StoredRule> rules, Lineage lineage) {
        return rules.stream()
                .sorted(Comparator.comparing(
                        StoredRule::conditions,
                        Conditions.byPriority(lineage.latest().features())))
                .map(rule -> new Rule(rule, lineage))
                .toList();
    }

    /** The full name of the rule's setting. */
    public String setting() {
        return lineage.latest().name();
    }

    /** The feature values that a context must have; empty for a rule that holds everywhere. */
    public Context conditions() {
        return new Context(rule.conditions());
    }

    /** The value as text, which the setting's {@link SettingType#read} turns into a value; for a secret, {@code (secret)}. */
    public String value() {
        return lineage.latest().is(Mark.SECRET)
                ? "(" + Mark.SECRET + ")"
                : TextForm.write(lineage.latest().type(), rule.value());
    }

    /**
     * The value that this rule had before each upgrade operation, as text, by the version that the operation leads to.
     * That is what older code reads. Across a conversion it follows each change that has an exact form there. There is no
     * entry where the rule has never had one.
     */
    public SortedMap<Version, String> earlierValues() {
        SortedMap<Version, String> values = new TreeMap<>();
        new Eras(lineage).earlierValuesOf(rule).forEach((operation, value) -> {
            Shape type = Optional.ofNullable(lineage.upgrades().get(operation))
                    .flatMap(lineage::find)
                    .map(Definition::type)
                    .orElse(Scalar.STR);
            values.put(operation, TextForm.write(type, value));
        });
        return Collections.unmodifiableSortedMap(values);
    }

    /**
     * The rule as code at one of the setting's stored versions has it, in its own type and meaning; empty if that code does not get it.
     *
     * @throws PawlException if that version was never stored
     */
    public Optional<Rule> asSeenBy(Version reader) {
        Reader seen = Reader.at(lineage, reader);
        return seen.viewOf(rule).map(visible -> new Rule(visible, seen.view()));
    }

    /** Whether code at one of the stored versions gets this very value, and not one from before an upgrade operation, or none. */
    public boolean reaches(Version reader) {
        return Reader.at(lineage, reader).take(rule).obstacle() == null;
    }

    /** Why readers skip this rule, if they do: its type does not accept its value, or its setting is a secret. */
    public Optional<String> fault() {
        return Optional.ofNullable(
                Reader.at(lineage, lineage.latest().version()).take(rule).obstacle());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rule that && setting().equals(that.setting()) && rule.equals(that.rule);
    }

    @Override
    public int hashCode() {
        return 31 * setting().hashCode() + rule.hashCode();
    }

    @Override
    public String toString() {
        return rule.conditions() + " = " + value();
    }
}
