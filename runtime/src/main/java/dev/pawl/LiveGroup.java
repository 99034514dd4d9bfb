package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.local.LocalValue;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.read.Binding;
import dev.pawl.internal.read.Listeners;
import dev.pawl.internal.read.View;
import dev.pawl.internal.read.ViewBuilder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A group of settings that a registry keeps up to date.
 *
 * @since 1.0
 */
@CanIgnoreReturnValue
public final class LiveGroup {
    final Binding binding;

    private final Listeners listeners;
    final List<LiveSetting<?>> settings = new ArrayList<>();

    /** The framework that makes this group's config objects, if there is one. */
    volatile Internals.@Nullable Snapshots framework;

    private volatile GroupSnapshot snapshot;

    LiveGroup(GroupProposal group, List<Declaration<?>> declarations, List<LocalValue> local, ReadOptions options) {
        Map<Declaration<?>, Integer> positions = new HashMap<>();
        List<Binding.Slot<?>> slots = new ArrayList<>();
        for (int position = 0; position < declarations.size(); position++) {
            positions.put(declarations.get(position), position);
            slots.add(add(declarations.get(position), group.settings().get(position), local.get(position), options));
        }
        this.listeners = new Listeners(group.title(), options.notifier());
        this.snapshot = new GroupSnapshot(
                0, positions, slots.stream().map(slot -> slot.builder().view()).toArray(View<?>[]::new), null);
        this.binding = new Binding(
                group,
                slots,
                (views, revision) -> snapshot = new GroupSnapshot(revision, positions, views, options.requests()),
                listeners);
    }

    private <T> Binding.Slot<T> add(
            Declaration<T> declaration, Proposal proposal, LocalValue local, ReadOptions options) {
        ViewBuilder<T> builder = new ViewBuilder<>(
                proposal,
                declaration.type()::decode,
                declaration.type().isMutable,
                declaration::defaultValue,
                local,
                options.ownDefaults(),
                options.process().features,
                options.log());
        Listeners own = new Listeners(declaration.name(), options.notifier());
        LiveSetting<T> live = new LiveSetting<>(declaration, builder, own, options.requests());
        settings.add(live);
        return new Binding.Slot<>(
                builder, declaration.description(), declaration.type().codec::encode, live::show, own);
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

    /**
     * Returns the values of all settings at one revision. Use it for values that must fit together, because a change
     * can arrive between two separate reads.
     */
    public GroupSnapshot snapshot() {
        return snapshot;
    }

    /** Calls a listener after any setting of the group has changed. See {@link LiveSetting#onChange}. */
    public Subscription onChange(Runnable listener) {
        return new Subscription(listeners.add(listener));
    }
}
