package dev.pawl.processor.build;

import dev.pawl.annotation.Settings;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.processor.check.LockUpdate;
import dev.pawl.processor.check.RemovedGroups;
import dev.pawl.processor.report.Tag;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Records or checks what a module's compiles found. It runs whether or not the build tool thought a compile necessary,
 * and so it also notices a group whose class is gone from a module that has no source left.
 */
public final class LockStep {
    private final BuildTool tool;
    private final LockFolder folder;
    private final List<Path> classFolders;
    private final Map<String, CompiledLock> compiled = new TreeMap<>();
    private final List<String> faults = new ArrayList<>();

    /**
     * Reads the lock and the compiles' output.
     *
     * @param testsCompiled false if the build left the test sources out, whose groups are then left alone
     */
    public LockStep(BuildTool tool, Path lock, List<Path> classFolders, boolean testsCompiled) {
        this.tool = tool;
        this.folder = LockFolder.read(lock.toAbsolutePath());
        this.classFolders = classFolders;
        folder.faults().values().forEach(fault -> faults.add(Tag.of(fault) + " " + fault.getMessage()));
        for (Path classes : classFolders) {
            List<CompiledLock> found = CompiledLock.readAll(classes);
            found.forEach(this::admit);
            if (found.isEmpty()) {
                configClassIn(classes).ifPresent(name -> faults.add(unseen(name)));
            }
        }
        folder.locks().values().stream()
                .filter(recorded -> !compiled.containsKey(recorded.group())
                        && !recorded.active().isEmpty()
                        && (testsCompiled || !recorded.inTests()))
                .map(this::notCompiled)
                .filter(fault -> !faults.contains(fault))
                .forEach(faults::add);
    }

    /** Throws unless the lock holds all that was compiled. Returns a line for the build's log. */
    public List<String> check() {
        updates().stream()
                .filter(update -> !update.changes().isEmpty())
                .forEach(update -> faults.add(Tag.UNRECORDED + " " + Recording.lacks(folder, update, tool)));
        throwFaults();
        return List.of(summary());
    }

    /** Writes what was compiled, or throws and touches no file. Returns the lines for the build's log. */
    public List<String> record() {
        compiled.values().stream()
                .filter(found -> !found.sawDefaults())
                .forEach(found -> faults.add(Tag.BAD_DECLARATION + " The compiler did not show the defaults of "
                        + found.next().className()
                        + ", so they cannot be recorded.\n  Record with javac, from the sources."));
        throwFaults();
        boolean isNew = !Files.isDirectory(folder.path());
        List<String> lines = new ArrayList<>();
        for (LockUpdate update : Recording.write(folder, updates())) {
            lines.add("Recorded " + folder.fileOf(update.next().group()) + Phrases.lines(update.changes()));
        }
        if (lines.isEmpty()) {
            lines.add(summary());
        } else if (isNew) {
            lines.add(Recording.started(folder));
        }
        return lines;
    }

    private String summary() {
        return compiled.isEmpty()
                ? "This module has no @Settings class."
                : "The lock is up to date, with " + Phrases.count(compiled.size(), "group") + ".";
    }

    private List<LockUpdate> updates() {
        return compiled.values().stream()
                .map(found -> new LockUpdate(folder.locks().get(found.next().group()), found.next(), null))
                .toList();
    }

    private void admit(CompiledLock found) {
        String group = found.next().group();
        CompiledLock twin = compiled.put(group, found);
        if (twin != null && !twin.next().equals(found.next())) {
            faults.add(Tag.NAME_TAKEN + " The group name " + group + " belongs to both "
                    + twin.next().className() + " and " + found.next().className()
                    + ".\n  Give each class a name of its own.");
        } else if (!folder.faults().containsKey(group)
                && !found.holdsFor(folder.locks().get(group))) {
            faults.add(
                    Tag.BAD_LOCK + " " + folder.fileOf(group) + " has changed since "
                            + found.next().className()
                            + " was compiled.\n  Compile again. If that does not help, make the lock folder an input of the compile.");
        }
    }

    private String notCompiled(GroupLock recorded) {
        String classFile = recorded.className().replace('.', '/') + ".class";
        if (classFolders.stream().anyMatch(classes -> Files.exists(classes.resolve(classFile)))) {
            return unseen(recorded.className());
        }
        return Tag.REMOVED + " " + RemovedGroups.ofGoneClass(recorded, folder.fileOf(recorded.group()));
    }

    private static String unseen(String className) {
        return Tag.BAD_DECLARATION + " Pawl's processor did not see " + className
                + ", so it went unchecked.\n  Turn annotation processing on for its sources, with pawl-processor on the path and the option -Apawl.build.";
    }

    /** A class file that names the annotation {@code @Settings}. */
    private static Optional<String> configClassIn(Path classes) {
        try (Stream<Path> files = Files.isDirectory(classes) ? Files.walk(classes) : Stream.empty()) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file, StandardCharsets.ISO_8859_1).contains(Settings.class.descriptorString())) {
                    return Optional.of(classes.relativize(file)
                            .toString()
                            .replace(File.separatorChar, '.')
                            .replaceFirst("\\.class$", ""));
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw TextFiles.cannot("read " + classes, e);
        }
    }

    private void throwFaults() {
        if (!faults.isEmpty()) {
            throw new PawlException(String.join("\n", faults));
        }
    }
}
