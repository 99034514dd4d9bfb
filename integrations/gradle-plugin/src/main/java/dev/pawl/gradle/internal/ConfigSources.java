package dev.pawl.gradle.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses the sources that the processor may need: those that use Pawl's annotations, their subclasses, and all that those name.
 * It goes by their text. A file too many costs time, and one too few makes the preparation fail, so neither changes the result.
 */
final class ConfigSources {
    private static final Pattern NAME = Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*+");
    private static final Pattern PARENTS = Pattern.compile("extends\\s[^{;]*+");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*+package\\s[\\w.]*?(\\w+)\\s*;");
    private static final Pattern COMMENT = Pattern.compile("(?ms)^[ \\t]*+/\\*.*?\\*/");

    private final Map<File, String> texts = new HashMap<>();
    private final Map<String, List<File>> byName;
    private final SortedSet<File> chosen = new TreeSet<>();
    private final Deque<File> unread = new ArrayDeque<>();

    private ConfigSources(Collection<File> sources) {
        sources.forEach(file -> texts.put(file, UsesPawl.textOf(file.toPath())));
        byName = sources.stream().collect(groupingBy(ConfigSources::nameOf));
    }

    /** The lock names the classes that had settings, which may since have lost their annotations. */
    static SortedSet<File> among(Collection<File> sources, Collection<File> locks) {
        ConfigSources choice = new ConfigSources(sources);
        choice.texts.forEach((file, text) -> {
            if (UsesPawl.isTrueOf(text)) {
                choice.add(file);
            }
        });
        choice.addSubclasses();
        locks.forEach(
                lock -> choice.addNamed(namesIn(UsesPawl.textOf(lock.toPath()).replace('$', '.'))));
        choice.byName.getOrDefault("module-info", List.of()).forEach(choice::add);
        while (!choice.unread.isEmpty()) {
            File file = choice.unread.remove();
            Set<String> names = namesIn(
                    COMMENT.matcher(requireNonNull(choice.texts.get(file))).replaceAll(" "));
            names.add("package-info");
            choice.addNamed(names);
        }
        return choice.chosen;
    }

    private void add(File file) {
        if (chosen.add(file)) {
            unread.add(file);
        }
    }

    private void addSubclasses() {
        Map<String, List<File>> children = new HashMap<>();
        texts.forEach((file, text) -> {
            if (text.contains("extends")) {
                PARENTS.matcher(text)
                        .results()
                        .flatMap(parents -> namesIn(parents.group()).stream())
                        .forEach(parent -> children.computeIfAbsent(parent, unused -> new ArrayList<>())
                                .add(file));
            }
        });
        for (int before = 0; before < chosen.size(); ) {
            before = chosen.size();
            List.copyOf(chosen)
                    .forEach(parent ->
                            children.getOrDefault(nameOf(parent), List.of()).forEach(this::add));
        }
    }

    /** A file that uses a class also names that class's package, as its own or in an import. */
    private void addNamed(Set<String> names) {
        for (String name : names) {
            for (File file : byName.getOrDefault(name, List.of())) {
                if (names.contains(lastOfPackage(file)) || lastOfPackage(file).isEmpty()) {
                    add(file);
                }
            }
        }
    }

    private String lastOfPackage(File file) {
        Matcher declared = PACKAGE.matcher(requireNonNull(texts.get(file)));
        return declared.find() ? declared.group(1) : "";
    }

    private static Set<String> namesIn(String text) {
        return NAME.matcher(text).results().map(MatchResult::group).collect(toCollection(HashSet::new));
    }

    private static String nameOf(File source) {
        String name = source.getName();
        return name.endsWith(".java") ? name.substring(0, name.length() - ".java".length()) : name;
    }
}
