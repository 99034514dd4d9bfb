package dev.pawl.internal.check;

import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.Link;
import dev.pawl.internal.state.State;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the relations that a setting takes part in, without reading those of other settings. */
final class Relations {
    /**
     * Two settings between which some version of the holder declares a relation.
     *
     * @param latest the relation as the latest versions have it; null if only old code has it
     */
    record Pair(
            SettingRow holder,
            Relation relation,
            SettingRow other,
            @Nullable Link latest) {
        SettingRow row(Link.Side side) {
            return side == Link.Side.HOLDER ? holder : other;
        }

        long oppositeOf(long settingId) {
            return settingId == holder.id() ? other.id() : holder.id();
        }

        PairKey key() {
            return new PairKey(holder.id(), relation, other.id());
        }
    }

    record PairKey(long holderId, Relation relation, long otherId) {}

    private final State state;
    private final Map<Long, List<Pair>> declared = new HashMap<>();
    private final Map<Long, List<Pair>> pairs = new HashMap<>();

    Relations(State state) {
        this.state = state;
    }

    List<Pair> of(long settingId) {
        return pairs.computeIfAbsent(settingId, id -> {
            SettingRow row = state.setting(id);
            return row == null
                    ? List.of()
                    : Stream.concat(
                                    declaredBy(row).stream(),
                                    state.holdersOf(row).stream()
                                            .flatMap(holder -> declaredBy(holder).stream())
                                            .filter(pair -> pair.other.id() == id))
                            .toList();
        });
    }

    /** The pairs of any of these settings, each once. */
    Collection<Pair> ofAny(Collection<Long> settingIds) {
        Map<PairKey, Pair> found = new LinkedHashMap<>();
        settingIds.forEach(id -> of(id).forEach(pair -> found.putIfAbsent(pair.key(), pair)));
        return found.values();
    }

    /** These settings, and all that a chain of relations leads to. */
    Set<Long> connectedTo(Collection<Long> settingIds) {
        Set<Long> found = new LinkedHashSet<>(settingIds);
        Deque<Long> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            long id = open.pop();
            of(id).stream().map(pair -> pair.oppositeOf(id)).filter(found::add).forEach(open::add);
        }
        return found;
    }

    /** The relations of a setting's latest version whose other side is missing, or cannot be compared with it. */
    List<Link.Fault> faultsOf(SettingRow holder) {
        List<Link.Fault> faults = new ArrayList<>();
        for (Relation relation : Relation.values()) {
            relation.othersIn(holder.latest()).forEach(name -> resolve(holder, relation, name, faults::add));
        }
        return faults;
    }

    private Optional<Link> resolve(SettingRow holder, Relation relation, String name, Consumer<Link.Fault> faults) {
        SettingRow other = state.named(name);
        return Link.resolve(holder.latest(), relation, name, other == null ? null : other.latest(), List.of(), faults);
    }

    private List<Pair> declaredBy(SettingRow holder) {
        return declared.computeIfAbsent(holder.id(), id -> {
            Map<PairKey, Pair> found = new LinkedHashMap<>();
            for (Relation relation : Relation.values()) {
                Set<String> names = new LinkedHashSet<>(relation.othersIn(holder.latest()));
                Set<String> ofLatest = Set.copyOf(names);
                holder.lineage().versions().forEach(version -> names.addAll(relation.othersIn(version)));
                for (String name : names) {
                    SettingRow other = state.named(name);
                    if (other != null && other.id() != holder.id()) {
                        Pair pair = new Pair(
                                holder,
                                relation,
                                other,
                                ofLatest.contains(name)
                                        ? resolve(holder, relation, name, fault -> {})
                                                .orElse(null)
                                        : null);
                        found.putIfAbsent(pair.key(), pair);
                    }
                }
            }
            return List.copyOf(found.values());
        });
    }
}
