package dev.pawl.internal.fleet;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules of one setting that a question needs. */
public final class KnownRules {
    /** Of the setting's last change. */
    final long revision;

    /** Changes that are under review, and count as made. */
    public final Map<Conditions, RuleChange> proposed;

    public final Map<Conditions, StoredRule> stored;
    final Set<Conditions> shares = new TreeSet<>(Conditions.byPriority(List.of()));

    /** When each rule is next to change, by its slot. */
    public final Map<Slot, Instant> nextChanges = new HashMap<>();

    public KnownRules(long revision, Map<Conditions, StoredRule> stored, Map<Conditions, RuleChange> proposed) {
        this.revision = revision;
        this.stored = stored;
        this.proposed = proposed;
        Stream.concat(stored.keySet().stream(), proposed.keySet().stream())
                .filter(each -> each.share() != null)
                .forEach(shares::add);
    }

    public @Nullable StoredRule get(Conditions conditions) {
        RuleChange change = proposed.get(conditions);
        return change == null ? stored.get(conditions) : change.after();
    }

    boolean isProposed(Conditions conditions) {
        return proposed.containsKey(conditions);
    }
}
