package dev.pawl.internal.store;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.SlotMap;
import dev.pawl.internal.model.StoredRule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds rules by their slots within one transaction. It searches the table until reading all of a setting's rules is quicker. */
public final class StoredRules {
    private static final int MOST_SEARCHES = 50;

    private record Search(long settingId, Conditions named) {}

    private final Reads reads;
    private final Map<Long, SlotMap<List<StoredRule>>> whole = new HashMap<>();
    private final Map<Search, Collection<StoredRule>> found = new HashMap<>();
    private final Map<Long, Integer> searches = new HashMap<>();

    public StoredRules(Reads reads) {
        this.reads = reads;
    }

    /** The rules of a setting that a read can meet together with these conditions. */
    public Collection<StoredRule> beside(long settingId, Conditions named) {
        if (named.equals(Conditions.NONE)) {
            return all(settingId).asMap().values().stream()
                    .flatMap(List::stream)
                    .toList();
        }
        Search search = new Search(settingId, named);
        if (found.containsKey(search)
                || (!whole.containsKey(settingId) && searches.merge(settingId, 1, Integer::sum) <= MOST_SEARCHES)) {
            return found.computeIfAbsent(
                    search,
                    key -> reads.rules(settingId, reads.conditionsBeside(settingId, named))
                            .values());
        }
        SlotMap<List<StoredRule>> all = all(settingId);
        return all.beside(named).stream()
                .flatMap(slot -> requireNonNull(all.get(slot)).stream())
                .toList();
    }

    /** The rules in some slots. A slot has several only if a command before Pawl 1.2 has written a share. */
    Map<Slot, List<StoredRule>> in(SettingRow row, Collection<Slot> slots) {
        Map<Slot, List<StoredRule>> rules = new HashMap<>();
        List<Conditions> plain = slots.stream()
                .filter(slot -> slot.sharedBy() == null)
                .map(Slot::named)
                .toList();
        reads.rules(row.id(), plain).values().forEach(rule -> rules.put(Slot.of(rule.conditions()), List.of(rule)));
        for (Slot slot : slots) {
            if (slot.sharedBy() != null) {
                rules.put(
                        slot,
                        beside(row.id(), slot.named().closedOver(row.latest().features())).stream()
                                .filter(rule -> Slot.of(rule.conditions()).equals(slot))
                                .sorted(Comparator.comparing(StoredRule::conditions, Conditions.byPriority(List.of())))
                                .toList());
            }
        }
        return rules;
    }

    private SlotMap<List<StoredRule>> all(long settingId) {
        return whole.computeIfAbsent(settingId, id -> {
            SlotMap<List<StoredRule>> all = new SlotMap<>();
            reads.rulesOf(id)
                    .forEach(rule -> all.computeIfAbsent(Slot.of(rule.conditions()), () -> new ArrayList<>(1))
                            .add(rule));
            return all;
        });
    }
}
