package dev.pawl.internal.read;

import dev.pawl.internal.fleet.Reporter;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.LocalValue;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.write.GroupPlan;
import dev.pawl.internal.write.SettingPlan;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Passes the replica's changes on to the live objects of one bound group. One thread calls it at a time, and readers
 * see nothing before {@link #publish}.
 */
public final class Binding implements Reporter.Source {
    /**
     * One setting of the group.
     *
     * @param show gives its readers a view, and tells whether that is new to them
     */
    public record Slot<T>(
            ViewBuilder<T> builder,
            String description,
            Function<Object, Json> encode,
            Predicate<View<T>> show,
            Listeners listeners) {
        boolean publish() {
            return show.test(builder.view());
        }
    }

    private final GroupProposal group;
    private final List<Slot<?>> slots;
    private final ObjLongConsumer<View<?>[]> showSnapshot;
    private final Listeners groupListeners;
    private final View<?>[] views;
    private final Report.Setting[] reports;
    private volatile List<Report.Setting> reported = List.of();
    private volatile long readOnceAt;
    private boolean hasRelations;
    private final Log breaches = Log.limited();
    private volatile @Nullable BrokenRelations broken;
    private @Nullable Runnable screen;
    private final BitSet touched = new BitSet();
    private final List<Listeners> toTell = new ArrayList<>();

    /** {@code showSnapshot} gets the views of all slots, with their revision. */
    public Binding(
            GroupProposal group,
            List<Slot<?>> slots,
            ObjLongConsumer<View<?>[]> showSnapshot,
            Listeners groupListeners) {
        for (Proposal setting : group.settings()) {
            hasRelations |= Relation.anyIn(setting.definition());
        }
        this.group = group;
        this.slots = slots;
        this.showSnapshot = showSnapshot;
        this.groupListeners = groupListeners;
        this.views = slots.stream().map(slot -> slot.builder().view()).toArray(View<?>[]::new);
        this.reports = new Report.Setting[slots.size()];
    }

    @Override
    public Report.Group report() {
        List<Report.Listener> listeners = new ArrayList<>(groupListeners.report());
        slots.forEach(slot -> listeners.addAll(slot.listeners().report()));
        return new Report.Group(
                group.name(),
                Objects.toString(group.release(), null),
                readOnceAt,
                reported,
                brokenRelations(),
                listeners);
    }

    public List<Report.Setting> reportedSettings() {
        return reported;
    }

    /** Returns the relations that the group's values break, and logs each one the first time. */
    public List<Report.BrokenRelation> brokenRelations() {
        BrokenRelations now = broken;
        return now == null ? List.of() : now.get();
    }

    /** From now on, skips the rules that a framework objects to. */
    public void screenFor(Host.Guest guest, Conditions process) {
        List<Host.Setting> settings =
                slots.stream().<Host.Setting>map(Slot::builder).toList();
        screen = () -> guest.screen(process, settings);
    }

    /** The local defaults are now these, by position. Overrides stay as they were. */
    public void replaceLocalDefaults(List<LocalValue> found) {
        for (int position = 0; position < slots.size(); position++) {
            slots.get(position).builder.replaceLocalDefault(found.get(position).localDefault());
        }
        touched.set(0, slots.size());
    }

    public void markReadOnce(long revision) {
        readOnceAt = revision;
    }

    @Override
    public Map<String, String> descriptions() {
        Map<String, String> descriptions = new HashMap<>();
        for (int position = 0; position < slots.size(); position++) {
            descriptions.put(
                    group.settings().get(position).name(), slots.get(position).description());
        }
        return descriptions;
    }

    @Override
    public GroupProposal group() {
        return group;
    }

    /**
     * Keeps the rules that a plan's merges have made. They are served from memory if the plan cannot be stored, as
     * while the database is down.
     */
    public void expectMerges(GroupPlan plan) {
        for (int position = 0; position < slots.size(); position++) {
            SettingPlan setting = plan.settings().get(position);
            if (setting.verdict()
                    .proposal()
                    .mergeAfter(setting.verdict().stored())
                    .isPresent()) {
                slots.get(position).builder.expectMerged(setting.migration().converted());
            }
        }
    }

    /** The setting at this position of the group is now stored like this, or not at all. */
    public void replace(int position, @Nullable Lineage stored, Collection<StoredRule> rules) {
        slots.get(position).builder.replace(stored, rules);
        touched.set(position);
    }

    public void change(int position, List<RuleChange> changes) {
        slots.get(position).builder.change(changes);
        touched.set(position);
    }

    /** Shows readers everything since the last call, as one snapshot. */
    public void publish(long revision) {
        if (screen != null) {
            screen.run();
            touched.set(0, slots.size());
        }
        for (int position = touched.nextSetBit(0); position >= 0; position = touched.nextSetBit(position + 1)) {
            Slot<?> slot = slots.get(position);
            views[position] = slot.builder.view();
            reports[position] = slot.builder.report();
            if (slot.publish()) {
                slot.listeners().noteChange(revision);
                groupListeners.noteChange(revision);
                toTell.add(slot.listeners());
            }
        }
        touched.clear();
        reported = List.of(reports);
        broken = hasRelations ? new BrokenRelations(slots, views.clone(), breaches) : null;
        showSnapshot.accept(views.clone(), revision);
    }

    public void announce() {
        if (!toTell.isEmpty()) {
            toTell.add(groupListeners);
        }
        toTell.forEach(Listeners::tell);
        toTell.clear();
    }
}
