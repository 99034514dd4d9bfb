package dev.pawl.cli.config.syntax;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.internal.input.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides where in a nested document each changed key goes. A key stays where it is if it can, and a section whose keys all
 * go one way is renamed. Any other key moves, and a section that is left empty is removed.
 */
final class Placement {
    /** A key to add: a changed one, or a new section with such keys in it. */
    static final class Addition {
        final String key;

        /** The change that adds it. For a new section it is the first one inside, whose quotes the section copies. */
        final Change.Put change;

        /** By their letters. A key that is no section has none. */
        final Map<String, Addition> children = new LinkedHashMap<>();

        Addition(String key, Change.Put change) {
            this.key = key;
            this.change = change;
        }
    }

    /** For a message: the key to write, and its section if that is another than before. */
    record Place(String key, String section) {}

    /** A map of the document, and how many words of a new name lead to it. */
    private record Reached(Node map, int words) {}

    /** The new key of each change that is made where it stands. */
    final Map<Change.Put, String> inPlace = new LinkedHashMap<>();

    final Map<Node, String> renamedSections = new LinkedHashMap<>();
    final Set<Node> removed = new LinkedHashSet<>();

    /** Those of the removed keys that are added again elsewhere. */
    final Set<Node> moved = new HashSet<>();

    /** By the key after which they go. */
    final Map<Node, List<Addition>> additions = new LinkedHashMap<>();

    /** The same, by their map and their letters. */
    private final Map<Node, Map<String, Addition>> additionsByMap = new HashMap<>();

    private final Set<Node> changed = new HashSet<>();
    private final Node document;

    Placement(Node document, List<Change> changes) {
        this.document = document;
        List<Change.Put> puts = new ArrayList<>();
        for (Change change : changes) {
            changed.add(change.node());
            if (change instanceof Change.Put put) {
                puts.add(put);
            } else {
                removed.add(change.node());
            }
        }
        for (int renamed = -1; renamed < renamedSections.size(); ) {
            renamed = renamedSections.size();
            renameSections(puts);
        }
        puts.forEach(this::place);
        List.copyOf(removed).forEach(this::removeEmptiedSections);
    }

    static Place placeOf(Change.Put put) {
        Reached kept = keptPart(put, Map.of());
        List<String> words = put.words();
        return canStay(put, kept)
                ? new Place(keyAt(put, kept.words), "")
                : new Place(keyAt(put, words.size() - 1), String.join(".", words.subList(0, words.size() - 1)));
    }

    private static String keyAt(Change.Put put, int from) {
        return String.join(".", put.words().subList(from, put.words().size())) + put.rest();
    }

    /** The deepest section around a key that the new name has too. */
    private static Reached keptPart(Change.Put put, Map<Node, String> renamed) {
        List<Node> path = put.node().path();
        Reached reached = new Reached(requireNonNull(path.get(0).parent), 0);
        for (Node section : path.subList(0, path.size() - 1)) {
            Reached next = enter(reached, section, put, renamed);
            if (next == null) {
                break;
            }
            reached = next;
        }
        return reached;
    }

    private static @Nullable Reached enter(Reached from, Node section, Change.Put put, Map<Node, String> renamed) {
        String key = renamed.getOrDefault(section, section.key);
        int words = from.words + wordsIn(key);
        return words < put.words().size()
                        && Names.uniform(key)
                                .equals(Names.uniform(
                                        String.join("", put.words().subList(from.words, words))))
                ? new Reached(section, words)
                : null;
    }

    private static int wordsIn(String key) {
        return 1 + (int) key.chars().filter(c -> c == '.').count();
    }

    /** A file that nests its keys may have a reader that knows no dots, so only a key that had some gets some. */
    private static boolean hasDots(Change.Put put) {
        return wordsIn(put.node().key) > 1;
    }

    private static boolean canStay(Change.Put put, Reached kept) {
        return kept.map.equals(put.node().parent)
                && (hasDots(put) || kept.words == put.words().size() - 1);
    }

