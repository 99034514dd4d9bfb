package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.Slot;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The context that meets some rules, and as few others as possible. It has only the features that those rules name. Where
 * they have a share, it stands for a value that is only just inside it.
 *
 * @param shares the conditions of those rules that have a share
 */
record Probe(Conditions named, List<Conditions> shares) {
    static final Probe EMPTY = new Probe(Conditions.NONE, List.of());

    /** The probe that also meets this rule; null if no context does. */
    @Nullable
    Probe and(Conditions rule) {
        Slot slot = Slot.of(rule);
        if (slot.named().contradict(named)) {
            return null;
        }
        List<Conditions> all = shares;
        if (slot.sharedBy() != null) {
            all = new ArrayList<>(shares);
            all.add(rule);
        }
        Probe joined = new Probe(named.plus(slot.named()), all);
        return all.stream().allMatch(joined::isInside) ? joined : null;
    }

    /** The same context with only the shares that narrow it, so that probes for the same contexts are equal. */
    Probe simplified() {
        if (shares.isEmpty()) {
            return this;
        }
        List<Conditions> needed = new ArrayList<>(shares.stream()
                .map(rule -> rule.only(List.of(requireNonNull(rule.shareFeature()))))
                .distinct()
                .sorted(Conditions.byPriority(List.of()))
                .toList());
        for (Conditions share : List.copyOf(needed)) {
            List<Conditions> others =
                    needed.stream().filter(other -> !other.equals(share)).toList();
            if (new Probe(named, others).isInside(share)) {
                needed.remove(share);
            }
        }
        return new Probe(named, needed);
    }

    /** Whether the context is inside a rule's share. That is always so if the rule has none. */
    boolean isInside(Conditions rule) {
        ShareCondition share = rule.share();
        if (share == null) {
            return true;
        }
        String feature = requireNonNull(rule.shareFeature());
        String value = named.valueOf(feature);
        if (value != null) {
            return share.holds(value);
        }
        return shares.stream()
                .filter(own -> feature.equals(own.shareFeature()))
                .anyMatch(own -> share.percent == 100 || share.covers(own.share()));
    }
}
