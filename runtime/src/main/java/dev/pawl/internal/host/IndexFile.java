package dev.pawl.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the processor has written down of one group, for the modules that serve a framework. The processor's {@code GroupIndex}
 * describes the format.
 *
 * @param configClass its binary name
 * @param liveClass its binary name
 * @param retired the names of settings and sections that the group has given up
 * @param sourceKeys the key that each source of a merge had in config files, where the lock has it
 */
public record IndexFile(
        String group,
        String configClass,
        String liveClass,
        List<Setting> settings,
        List<String> retired,
        Map<String, String> sourceKeys) {
    /** Each file in this folder has the binary name of its config class. */
    public static final String FOLDER = "META-INF/pawl/groups/";

    /**
     * One setting.
     *
     * @param field the names of the fields that lead to it, with dots between
     * @param marks the words after the field's path
     * @param key the one in its {@code @JsonProperty}
     * @param formerNames each with whether a conversion lies between it and the present
     * @param sources the names of the settings that it was made from, each with whether it is retired
     */
    public record Setting(
            String name,
            String field,
            Set<String> marks,
            @Nullable String key,
            Map<String, Boolean> formerNames,
            Map<String, Boolean> sources) {
        /** Whether its default stands in an annotation, so that a new object does not have it. */
        public boolean hasStatedDefault() {
            return marks.contains("stated");
        }

        /** Whether text under one of its names may have an earlier meaning. */
        public boolean isConvertedUnder(String oneOfItsNames) {
            return marks.contains("converted") || formerNames.getOrDefault(oneOfItsNames, false);
        }

        /** Whether an old file may have it under another key, or in another form. */
        public boolean hasChanged() {
            return !formerNames.isEmpty() || isConvertedUnder(name);
        }

        /** The current name comes first. */
        public List<String> names() {
            return Stream.concat(Stream.of(name), formerNames.keySet().stream()).toList();
        }
    }

    /** The index of a config class; empty if it is no group. */
    public static Optional<IndexFile> of(Class<?> config) {
        ClassLoader loader = config.getClassLoader();
        try (InputStream in = loader == null ? null : loader.getResourceAsStream(FOLDER + config.getName())) {
            return in == null ? Optional.empty() : Optional.of(parse(new String(in.readAllBytes(), UTF_8)));
        } catch (IOException e) {
            throw new PawlException("Cannot read " + FOLDER + config.getName() + ": " + e.getMessage(), e);
        }
    }

    public static IndexFile parse(String text) {
        List<List<String>> lines =
                text.lines().map(line -> List.of(line.split(" "))).toList();
        List<Setting> settings = new ArrayList<>();
        List<String> retired = new ArrayList<>();
        Map<String, String> sourceKeys = new LinkedHashMap<>();
        for (int at = 0; at < lines.size(); at++) {
            List<String> words = lines.get(at);
            switch (words.get(0)) {
                case "setting" -> {
                    boolean hasKey =
                            at + 1 < lines.size() && lines.get(at + 1).get(0).equals("key");
                    settings.add(new Setting(
                            words.get(1),
                            words.get(2),
                            Set.copyOf(words.subList(3, words.size())),
                            hasKey ? lines.get(at + 1).get(1) : null,
                            new LinkedHashMap<>(),
                            new LinkedHashMap<>()));
                }
                case "former" ->
                    settings.get(settings.size() - 1).formerNames().put(words.get(1), hasMark(words, "converted"));
                case "source" ->
                    settings.get(settings.size() - 1).sources().put(words.get(1), hasMark(words, "retired"));
                case "retired" -> retired.add(words.get(1));
                case "had" -> sourceKeys.put(words.get(1), words.get(2));
                default -> {
                    // Ignore any other line, because a later release may have added it.
                }
            }
        }
        return new IndexFile(
                lines.get(0).get(1), lines.get(0).get(2), lines.get(0).get(3), settings, retired, sourceKeys);
    }

    private static boolean hasMark(List<String> words, String mark) {
        return words.subList(2, words.size()).contains(mark);
    }

    /** Whether the group has a former key or a changed meaning, which the framework alone would miss or misread. */
    public boolean needsHelp() {
        return !retired.isEmpty()
                || settings.stream().anyMatch(setting -> setting.hasChanged() || setting.hasStatedDefault());
    }

    public boolean isSource(Setting setting) {
        return settings.stream().anyMatch(other -> other.sources().containsKey(setting.name()));
    }

    /** The names that no setting has any more: those that are retired, and the former names of merged sources. */
    public Set<String> goneNames() {
        Set<String> gone = new LinkedHashSet<>();
        settings.forEach(setting -> gone.addAll(setting.sources().keySet()));
        gone.addAll(retired);
        settings.forEach(setting -> setting.names().forEach(gone::remove));
        return gone;
    }

    /** The error for a module that cannot load the group's declaration. */
    public PawlException lacksLiveClass(Exception cause) {
        return new PawlException(
                "Cannot read the former keys of " + group + " without the class " + liveClass
                        + ". Clean the build. If the jar is minimized, keep that class.",
                cause);
    }
}
