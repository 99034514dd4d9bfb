package dev.pawl.processor.build;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.changes.Changes;
import dev.pawl.locks.history.Amendment;
import dev.pawl.locks.history.Base;
import dev.pawl.locks.history.BaseCheck;
import dev.pawl.locks.history.LockMerge;
import dev.pawl.processor.check.LockUpdate;
import dev.pawl.processor.report.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Records or checks what a module's compiles found. It runs whether or not the build tool thought a compile necessary,
 * and so it also notices a group whose class is gone from a module that has no source left.
 *
 * @param testsCompiled false if the build left the test sources out, whose groups are then left alone
 * @param base what the lock may only add to; null if the build names none
 */
public record LockStep(
        BuildTool tool,
        Path lock,
        List<Path> classFolders,
        boolean testsCompiled,
        @Nullable BaseOption base) {
    /**
     * The base that a build names.
     *
     * @param amends whether a recording starts again from its lock
     * @param changes the file for the Markdown of what has changed since
     */
    public record BaseOption(String revision, boolean amends, Path changes) {}

    public LockStep {
        lock = lock.toAbsolutePath();
    }

    /** Throws unless the lock holds all that was compiled, and all that its base has. Returns the lines for the build's log. */
    public List<String> check() {
        CompiledModule module = new CompiledModule(LockFolder.read(lock), classFolders, testsCompiled);
        module.updates().stream()
                .filter(update -> !update.changes().isEmpty())
                .forEach(update ->
                        module.faults.add(Tag.UNRECORDED + " " + Recording.lacks(module.folder, update, tool)));
        module.throwFaults();
        if (base == null) {
            return List.of(module.summary());
        }
        Base found = Base.of(base.revision, module.folder);
        writeChanges(found, module.folder, base.changes);
        BaseCheck check = new BaseCheck(found, module.folder);
        check.lostHistory().ifPresent(lost -> module.faults.add(Tag.HISTORY_LOST + " " + lost));
        check.lostSeals().ifPresent(lost -> module.faults.add(Tag.LOCK_EDITED + " " + lost));
        check.reusedReleases().forEach(reused -> module.faults.add(Tag.RELEASE + " " + reused));
        module.throwFaults();
        return module.compiled.isEmpty()
                ? List.of(module.summary())
                : List.of(
                        module.summary(),
                        "It only adds to the lock of " + base.revision + ". The changes are in " + base.changes);
    }

    /** A module that has never had settings leaves no file, so that the files of a build can be joined. */
    private static void writeChanges(Base base, LockFolder current, Path file) {
        try {
            Files.deleteIfExists(file);
            if (!current.locks().isEmpty() || !base.folder().locks().isEmpty()) {
                TextFiles.replace(
                        file,
                        out -> out.write(new Changes(
                                        base.folder().locks().values(),
                                        current.locks().values())
                                .toMarkdown()));
            }
        } catch (IOException e) {
            throw TextFiles.cannot("write " + file, e);
        }
    }

    /** Writes what was compiled, or throws and touches no file. Returns the lines for the build's log. */
    public List<String> record(Consumer<String> warnings) {
        LockFolder working = LockFolder.read(lock, LockMerge::read);
        Base found = base == null ? null : Base.of(base.revision, working);
        Amendment amendment = found != null && requireNonNull(base).amends ? new Amendment(found, working) : null;
        CompiledModule module =
                new CompiledModule(amendment == null ? working : amendment.start(), classFolders, testsCompiled);
        module.compiled.values().stream()
                .filter(compiled -> !compiled.sawDefaults())
                .forEach(compiled ->
                        module.faults.add(Tag.BAD_DECLARATION + " The compiler did not show the defaults of "
                                + compiled.next().className()
                                + ", so they cannot be recorded.\n  Record with javac, from the sources."));
        module.throwFaults();

        boolean isNew = !Files.isDirectory(lock);
        List<String> lines = new ArrayList<>();
        for (LockUpdate update :
                amendment == null ? Recording.write(working, module.updates()) : amend(amendment, module, warnings)) {
            lines.add("Recorded " + working.fileOf(update.next().group()) + Phrases.lines(update.changes()));
        }
        if (lines.isEmpty()) {
            lines.add(module.summary());
        } else if (isNew) {
            lines.add(Recording.started(working));
        }
        Recording.lostHistory(lock, base == null ? null : base.revision)
                .ifPresent(lost -> warnings.accept(Tag.HISTORY_LOST + " " + lost));
        return lines;
    }

    /** Replaces what the branch has recorded. Returns the updates that changed a file, each as it differs from the base. */
    private List<LockUpdate> amend(Amendment amendment, CompiledModule module, Consumer<String> warnings) {
        LockFolder working = amendment.working();
        Map<String, GroupLock> result = new TreeMap<>(module.folder.locks());
        working.locks().values().stream()
                .filter(each -> each.inTests() && !testsCompiled)
                .forEach(each -> result.put(each.group(), each));
        module.compiled.forEach((group, compiled) -> result.put(group, compiled.next()));

        List<LockUpdate> written = Recording.write(
                working,
                result.values().stream()
                        .map(next -> new LockUpdate(working.locks().get(next.group()), next, null))
                        .toList());
        for (String group : working.locks().keySet()) {
            try {
                if (!result.containsKey(group)) {
                    Files.delete(working.fileOf(group));
                }
            } catch (IOException e) {
                throw TextFiles.cannot("delete " + working.fileOf(group), e);
            }
        }
        amendment.droppedBy(result.values()).ifPresent(warnings);
        return written.stream()
                .map(update ->
                        new LockUpdate(module.folder.locks().get(update.next().group()), update.next(), null))
                .toList();
    }
}
