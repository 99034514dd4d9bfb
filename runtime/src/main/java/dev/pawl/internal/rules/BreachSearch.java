package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.type.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a context in which a change breaks a relation. It divides the rules by one feature after another, and leaves a
 * branch as soon as no two values in it clash. A context whose two values the change leaves alone does not count, so that a
 * breach that is already there holds up no other write.
 */
public final class BreachSearch {
    /** A rule of one side, or its default if there are no conditions. A value is null where the rule does not exist. */
    private record Entry(
            int side,
            @Nullable Conditions conditions,
            @Nullable Json before,
            @Nullable Json after,
            @Nullable BigDecimal amount) {}

    private final Link link;
    private final List<Entry> all = new ArrayList<>();
    private final List<String> features;
    private final String[] defaults = new String[2];

    public BreachSearch(Link link) {
        this.link = link;
        this.features = link.sides().stream()
                .flatMap(side -> side.features().stream())
                .distinct()
                .toList();
    }

    /**
     * Gives a side its value where no rule applies.
     *
     * @param side 0 for the holder, and 1 for the other
     * @param after null if it is not known
     * @param origin stands in the message in place of a local value; null for the stored default
     */
    public BreachSearch withDefault(int side, @Nullable Json before, @Nullable Json after, @Nullable String origin) {
        all.add(new Entry(side, null, before, after, after == null ? null : link.amountOf(after)));
        defaults[side] = origin != null ? "has its value from " + origin : "is " + textOf(after) + " by default";
        return this;
    }

    /** Adds a rule as it is before and after the change. One that readers skip counts as none. */
    public void addRule(int side, Conditions conditions, @Nullable Json before, @Nullable Json after) {
        Definition setting = link.sides().get(side);
        if (!setting.is(Mark.SECRET) && conditions.featureOutside(setting.features()) == null) {
            Json taken =
                    (after == null || Values.ruleMisfit(setting.type(), after).isPresent()) ? null : after;
            all.add(new Entry(
                    side,
                    conditions,
                    Objects.equals(before, after) ? taken : before,
                    taken,
                    taken == null ? null : link.amountOf(taken)));
        }
    }

    /** A sentence with the relation, a context and both values; null if it holds. */
    public @Nullable String breach() {
        return search(all, 0);
    }

    private @Nullable String search(List<Entry> entries, int level) {
        if (!mayClash(entries)) {
            return null;
        } else if (level == features.size()) {
            return judge(entries);
        }
        List<Entry> open = new ArrayList<>();
        List<Entry> shared = new ArrayList<>();
        Map<String, List<Entry>> named = new TreeMap<>();
        for (Entry entry : entries) {
            String value = entry.conditions == null ? null : entry.conditions.valueOf(features.get(level));
            (value == null
                            ? open
                            : ShareCondition.parse(value) != null
                                    ? shared
                                    : named.computeIfAbsent(value, key -> new ArrayList<>()))
                    .add(entry);
        }
        String found = search(open, level + 1);
        if (found == null && !shared.isEmpty()) {
            found = amongShares(open, shared, level);
        }
        for (Map.Entry<String, List<Entry>> value : named.entrySet()) {
            if (found == null) {
                List<Entry> met = new ArrayList<>(open);
                met.addAll(value.getValue());
                shared.stream()
                        .filter(entry -> shareOf(entry).holds(value.getKey()))
                        .forEach(met::add);
                found = search(met, level + 1);
            }
        }
        return found;
    }

    /** A value that no rule names may have any bucket under each salt. */
    private @Nullable String amongShares(List<Entry> inside, List<Entry> shared, int level) {
        if (shared.isEmpty()
                || !mayClash(Stream.concat(inside.stream(), shared.stream()).toList())) {
            return search(inside, level + 1);
        }
        List<Entry> rest = new ArrayList<>();
        List<Entry> alike = new ArrayList<>();
        shared.forEach(entry -> (shareOf(entry).salt.equals(shareOf(shared.get(0)).salt) ? alike : rest).add(entry));
        SortedSet<Integer> buckets = new TreeSet<>(List.of(100));
        alike.forEach(entry -> buckets.add(Math.max(1, shareOf(entry).percent)));
        for (int bucket : buckets) {
            List<Entry> met = new ArrayList<>(inside);
            alike.stream().filter(entry -> shareOf(entry).percent >= bucket).forEach(met::add);
            String found = amongShares(met, rest, level);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private static ShareCondition shareOf(Entry entry) {
        return requireNonNull(requireNonNull(entry.conditions).share());
    }

    private boolean mayClash(List<Entry> entries) {
        BigDecimal highest = null;
        BigDecimal lowest = null;
        boolean isChanged = false;
        for (Entry entry : entries) {
            isChanged |= !Objects.equals(entry.before, entry.after);
            if (entry.amount != null && entry.side == 0) {
                highest = highest == null ? entry.amount : highest.max(entry.amount);
            } else if (entry.amount != null) {
                lowest = lowest == null ? entry.amount : lowest.min(entry.amount);
            }
        }
        return isChanged && link.isBrokenBy(highest, lowest);
    }

    private @Nullable String judge(List<Entry> met) {
        Entry holder = winner(met, 0, false);
        Entry other = winner(met, 1, false);
        if (!link.isBrokenBy(holder.amount, other.amount)
                || (Objects.equals(holder.after, winner(met, 0, true).before)
                        && Objects.equals(other.after, winner(met, 1, true).before))) {
            return null;
        }
        Conditions context = requireNonNullElse(holder.conditions, Conditions.NONE)
                .plus(requireNonNullElse(other.conditions, Conditions.NONE));
        return link.holder().name() + " " + link.relation().words + " "
                + link.other().name()
                + (context.equals(Conditions.NONE) ? ", but " : ", but for the context " + context + ", ")
                + describe(holder) + ", and "
                + describe(other) + ".";
    }

    private Entry winner(List<Entry> met, int side, boolean before) {
        return met.stream()
                .filter(entry -> entry.side == side
                        && (entry.conditions == null || (before ? entry.before : entry.after) != null))
                .min(Comparator.comparing(
                        Entry::conditions,
                        Comparator.nullsLast(
                                Conditions.byPriority(link.sides().get(side).features()))))
                .orElseThrow();
    }

    private String describe(Entry entry) {
        return link.sides().get(entry.side).name() + " "
                + (entry.conditions == null
                        ? defaults[entry.side]
                        : "is " + textOf(entry.after) + " by the rule "
                                + (entry.conditions.equals(Conditions.NONE) ? "for everyone" : entry.conditions));
    }

    /** Durations, sizes and decimals are stored as strings, and read better without the quotes. */
    private static String textOf(@Nullable Json value) {
        String text = String.valueOf(value);
        return Phrases.brief(text.matches("\"-?[0-9][\\w.:-]*\"") ? text.substring(1, text.length() - 1) : text);
    }
}
