package dev.pawl.console.internal;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.InstanceReport;
import dev.pawl.Registry;
import dev.pawl.input.ValueLists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The values that rules give each feature. It reads all rules when it is first asked, and then follows the history. */
final class KnownValues {
    private static final int SUGGESTED = 300;
    private static final int PAGE = 100;
    private static final int MOST_TO_FOLLOW = 5_000;

    private final Registry registry;

    /** By feature and value: how many rules have it. */
    private final Map<String, NavigableMap<String, Integer>> counts = new HashMap<>();

    private long revision = -1;

    KnownValues(Registry registry) {
        this.registry = registry;
    }

    /** Those of the instances first. */
    synchronized Map<String, List<String>> suggestions(List<String> features, List<InstanceReport> instances) {
        Map<String, List<String>> suggestions = new LinkedHashMap<>();
        catchUp();
        features.forEach(feature -> suggestions.put(
                feature, known(feature, instances).distinct().limit(SUGGESTED).toList()));
        return suggestions;
    }

    /** A sentence for each value that is new, and looks like a slip. */
    synchronized List<String> doubts(String feature, Collection<String> values, List<InstanceReport> instances) {
        catchUp();
        Set<String> ofInstances = valuesOf(feature, instances).collect(toSet());
        List<String> fresh = values.stream()
                .filter(value ->
                        !ofInstances.contains(value) && !countsOf(feature).containsKey(value))
                .toList();
        int most = Math.max(20, 2_000_000 / (countsOf(feature).size() + ofInstances.size() + 1));
        String[] checked = fresh.stream().limit(most).toArray(String[]::new);
        Map<String, String> closest = new HashMap<>();
        // The known values are many, so each is fetched from memory once.
        (fresh.isEmpty() ? Stream.<String>empty() : known(feature, instances)).forEach(other -> {
            for (String value : checked) {
                if (areClose(value, other)) {
                    closest.putIfAbsent(value, other);
                }
            }
        });
        // Where many names have a space, that is how they are written.
        List<String> spaced =
                values.stream().filter(value -> value.matches(".*[ ;].*")).toList();
        List<String> doubts = new ArrayList<>();
        ValueLists.probableTitle(List.copyOf(values))
                .filter(fresh::contains)
                .ifPresent(title -> doubts.add("The first " + feature + ", “" + title
                        + "”, is new, and looks like the title of a column. If it is one, take it out."));
        for (String value : checked) {
            String lead = "The " + feature + " “" + value + "” is new";
            Optional<String> close = Optional.ofNullable(closest.get(value));
            if (close.isPresent()) {
                doubts.add(lead + ", and close to “" + close.get() + "”. Did you mean that one?");
            } else if (spaced.equals(List.of(value))) {
                doubts.add(lead
                        + ", and is taken as one name. For several, put commas between them, or paste them as a list.");
            }
        }
        return doubts;
    }

    /** Puts first the conditions whose values some rule has, since only those can replace a rule. */
    synchronized List<Context> usedFirst(List<Context> rules) {
        catchUp();
        return rules.stream()
                .sorted(Comparator.comparing(rule -> !rule.withoutShare().toMap().entrySet().stream()
                        .allMatch(each -> countsOf(each.getKey()).containsKey(each.getValue()))))
                .toList();
    }

    /** Whether they differ in case, by a letter or two, or as a word does from its start. Other numbers are other names. */
    static boolean areClose(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        while (start < shorter && isSame(a.charAt(start), b.charAt(start))) {
            start++;
        }
        int end = 0;
        while (end < shorter - start && isSame(a.charAt(a.length() - 1 - end), b.charAt(b.length() - 1 - end))) {
            end++;
        }
        int longest = Math.max(a.length(), b.length());
        int differing = longest - start - end;
        if (differing > 2 && start < shorter) {
            return false;
        }
        for (int i = start; i < longest - end; i++) {
            if ((i < a.length() - end && Character.isDigit(a.charAt(i)))
                    || (i < b.length() - end && Character.isDigit(b.charAt(i)))) {
                return false;
            }
        }
        boolean isSwap = differing == 2
                && a.length() == b.length()
                && isSame(a.charAt(start), b.charAt(start + 1))
                && isSame(b.charAt(start), a.charAt(start + 1));
        return differing == 0 || (shorter >= 3 && (differing == 1 || isSwap || start == shorter || shorter >= 8));
    }

    private static boolean isSame(char a, char b) {
        // Two letters of ASCII that differ in case alone differ in one bit.
        return a == b || (((a | b) > 127 || (a ^ b) == 32) && Character.toLowerCase(a) == Character.toLowerCase(b));
    }

    private Stream<String> known(String feature, List<InstanceReport> instances) {
        return Stream.concat(valuesOf(feature, instances), countsOf(feature).keySet().stream());
    }

    private static Stream<String> valuesOf(String feature, List<InstanceReport> instances) {
        return instances.stream()
                .map(instance -> instance.context().toMap().get(feature))
                .filter(Objects::nonNull);
    }

    private NavigableMap<String, Integer> countsOf(String feature) {
        return counts.computeIfAbsent(feature, key -> new TreeMap<>());
    }

    private void catchUp() {
        long latest = registry.catalog().revision();
        if (latest != revision) {
            Optional<List<Change>> changes = (revision < 0 || latest < revision)
                    ? Optional.empty()
                    : changesAfter(revision, registry.admin()::history);
            if (changes.isPresent()) {
                changes.get().stream()
                        .filter(change -> change.revision() <= latest)
                        .forEach(change -> count(
                                change.conditions(),
                                (change.after().isPresent() ? 1 : 0)
                                        - (change.before().isPresent() ? 1 : 0)));
                counts.values()
                        .forEach(values -> changes.get()
                                .forEach(change -> change.conditions()
                                        .toMap()
                                        .values()
                                        .forEach(value -> values.remove(value, 0))));
            } else {
                counts.clear();
                registry.contents()
                        .settings()
                        .forEach(setting -> setting.rules().forEach(rule -> count(rule.conditions(), 1)));
            }
            revision = latest;
        }
    }

    private void count(Context conditions, int more) {
        conditions
                .withoutShare()
                .toMap()
                .forEach((feature, value) -> countsOf(feature).merge(value, more, Integer::sum));
    }

    /** The changes after a revision, given the latest so many; empty if there are too many to follow. */
    private static Optional<List<Change>> changesAfter(long revision, IntFunction<List<Change>> latest) {
        for (int limit = PAGE; limit <= MOST_TO_FOLLOW; limit *= 7) {
            List<Change> changes = latest.apply(limit);
            if (changes.size() < limit || changes.get(limit - 1).revision() <= revision) {
                return Optional.of(changes.stream()
                        .filter(change -> change.revision() > revision)
                        .toList());
            }
        }
        return Optional.empty();
    }
}
