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

/**
 * A stored value with conditions, such as 5 for the tenant acme. Immutable.
 *
 * @since 1.0
 */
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

    /**
     * The full name of the rule's setting.
     *
     * @since 1.1
     */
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
     * Returns the values that older code reads, as text. Each key is a version that an upgrade operation leads to, and
     * its entry is the value for code from before that version. Across a conversion, the entry follows each change that
     * can be converted back exactly. An entry is missing if the rule has never had a value for that code.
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
     * Returns the rule as code at an earlier version reads it, in that version's type and unit. It is empty if that
     * code does not get the rule.
     *
     * @throws PawlException if that version was never stored
     * @since 1.1
     */
    public Optional<Rule> asSeenBy(Version reader) {
        Reader seen = Reader.at(lineage, reader);
        return seen.viewOf(rule).map(visible -> new Rule(visible, seen.view()));
    }

    /**
     * Returns true if code at this version gets the rule's current value. It is false if that code gets an earlier
     * value, or none.
     *
     * @since 1.1
     */
    public boolean reaches(Version reader) {
        return Reader.at(lineage, reader).take(rule).obstacle() == null;
    }

    /**
     * Returns the reason if readers skip this rule. Either the type does not accept its value, or the setting is a
     * secret.
     */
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
