package dev.pawl.internal.fleet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.GroupOrigin;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.store.Store;
import java.util.Optional;

/** Finds out whether another service uses a group's name. It needs the tables for reports, and says nothing without them. */
public final class OriginCheck {
    private OriginCheck() {}

    /**
     * Returns a message that names both classes.
     *
     * @param notes whether to store the group's origin if it is new. The reporting thread would do that too, but only after
     *     a moment, in which another service may start.
     */
    public static Optional<String> clashOf(GroupProposal group, Store store, boolean notes) {
        GroupOrigin own = group.origin();
        if (own == null) {
            return Optional.empty();
        }
        Optional<GroupOrigins> known = Optional.empty();
        try {
            known = store.read(reads -> reads.fleet().exist()
                    ? Optional.of(GroupOrigins.of(group.title(), reads.fleet()))
                    : Optional.<GroupOrigins>empty());
            if (notes && known.filter(origins -> !origins.has(own)).isPresent()) {
                store.report(tables -> GroupOrigins.of(group.title(), tables).note(own, tables));
            }
        } catch (PawlException noGrant) {
            // The reporting thread says so, and the instance works all the same.
        }
        return known.flatMap(origins -> origins.clashWith(own));
    }
}
