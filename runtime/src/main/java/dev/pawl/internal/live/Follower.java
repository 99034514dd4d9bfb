package dev.pawl.internal.live;

import dev.pawl.internal.fleet.Reporter;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A bound group. The replica calls it from one thread at a time, and nothing shows before {@link #publish}. */
public interface Follower extends Reporter.Source {
    GroupProposal group();

    /** The setting at this position of the group is now stored like this, or not at all. */
    void replace(int position, @Nullable Lineage stored, Collection<StoredRule> rules);

    /** Some rules of the setting at this position have changed, in this order. */
    void change(int position, List<RuleChange> changes);

    /** Shows readers everything since the last call, as one snapshot. */
    void publish(long revision);

    /** Tells listeners of what was published. */
    void announce();
}
