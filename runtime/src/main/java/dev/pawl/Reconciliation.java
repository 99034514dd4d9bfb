package dev.pawl;

import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.write.SettingPlan;
import dev.pawl.version.Difference;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Optional;

/**
 * The result of comparing one declaration with the registry, as {@code declare} and {@code plan} do. Immutable.
 *
 * @since 1.0
 */
public final class Reconciliation {
    private final SettingPlan plan;

    private final List<String> unreadable;

    Reconciliation(SettingPlan plan) {
        this(plan, List.of());
    }

    Reconciliation(SettingPlan plan, List<String> unreadable) {
        this.plan = plan;
        this.unreadable = unreadable;
    }

    /** The declared name. */
    public String name() {
        return plan.verdict().proposal().name();
    }

    /** The declared version. */
    public Version version() {
        return plan.verdict().proposal().version();
    }

    /** The version that the registry had before, if the names led to one setting. */
    public Optional<Version> storedVersion() {
        return Optional.ofNullable(plan.row()).map(row -> row.latest().version());
    }

    /** The outcome for this setting. In a group, it takes effect only if the group's own outcome is no refusal. */
    public Outcome outcome() {
        return plan.verdict().outcome();
    }

    /** How the declaration differs from the stored version; for a lower version, what has changed since. */
    public List<Difference> differences() {
        return List.copyOf(plan.verdict().differences());
    }

    /** Whether the declaration differs from what was stored under its own version. An outdated one may. */
    public boolean differsFromItsVersion() {
        Verdict.Finding finding = plan.verdict().finding();
        return finding == Verdict.Finding.LOWER_AND_ALTERED || finding == Verdict.Finding.UNVERSIONED_CHANGE;
    }

    /**
     * Returns true if this code would start, but would read no rule. That happens when the stored values went through other
     * upgrade operations than it declares, as after a branch was deployed and then changed.
     *
     * @since 1.3
     */
    public boolean ignoresRules() {
        Lineage stored = plan.verdict().stored();
        return stored != null
                && !outcome().isRefusal()
                && !Rulebook.shareOperations(stored, plan.verdict().proposal());
    }

    /**
     * Returns a message for each stored rule that prevents the new version. It has the rule's conditions, its value and
     * the cause. A value that is scheduled, or that will come back, counts as a rule, and is named by its change's id.
     */
    public List<String> conflicts() {
        return plan.verdict().finding() == Verdict.Finding.RELATION
                        || plan.verdict().finding() == Verdict.Finding.PAST_A_LIMIT
                ? List.copyOf(plan.verdict().details())
                : plan.migration().conflicts();
    }

    /**
     * Returns a message for each rule that fits the type, but that your classes refuse, as a record's constructor or an
     * adapter can. Readers would skip such a rule. Only {@link Registry#plan(SettingGroup)} and {@link
     * Registry#plan(Declaration)} look for them.
     *
     * @since 1.1
     */
    public List<String> unreadableRules() {
        return unreadable;
    }

    /** The rules that upgrade operations converted or made, with their {@linkplain Rule#earlierValues values before}. */
    public List<Rule> upgradedRules() {
        return plan.verdict().writes()
                ? Rule.sorted(plan.migration().converted(), plan.verdict().result())
                : List.of();
    }

    /** The upgrade operations that a {@linkplain Registry#plan(Path) plan of a lock} could not try, by their versions. */
    public List<Version> uncheckedUpgrades() {
        return plan.migration().unchecked();
    }

    /**
     * Returns warnings that do not prevent the change, such as that the registry has run a different version of an
     * upgrade method.
     *
     * @since 1.1
     */
    public List<String> warnings() {
        return plan.warnings();
    }

    /** Explains the outcome in words: the cause, the differences, the rules that prevent it, and the fix. */
    public String message() {
        return plan.verdict().message();
    }

    @Override
    public String toString() {
        return outcome() + ": " + message();
    }
}
