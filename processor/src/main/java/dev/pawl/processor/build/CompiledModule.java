package dev.pawl.processor.build;

import dev.pawl.annotation.Settings;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.compiled.CompiledLock;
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

/** What a module's compiles have left, held against its lock. It notices a group that no compile has seen. */
final class CompiledModule {
    final LockFolder folder;
    final Map<String, CompiledLock> compiled = new TreeMap<>();
    final List<String> faults = new ArrayList<>();
    private final List<Path> classFolders;

    /** {@code testsCompiled} is false if the build left the test sources out, whose groups are then left alone. */
    CompiledModule(LockFolder folder, List<Path> classFolders, boolean testsCompiled) {
        this.folder = folder;
        this.classFolders = classFolders;
        folder.faults().values().forEach(fault -> faults.add(Tag.of(fault) + " " + fault.getMessage()));
        for (Path classes : classFolders) {
            List<CompiledLock> found = CompiledLock.readAll(classes);
            found.forEach(this::admit);
            if (found.isEmpty()) {
                configClassIn(classes).ifPresent(name -> faults.add(Unprocessed.message(name)));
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

    String summary() {
        return compiled.isEmpty()
                ? "This module has no @Settings class."
                : "The lock is up to date, with " + Phrases.count(compiled.size(), "group") + ".";
    }

    List<LockUpdate> updates() {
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
        if (classFolders.stream().anyMatch(classes -> Unprocessed.hasClass(classes, recorded))) {
            return Unprocessed.message(recorded.className());
        }
        return Tag.REMOVED + " " + RemovedGroups.ofGoneClass(recorded, folder.fileOf(recorded.group()));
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

    void throwFaults() {
        if (!faults.isEmpty()) {
            throw new PawlException(String.join("\n", faults));
        }
    }
}
