package dev.pawl.internal.model;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map by slot that finds the slots which one read can meet together with some conditions, without trying the others. */
public final class SlotMap<V> {
    private final Map<Slot, V> values = new LinkedHashMap<>();

    /** The slots by the features that they name. It is built at the first search. */
    private @Nullable Map<Set<String>, Family> families;

    /** Slots that name the same features. */
    private static final class Family {
        /** For each set of features that a search has given, the slots by their values of those features. */
        private final Map<Set<String>, Map<Conditions, Set<Slot>>> indexes = new HashMap<>();

        private final Set<Slot> slots = new LinkedHashSet<>();

        void add(Slot slot) {
            slots.add(slot);
            indexes.forEach((features, index) -> put(index, features, slot));
        }

        void remove(Slot slot) {
            slots.remove(slot);
            indexes.forEach((features, index) ->
                    requireNonNull(index.get(slot.named().only(features))).remove(slot));
        }

        Set<Slot> having(Conditions given) {
            Map<Conditions, Set<Slot>> index =
                    indexes.computeIfAbsent(given.toMap().keySet(), features -> {
                        Map<Conditions, Set<Slot>> built = new HashMap<>();
                        slots.forEach(slot -> put(built, features, slot));
                        return built;
                    });
            return index.getOrDefault(given, Set.of());
        }

        private static void put(Map<Conditions, Set<Slot>> index, Set<String> features, Slot slot) {
            index.computeIfAbsent(slot.named().only(features), values -> new LinkedHashSet<>(2))
                    .add(slot);
        }
    }

    public @Nullable V get(Slot slot) {
        return values.get(slot);
    }

    public void put(Slot slot, V value) {
        if (values.put(slot, value) == null && families != null) {
            familyOf(slot, families).add(slot);
        }
    }

    public V computeIfAbsent(Slot slot, Supplier<V> first) {
        V value = values.get(slot);
        if (value == null) {
            value = first.get();
            put(slot, value);
        }
        return value;
    }

    public void remove(Slot slot) {
        if (values.remove(slot) != null && families != null) {
            familyOf(slot, families).remove(slot);
        }
    }

    /** A view of all entries, in the order in which they were added. */
    public Map<Slot, V> asMap() {
        return Collections.unmodifiableMap(values);
    }

    /** The slots that give no feature another value than these conditions do. A share goes with any value. */
    public List<Slot> beside(Conditions named) {
        if (families == null) {
            Map<Set<String>, Family> built = new LinkedHashMap<>();
            values.keySet().forEach(slot -> familyOf(slot, built).add(slot));
            families = built;
        }
        List<Slot> found = new ArrayList<>();
        families.forEach((features, family) -> found.addAll(family.having(named.only(features))));
        return found;
    }

    private static Family familyOf(Slot slot, Map<Set<String>, Family> families) {
        return families.computeIfAbsent(slot.named().toMap().keySet(), features -> new Family());
    }
}
