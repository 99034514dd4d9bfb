package dev.pawl.gradle.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;

/**
 * Tells whether a compile may be incremental. A class gets its prepared files only when it is compiled, so if those have changed
 * and the sources that it follows have not, everything must be compiled. After a compile, it notes the state that this has left.
 */
public final class PreparedState implements Spec<Task>, Action<Task> {
    /** The processor's list of what it has prepared. */
    static final String LIST = "prepared.txt";

    /** A line for each class: its name, a digest of its prepared files, and {@code class=digest} for each source that it follows. */
    private static final String STATE = "state.txt";

    private static final String SEEN = "seen.txt";

    private final Provider<File> prepared;
    private final Provider<File> compiled;

    /** Called by the plugin, with the folder of the preparation and the file for the state that was last compiled. */
    public PreparedState(Provider<File> prepared, Provider<File> compiled) {
        this.prepared = prepared;
        this.compiled = compiled;
    }

    /** The paths of some sources, and last a digest of them all. */
    static List<String> describe(List<String> sources) {
        return Stream.concat(
                        sources.stream(),
                        Stream.of(digest(sources.stream().map(Path::of).filter(Files::exists))))
                .toList();
    }

    /** The sources of the last preparation, as they were then. */
    static List<String> seenIn(Path folder) throws IOException {
        return Files.exists(folder.resolve(SEEN)) ? Files.readAllLines(folder.resolve(SEEN)) : List.of();
    }

    static void write(Path folder, List<String> seen) throws IOException {
        Files.write(folder.resolve(SEEN), seen);
        if (Files.exists(folder.resolve(LIST))) {
            Map<String, List<String[]>> byClass = Files.readAllLines(folder.resolve(LIST)).stream()
                    .map(line -> line.split("\t", 3))
                    .collect(groupingBy(parts -> parts[0], TreeMap::new, Collectors.toList()));
            List<String> lines = new ArrayList<>();
            byClass.forEach((name, entries) -> {
                Map<Boolean, List<String>> byFollowed = entries.stream()
                        .collect(partitioningBy(
                                parts -> parts[1].equals("follows"), mapping(parts -> parts[2], Collectors.toList())));
                lines.add(name + " "
                        + digest(requireNonNull(byFollowed.get(false)).stream().map(folder::resolve))
                        + requireNonNull(byFollowed.get(true)).stream()
                                .map(source -> source.split(" ", 2))
                                .map(source -> " " + source[0] + "=" + digest(Stream.of(Path.of(source[1]))))
                                .collect(joining()));
            });
            Files.write(folder.resolve(STATE), lines);
        }
    }

    /** It goes by names and contents, so that checkouts in different places agree. */
    private static String digest(Stream<Path> files) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (Path file : files.toList()) {
                byte[] content = Files.readAllBytes(file);
                digest.update((file.getFileName() + " " + content.length + " ").getBytes(UTF_8));
                digest.update(content);
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (NoSuchAlgorithmException e) {
            throw new AssertionError("Each JDK has SHA-256.", e);
        }
    }

    @Override
    public boolean isSatisfiedBy(Task compile) {
        Path state = prepared.get().toPath().resolve(STATE);
        try {
            // Gradle knows by itself that a compile which has run the whole processor cannot be continued.
            if (!compiled.get().exists()) {
                return true;
            } else if (!Files.exists(state)) {
                return false;
            }
            List<String> before = Files.readAllLines(compiled.get().toPath());
            List<String> now = Files.readAllLines(state);
            return before.size() == now.size()
                    && IntStream.range(0, now.size())
                            .allMatch(at -> isKeptUp(
                                    List.of(before.get(at).split(" ")),
                                    List.of(now.get(at).split(" "))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether a class has the same prepared files, or still follows a source that has changed. */
    private static boolean isKeptUp(List<String> before, List<String> now) {
        return before.get(0).equals(now.get(0))
                && (before.get(1).equals(now.get(1))
                        || before.stream()
                                .skip(2)
                                .filter(source -> !now.contains(source))
                                .map(source -> source.substring(0, source.indexOf('=') + 1))
                                .anyMatch(name -> now.stream().anyMatch(source -> source.startsWith(name))));
    }

    @Override
    public void execute(Task compile) {
        Path state = prepared.get().toPath().resolve(STATE);
        try {
            if (Files.exists(state)) {
                List<String> seen = seenIn(prepared.get().toPath());
                if (!seen.equals(describe(seen.subList(0, seen.size() - 1)))) {
                    throw new GradleException("A config class has changed since Pawl read it for " + compile.getName()
                            + ". Build again.");
                }
                Files.copy(state, compiled.get().toPath(), REPLACE_EXISTING);
            } else {
                Files.deleteIfExists(compiled.get().toPath());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
