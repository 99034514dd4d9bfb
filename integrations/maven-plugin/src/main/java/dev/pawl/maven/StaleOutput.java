package dev.pawl.maven;

import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.locks.compiled.CompiledLock;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Removes what an earlier compile made of the config classes, once a source, a dependency or the lock has changed. Maven does not know
 * that the lock is an input, and keeps the output of a module's last source; but it does compile a source whose class
 * file is missing.
 *
 * @param target the build's folder
 */
record StaleOutput(Path target, List<String> sourceRoots, List<String> classPath, Path classes, boolean ofTests) {
    /** {@code lasting} is false if the next compile lets errors pass, so that its output must not count as up to date. */
    void remove(Path lock, boolean lasting) throws IOException {
        Path generated =
                target.resolve(ofTests ? "generated-test-sources/test-annotations" : "generated-sources/annotations");
        Map<Path, Path> sources = new TreeMap<>();
        for (Path root : sourceRoots.stream()
                .map(Path::of)
                .filter(root -> !root.equals(generated))
                .toList()) {
            filesUnder(root, ".java").forEach(source -> sources.put(source, root.relativize(source)));
        }
        Path stampFile = target.resolve("maven-status/pawl/" + (ofTests ? "test" : "main") + ".txt");
        String stamp = stampOf(sources.keySet(), lock);
        if (lasting && Files.exists(stampFile) && Files.readString(stampFile).equals(stamp)) {
            return;
        }
        for (Map.Entry<Path, Path> source : sources.entrySet()) {
            // Latin-1 reads any bytes, and the name is ASCII.
            if (Files.readString(source.getKey(), StandardCharsets.ISO_8859_1).contains("dev.pawl.annotation")) {
                Files.deleteIfExists(
                        classes.resolve(source.getValue().toString().replaceFirst("\\.java$", ".class")));
            }
        }
        for (String className : knownClasses(lock)) {
            String live = GroupLock.liveClassOf(className).replace('.', '/');
            removeClass(className.replace('.', '/'));
            removeClass(live);
            Files.deleteIfExists(generated.resolve(live + ".java"));
        }
        for (Path found : filesUnder(classes.resolve(CompiledLock.FOLDER), ".json")) {
            Files.delete(found);
        }
        if (!lasting) {
            Files.deleteIfExists(stampFile);
        } else if (!sources.isEmpty() || Files.exists(stampFile)) {
            TextFiles.replace(stampFile, out -> out.write(stamp));
        }
    }

    /** The config classes of the lock and of the last compile, whose sources may be gone. */
    private List<String> knownClasses(Path lock) {
        return Stream.concat(
                        LockFolder.read(lock).locks().values().stream(),
                        CompiledLock.readAll(classes).stream().map(CompiledLock::next))
                .filter(group -> group.inTests() == ofTests && !group.active().isEmpty())
                .map(GroupLock::className)
                .distinct()
                .toList();
    }

    /** With its nested classes. */
    private void removeClass(String path) throws IOException {
        Path file = classes.resolve(path + ".class");
        if (Files.deleteIfExists(file)) {
            String nested = path.substring(path.lastIndexOf('/') + 1) + "$";
            try (DirectoryStream<Path> siblings = Files.newDirectoryStream(
                    file.getParent(),
                    sibling -> sibling.getFileName().toString().startsWith(nested))) {
                for (Path sibling : siblings) {
                    Files.delete(sibling);
                }
            }
        }
    }

    private String stampOf(Set<Path> sources, Path lock) throws IOException {
        List<Path> inputs = new ArrayList<>(sources);
        inputs.addAll(filesUnder(lock, ".json"));
        // A section's class or a superclass may come from a dependency.
        for (Path entry : classPath.stream()
                .map(Path::of)
                .filter(entry -> !entry.equals(classes))
                .toList()) {
            inputs.addAll(Files.isRegularFile(entry) ? List.of(entry) : filesUnder(entry, ".class"));
        }
        StringBuilder stamp = new StringBuilder().append(lock).append('\n');
        for (Path file : inputs) {
            stamp.append(file)
                    .append(' ')
                    .append(Files.size(file))
                    .append(' ')
                    .append(Files.getLastModifiedTime(file))
                    .append('\n');
        }
        return stamp.toString();
    }

    private static List<Path> filesUnder(Path folder, String suffix) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().endsWith(suffix) && Files.isRegularFile(file))
                    .sorted()
                    .toList();
        }
    }
}
