package dev.pawl;

import dev.pawl.internal.live.Follower;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Carries the changes that the replica finds to the live objects of one bound group. */
final class Binding implements Follower {
    private static final class Slot<T> {
        final ViewBuilder<T> builder;
        final LiveSetting<T> live;

        Slot(ViewBuilder<T> builder, Declaration<T> declaration, Executor notifier) {
            this.builder = builder;
            this.live = new LiveSetting<>(declaration, builder.view(), new Listeners(declaration.name(), notifier));
        }

        boolean publish() {
            return live.show(builder.view());
        }
    }

    final LiveGroup live;
    private final GroupProposal group;
    private final List<Slot<?>> slots = new ArrayList<>();
    private final Map<Declaration<?>, Integer> positions = new HashMap<>();
    private final View<?>[] views;
    private final BitSet touched = new BitSet();
    private final List<Listeners> toTell = new ArrayList<>();

    Binding(
            GroupProposal group,
            List<Declaration<?>> declarations,
            List<LocalValues.Of> local,
            Executor notifier,
            Log log) {
        this.group = group;
        this.views = new View<?>[declarations.size()];
        List<LiveSetting<?>> settings = new ArrayList<>();
        for (Declaration<?> declaration : declarations) {
            int position = slots.size();
            Slot<?> slot = slot(declaration, group.settings().get(position), local.get(position), notifier, log);
            slots.add(slot);
            settings.add(slot.live);
            positions.put(declaration, position);
            views[position] = slot.builder.view();
        }
        this.live = new LiveGroup(
                settings, new GroupSnapshot(0, positions, views.clone()), new Listeners(group.title(), notifier));
    }

    private static <T> Slot<T> slot(
            Declaration<T> declaration, Proposal proposal, LocalValues.Of local, Executor notifier, Log log) {
        return new Slot<>(new ViewBuilder<>(declaration, proposal, local, log), declaration, notifier);
    }

    @Override
    public GroupProposal group() {
        return group;
    }

    @Override
    public void replace(int position, @Nullable Lineage stored, Collection<StoredRule> rules) {
        slots.get(position).builder.replace(stored, rules);
        touched.set(position);
    }

    @Override
    public void change(int position, List<RuleChange> changes) {
        slots.get(position).builder.change(changes);
        touched.set(position);
    }

    @Override
    public void publish(long revision) {
        for (int position = touched.nextSetBit(0); position >= 0; position = touched.nextSetBit(position + 1)) {
            Slot<?> slot = slots.get(position);
            views[position] = slot.builder.view();
            if (slot.publish()) {
                toTell.add(slot.live.listeners);
            }
        }
        touched.clear();
        live.show(new GroupSnapshot(revision, positions, views.clone()));
    }

    @Override
    public void announce() {
        if (!toTell.isEmpty()) {
            toTell.add(live.listeners);
        }
        for (Listeners listeners : toTell) {
            listeners.tell();
        }
        toTell.clear();
    }
}
