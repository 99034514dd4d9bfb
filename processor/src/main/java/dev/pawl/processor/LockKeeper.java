package dev.pawl.processor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.message.Phrases;
import dev.pawl.processor.check.Comparison;
import dev.pawl.processor.check.LockIndex;
import dev.pawl.processor.check.LockUpdate;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.read.Toolchain;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Applies the options {@code pawl.lock} and {@code pawl.mode}: it reads the lock, and records or reports what that lacks. */
final class LockKeeper {
    static final String LOCK = "pawl.lock";
    static final String MODE = "pawl.mode";

    private final List<Finding> faults = new ArrayList<>();
    private final String mode;
    private final boolean configured;
    private final LockIndex index;

    LockKeeper(Map<String, String> options) {
        this.mode = requireNonNullElse(options.getOrDefault(MODE, "check"), "");
        String folder = options.get(LOCK);
        this.configured = folder != null && !folder.isBlank();
        this.index = new LockIndex(configured ? read(requireNonNull(folder)) : none());
        if (!List.of("check", "record", "locked").contains(mode)) {
            faults.add(Finding.error(
                    Tag.BAD_DECLARATION,
                    null,
                    "The option -A" + MODE + " is " + Phrases.quote(mode) + ".\n  Set it to check, record or locked."));
        }
    }

    LockIndex index() {
        return index;
    }

    /** The findings of a compile with those of the lock added. In record mode, and if none is an error, it writes the lock. */
    List<Finding> conclude(
            Comparison comparison,
            List<GroupModel> groups,
            List<Finding> ofReading,
            Toolchain toolchain,
            boolean otherErrors) {
        List<Finding> findings = new ArrayList<>(faults);
        findings.addAll(ofReading);
        findings.addAll(comparison.findings());
        if (!groups.isEmpty()) {
            unchecked(groups, toolchain).ifPresent(findings::add);
        }
        if (!configured || !faults.isEmpty()) {
            return findings;
        } else if (!mode.equals("record")) {
            Set<String> faulty = findings.stream()
                    .filter(Finding::isError)
                    .map(Finding::site)
                    .filter(Objects::nonNull)
                    .map(Site::className)
                    .collect(toCollection(HashSet::new));
            // An error in a section's class or a superclass is one of each group that has it.
            groups.stream()
                    .filter(group -> !group.unreadNames().isEmpty()
                            || group.settings().stream()
                                    .anyMatch(setting ->
                                            faulty.contains(setting.site().className())))
                    .toList()
                    .forEach(group -> faulty.add(group.site().className()));
            comparison.updates().stream()
                    .filter(update -> !update.changes().isEmpty()
                            && (update.site() == null
                                    || !faulty.contains(update.site().className())))
                    .forEach(update -> findings.add(unrecorded(update)));
        } else if (!otherErrors && findings.stream().noneMatch(Finding::isError)) {
            record(comparison.updates()).ifPresent(findings::add);
        }
        return findings;
    }

    private Optional<Finding> unchecked(List<GroupModel> groups, Toolchain toolchain) {
        Site site = groups.get(0).site();
        if (!configured) {
            String message = "Nothing is being checked, because the option -A" + LOCK + " is not set.\n  Pass -A" + LOCK
                    + "=DIR to the compiler, with a folder that you commit.";
            return Optional.of(
                    mode.equals("check")
                            ? Finding.error(Tag.UNCHECKED, site, message).as(Diagnostic.Kind.MANDATORY_WARNING)
                            : Finding.error(Tag.BAD_DECLARATION, site, message));
        } else if (toolchain.showsInitializers()) {
            return withoutSource(groups);
        } else if (mode.equals("record")) {
            return Optional.of(
                    Finding.error(
                            Tag.BAD_DECLARATION,
                            site,
                            "This compiler does not show initializers, so it cannot record defaults.\n  Record the lock with javac."));
        }
        return Optional.of(Finding.error(
                        Tag.UNCHECKED,
                        site,
                        "Defaults went unchecked, because this compiler does not show initializers. A build with javac checks them.")
                .as(Diagnostic.Kind.NOTE));
    }

    /** javac can be given a class by name, and a class file has neither initializers nor Javadoc. */
    private Optional<Finding> withoutSource(List<GroupModel> groups) {
        String classes = groups.stream()
                .filter(group -> !group.hasSource())
                .map(GroupModel::binaryName)
                .collect(joining(", "));
        if (classes.isEmpty()) {
            return Optional.empty();
        } else if (mode.equals("record")) {
            return Optional.of(Finding.error(
                    Tag.BAD_DECLARATION,
                    null,
                    "Nothing was recorded, because this compile has only the class file of " + classes
                            + ".\n  Record in a clean build, from the sources."));
        }
        return Optional.of(Finding.error(
                        Tag.UNCHECKED,
                        null,
                        "The defaults of " + classes
                                + " went unchecked, because this compile has only the class file. A clean build checks them.")
                .as(Diagnostic.Kind.NOTE));
    }

    private Finding unrecorded(LockUpdate update) {
        Path folder = index.folder().path();
        String group = update.next().group();
        String state = Files.isDirectory(folder)
                ? "The lock " + index.folder().fileOf(group) + " lacks a legal change."
                        + Phrases.lines(update.changes())
                : "The lock folder " + folder + " does not exist, so " + group + " is not being checked.\n  If -A"
                        + LOCK + " is misspelt, correct it. If not, the group is new.";
        String command = "Record it with: mvn clean " + (update.next().inTests() ? "test-compile" : "compile")
                + " -Dpawl.mode=record (the compiler option is -Apawl.mode=record)";
        return Finding.error(Tag.UNRECORDED, update.site(), state + "\n  " + command)
                .as(mode.equals("locked") ? Diagnostic.Kind.ERROR : Diagnostic.Kind.MANDATORY_WARNING);
    }

    /** Writes a lock that a setting leaves after the one that it moves to, so that a failure in between loses no record. */
    private Optional<Finding> record(List<LockUpdate> updates) {
        boolean isNew = !Files.isDirectory(index.folder().path());
        for (LockUpdate update : updates.stream()
                .filter(LockUpdate::changesFile)
                .sorted(Comparator.comparing(LockUpdate::losesSettings))
                .toList()) {
            try {
                index.folder().write(update.next());
            } catch (PawlException e) {
                return Optional.of(unusableFolder(update.site(), e));
            }
        }
        return !isNew || updates.isEmpty()
                ? Optional.empty()
                : Optional.of(Finding.error(
                                Tag.UNCHECKED,
                                null,
                                "Started the lock in " + index.folder().path()
                                        + ", so there was nothing to compare with. Commit that folder.")
                        .as(Diagnostic.Kind.NOTE));
    }

    private static Finding unusableFolder(@Nullable Site site, Exception cause) {
        return Finding.error(
                Tag.BAD_LOCK, site, cause.getMessage() + "\n  Check the folder that -A" + LOCK + " names.");
    }

    private LockFolder read(String folder) {
        try {
            return LockFolder.read(Path.of(folder).toAbsolutePath());
        } catch (PawlException | InvalidPathException e) {
            faults.add(unusableFolder(null, e));
            return none();
        }
    }

    private static LockFolder none() {
        return new LockFolder(Path.of(""), new TreeMap<>(), new TreeMap<>());
    }
}