    private void renameSections(List<Change.Put> puts) {
        record Leaving(Node section, String newKey, Change.Put put) {}
        List<Leaving> leaving = new ArrayList<>();
        for (Change.Put put : puts) {
            Reached kept = keptPart(put, renamedSections);
            Node section = stepFrom(kept.map, put.node()).orElseThrow();
            int words = kept.words + wordsIn(section.key);
            if (!put.keepsOld()
                    && !section.equals(put.node())
                    && words < put.words().size()) {
                leaving.add(new Leaving(section, String.join(".", put.words().subList(kept.words, words)), put));
            }
        }
        leaving.stream()
                .collect(groupingBy(Leaving::section, LinkedHashMap::new, toList()))
                .forEach((section, keys) -> {
                    String newKey = keys.get(0).newKey;
                    long taken = keys.stream()
                            .filter(each -> each.newKey.equals(newKey))
                            .mapToLong(each -> each.put.node().leaves().count())
                            .sum();
                    if (taken == section.leaves().count()
                            && !section.sharesKey
                            && !renamedSections.containsKey(section)
                            && childOf(requireNonNull(section.parent), newKey).isEmpty()) {
                        renamedSections.put(section, newKey);
                    }
                });
    }

    /** The key of a map that a node is under. */
    private static Optional<Node> stepFrom(Node map, Node node) {
        return node.path().stream().filter(step -> map.equals(step.parent)).findFirst();
    }

    private Optional<Node> childOf(Node map, String key) {
        String letters = Names.uniform(key);
        return map.children().stream()
                .filter(child -> Names.uniform(renamedSections.getOrDefault(child, child.key))
                        .equals(letters))
                .findFirst();
    }

    private void place(Change.Put put) {
        Reached reached = keptPart(put, renamedSections);
        if (canStay(put, reached) && !put.keepsOld()) {
            inPlace.put(put, keyAt(put, reached.words));
            return;
        } else if (!put.keepsOld()) {
            removed.add(put.node());
            moved.add(put.node());
        }
        Reached target = hasDots(put) ? reached : deepestSection(new Reached(document, 0), put);
        int last = hasDots(put) ? target.words : put.words().size() - 1;
        Map<String, Addition> level = additionsByMap.computeIfAbsent(target.map, map -> new HashMap<>());
        for (int word = target.words; word <= last; word++) {
            String key = word == last ? keyAt(put, word) : put.words().get(word);
            String letters = word == last ? "=" + key : Names.uniform(key);
            Addition addition = level.get(letters);
            if (addition == null) {
                addition = new Addition(key, put);
                level.put(letters, addition);
                if (word == target.words) {
                    additions
                            .computeIfAbsent(predecessorIn(target.map, addition), node -> new ArrayList<>())
                            .add(addition);
                }
            }
            level = addition.children;
        }
    }

    private Reached deepestSection(Reached from, Change.Put put) {
        for (Node child : from.map.children()) {
            boolean isSection = child.kind == Node.Kind.MAP && !child.isBlank() && !changed.contains(child);
            Reached next = isSection ? enter(from, child, put, renamedSections) : null;
            if (next != null) {
                return deepestSection(next, put);
            }
        }
        return from;
    }

    /** It takes the place of a section of its name with nothing in it. Else it follows the key that it comes from, or the last. */
    private Node predecessorIn(Node map, Addition addition) {
        Optional<Node> blank = childOf(map, addition.key).filter(child -> child.isBlank() && !changed.contains(child));
        blank.ifPresent(removed::add);
        return blank.or(() -> stepFrom(map, addition.change.node()))
                .filter(child -> !child.isBorrowed)
                .or(() -> map.children().stream()
                        .filter(child -> !child.isBorrowed)
                        .reduce((earlier, later) -> later))
                .orElseThrow(() -> new Edits.Conflict(
                        addition.change.node().start(), "The section that it goes to is made of an anchor."));
    }

    private void removeEmptiedSections(Node node) {
        Node section = requireNonNull(node.parent);
        if (section.parent != null
                && !removed.contains(section)
                && !additionsByMap.containsKey(section)
                && removed.containsAll(section.children())) {
            removed.add(section);
            removeEmptiedSections(section);
        }
    }
}
