package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.version.Version;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out what is stored for a rule of one setting, given its value and the rule that it replaces. */
public record RuleValues(Lineage lineage) implements Timeline.Successor {
    /**
     * Old code gets the new value where that converts back exactly, and otherwise keeps what it had. A share with no salt
     * keeps the salt that it replaces, so that raising its percentage only adds tenants.
     */
    @Override
    public StoredRule replace(@Nullable StoredRule before, StoredRule given) {
        Eras eras = new Eras(lineage);
        Map<Version, Json> earlier = new HashMap<>(before == null ? Map.of() : eras.earlierValuesOf(before));
        earlier.putAll(given.earlier());
        Conditions conditions = salted(given.conditions(), before);
        return new StoredRule(
                conditions, given.value(), eras.earlierValuesOf(new StoredRule(conditions, given.value(), earlier)));
    }

    /** The first share of a slot has the setting's name as its salt. */
    public Conditions salted(Conditions given, @Nullable StoredRule replaced) {
        return given.withSaltIfNone(
                        replaced == null ? "" : replaced.conditions().salt())
                .withSaltIfNone(lineage.latest().name());
    }

    /** Converts a rule of some version of the setting to the latest; throws if that cannot be done. */
    public StoredRule fromVersion(Version version, StoredRule rule) {
        Definition latest = lineage.latest();
        Version operation = lineage.upgrades().higherKey(version);
        Eras eras = new Eras(lineage);
        if (operation != null && !eras.convertsFrom(operation)) {
            throw new PawlException("The values of " + latest.name() + " have since been converted for version "
                    + operation + ", so the rule " + rule
                    + " would have the old meaning. Set it again, in the current meaning.");
        }
        latest.checkConditions(rule.conditions());
        StoredRule present = operation == null ? rule : eras.toPresent(operation, rule);
        latest.checkRule(type -> present.value());
        return new StoredRule(present.conditions(), present.value(), eras.earlierValuesOf(present));
    }

    /** Converts a step's value as {@link #fromVersion(Version, StoredRule)} does, or marks it as stranded. */
    public ScheduledStep fromVersion(Version version, ScheduledStep step) {
        try {
            return step.rule() == null ? step : step.withRule(fromVersion(version, step.rule()), null);
        } catch (PawlException unusable) {
            return step.withRule(
                    step.rule(), new ScheduledStep.Stranded(version, String.valueOf(unusable.getMessage())));
        }
    }
}
