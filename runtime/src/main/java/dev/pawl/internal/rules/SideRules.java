package dev.pawl.internal.rules;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules and the default of one side of a relation, before and after a change. */
final class SideRules {
    /**
     * A rule, or the default. A value is null where the rule does not exist, or the default is not known.
     *
     * @param amount the value afterwards as a number; null if the relation demands nothing of it
     */
    record Entry(
            Conditions conditions,
            int priority,
            @Nullable Json before,
            @Nullable Json after,
            @Nullable BigDecimal amount) {
        boolean isDefault() {
            return priority == OF_DEFAULT;
        }

        boolean isChanged() {
            return !Objects.equals(before, after);
        }
    }

    /** The entries that have conditions on the same features, and so the same priority. */
    record Layer(int priority, Set<String> features, Map<Conditions, List<Entry>> byValues) {
        Stream<Entry> entries() {
            return byValues.values().stream().flatMap(List::stream);
        }
    }

    private static final int OF_DEFAULT = -1;

    final Definition setting;
    final List<Entry> entries = new ArrayList<>();

    /** Words that stand for a default which must not be shown; null if it may be. */
    @Nullable
    String origin;

    private final NavigableMap<Integer, Layer> layers = new TreeMap<>();

    SideRules(Definition setting) {
        this.setting = setting;
    }

    void addDefault(@Nullable Json before, @Nullable Json after, @Nullable BigDecimal amount) {
        entries.add(new Entry(Conditions.NONE, OF_DEFAULT, before, after, amount));
    }

    void addRule(Conditions conditions, @Nullable Json before, @Nullable Json after, @Nullable BigDecimal amount) {
        entries.add(new Entry(conditions, conditions.priority(setting.features()), before, after, amount));
    }

    /** The layers from the lowest priority to the highest. No entry may be added after this. */
    NavigableMap<Integer, Layer> layers() {
        if (layers.isEmpty()) {
            entries.sort(Comparator.comparing(Entry::conditions, Conditions.byPriority(List.of())));
            for (Entry entry : entries) {
                Conditions named = entry.conditions.withoutShare();
                layers.computeIfAbsent(
                                entry.priority,
                                priority -> new Layer(priority, named.toMap().keySet(), new LinkedHashMap<>()))
                        .byValues
                        .computeIfAbsent(named, values -> new ArrayList<>(1))
                        .add(entry);
            }
        }
        return layers;
    }

    /** The entry that a read gets, among those that have a value. */
    Entry winner(Probe context, Function<Entry, @Nullable Json> value) {
        for (Layer layer : layers().descendingMap().values()) {
            for (Entry entry : layer.byValues.getOrDefault(context.named().only(layer.features), List.of())) {
                if (entry.isDefault() || (value.apply(entry) != null && context.isInside(entry.conditions))) {
                    return entry;
                }
            }
        }
        throw new IllegalStateException(setting.name() + " has been given no default.");
    }

    Stream<BigDecimal> amounts() {
        return entries.stream().map(Entry::amount).filter(Objects::nonNull);
    }

    /** Says which value an entry gives the setting, as a part of a sentence. */
    String describe(Entry entry) {
        if (entry.isDefault()) {
            return setting.name()
                    + (origin != null ? " has its value from " + origin : " is " + textOf(entry.after) + " by default");
        }
        return setting.name() + " is " + textOf(entry.after) + " by the rule "
                + (entry.conditions.equals(Conditions.NONE) ? "for everyone" : entry.conditions);
    }

    /** Durations, sizes and decimals are stored as strings, and read better without the quotes. */
    private static String textOf(@Nullable Json value) {
        String text = String.valueOf(value);
        return Phrases.brief(text.matches("\"-?[0-9][\\w.:-]*\"") ? text.substring(1, text.length() - 1) : text);
    }
}
