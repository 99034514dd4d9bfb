package dev.pawl;

import dev.pawl.error.PawlException;
import java.util.List;

/** A bound group, which follows its registry. */
public final class LiveGroup {
    final Listeners listeners;
    private final List<LiveSetting<?>> settings;
    private volatile GroupSnapshot snapshot;

    LiveGroup(List<LiveSetting<?>> settings, GroupSnapshot snapshot, Listeners listeners) {
        this.settings = settings;
        this.snapshot = snapshot;
        this.listeners = listeners;
    }

    /**
     * One of the group's settings.
     *
     * @throws PawlException unless the declaration is one of the objects that the group was made of
     */
    @SuppressWarnings("unchecked") // The setting at a declaration's position was made from that declaration.
    public <T> LiveSetting<T> setting(Declaration<T> declaration) {
        return (LiveSetting<T>) settings.get(snapshot.positionOf(declaration));
    }

    /** All settings at one revision. Two separate reads may fall on either side of a change; two of one snapshot cannot. */
    public GroupSnapshot snapshot() {
        return snapshot;
    }

    /** As {@link LiveSetting#onChange}, for any of the group's settings. */
    public Subscription onChange(Runnable listener) {
        return listeners.add(listener);
    }

    void show(GroupSnapshot next) {
        snapshot = next;
    }
}
