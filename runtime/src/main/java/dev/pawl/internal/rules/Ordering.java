package dev.pawl.internal.rules;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Orders settings by their relations, to find the relation that closes a cycle. */
final class Ordering {
    /** The settings that are on a cycle or lead to one. Usually there are none, and then no search is needed. */
    private final Set<String> suspects;

    private final Map<String, List<String>> above = new HashMap<>();

    /** Takes all the links that may be added. */
    Ordering(List<Link> links) {
        Map<String, List<Link>> byLower = links.stream().collect(groupingBy(Link::lower));
        Map<String, Integer> linksFromBelow = new HashMap<>();
        links.forEach(link -> linksFromBelow.merge(link.upper(), 1, Integer::sum));
        Deque<String> lowest = byLower.keySet().stream()
                .filter(name -> !linksFromBelow.containsKey(name))
                .collect(toCollection(ArrayDeque::new));
        while (!lowest.isEmpty()) {
            for (Link link : byLower.getOrDefault(lowest.pop(), List.of())) {
                if (linksFromBelow.merge(link.upper(), -1, Integer::sum) == 0) {
                    linksFromBelow.remove(link.upper());
                    lowest.add(link.upper());
                }
            }
        }
        suspects = linksFromBelow.keySet();
    }

    /** Adds a link, and returns true, unless it closes a cycle with those that were added before it. */
    boolean tryAdd(Link link) {
        if (suspects.contains(link.lower())) {
            if (reaches(link.upper(), link.lower())) {
                return false;
            }
            above.computeIfAbsent(link.lower(), name -> new ArrayList<>()).add(link.upper());
        }
        return true;
    }

    private boolean reaches(String start, String goal) {
        Set<String> seen = new HashSet<>(List.of(start));
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            above.getOrDefault(open.pop(), List.of()).stream().filter(seen::add).forEach(open::add);
        }
        return seen.contains(goal);
    }
}
