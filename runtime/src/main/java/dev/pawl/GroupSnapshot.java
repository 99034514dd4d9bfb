package dev.pawl;

import dev.pawl.error.PawlException;
import java.util.Map;

/** The settings of a bound group at one revision. Immutable. */
public final class GroupSnapshot {
    private final long revision;
    private final Map<Declaration<?>, Integer> positions;
    private final View<?>[] views;

    GroupSnapshot(long revision, Map<Declaration<?>, Integer> positions, View<?>[] views) {
        this.revision = revision;
        this.positions = positions;
        this.views = views;
    }

    /** The registry's revision when this snapshot was made. */
    public long revision() {
        return revision;
    }

    /**
     * A setting's value for a context.
     *
     * @throws PawlException unless the declaration is one of the objects that the group was made of
     */
    @SuppressWarnings("unchecked") // The view at a declaration's position was made from that declaration.
    public <T> T get(Declaration<T> declaration, Context context) {
        return (T) views[positionOf(declaration)].get(context);
    }

    int positionOf(Declaration<?> declaration) {
        Integer position = positions.get(declaration);
        if (position == null) {
            throw new PawlException("This declaration of " + declaration.name()
                    + " is not in the group. Pass the object that the group was made of.");
        }
        return position;
    }
}
