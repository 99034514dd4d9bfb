package dev.pawl.processor;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.LockFolder;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.message.Phrases;
import dev.pawl.locks.compiled.CompiledLock;
import dev.pawl.locks.history.Amendment;
import dev.pawl.locks.history.Base;
import dev.pawl.locks.history.LockMerge;
import dev.pawl.processor.build.BuildTool;
import dev.pawl.processor.build.CompiledError;
import dev.pawl.processor.build.Recording;
import dev.pawl.processor.check.AmendCheck;
import dev.pawl.processor.check.Comparison;
import dev.pawl.processor.check.LockIndex;
import dev.pawl.processor.check.LockUpdate;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Reporter;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.util.Elements;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Applies the processor's options: it reads the lock, and records what that lacks, reports it, or leaves it in the
 * output for a later step.
 */
final class LockKeeper {
    static final String LOCK = "pawl.lock";
    static final String MODE = "pawl.mode";
    static final String BUILD = "pawl.build";

    /** The plugins set this to the base, while they record or fix from that base's lock. */
    static final String AMEND = "pawl.amend";

    private final List<Finding> faults = new ArrayList<>();
    private final Filer filer;
    private final Elements elements;
    private final Toolchain toolchain;
    private final BuildTool tool;
    private final String mode;
    private final boolean configured;
    private final LockIndex index;
    private @Nullable Amendment amendment;

    LockKeeper(ProcessingEnvironment environment, Filer filer, Toolchain toolchain) {
        Map<String, String> options = environment.getOptions();
        this.filer = filer;
        this.elements = environment.getElementUtils();
        this.toolchain = toolchain;
        Optional<BuildTool> named = BuildTool.named(requireNonNullElse(options.get(BUILD), ""));
        this.tool = named.orElse(toolchain.writesForGradle() ? BuildTool.GRADLE_OPTIONS : BuildTool.MAVEN_OPTIONS);
        if (named.isEmpty() && options.containsKey(BUILD)) {
            faults.add(badOption(BUILD, requireNonNullElse(options.get(BUILD), ""), "maven or gradle"));
        }
        this.mode = requireNonNullElse(options.getOrDefault(MODE, "check"), "");
        String folder = options.get(LOCK);
        this.configured = folder != null && !folder.isBlank();
        this.index = new LockIndex(configured ? read(requireNonNull(folder), options.get(AMEND)) : none());
        if (!List.of("check", "record", "locked", "note", "quiet", "fix").contains(mode)) {
            faults.add(badOption(MODE, mode, "check, record or locked"));
        }
    }

    private static Finding badOption(String option, String value, String choices) {
        return Finding.error(
                Tag.BAD_DECLARATION,
                null,
                "The option -A" + option + " is " + Phrases.quote(value) + ".\n  Set it to " + choices + ".");
    }

    LockIndex index() {
        return index;
    }

    /** The findings of a compile with those of the lock added. In record mode, and if none is an error, it writes the lock. */
    List<Finding> conclude(
            Comparison comparison, List<GroupModel> groups, List<Finding> ofReading, boolean otherErrors) {
        List<Finding> findings = new ArrayList<>(faults);
        findings.addAll(ofReading);
        findings.addAll(comparison.findings());
        if (amendment != null) {
            new AmendCheck(amendment, index).revise(findings, groups);
        }
        if (!groups.isEmpty()) {
            unchecked(groups).ifPresent(findings::add);
        }
        if (mode.equals("fix")) {
            return leaveErrorsInOutput(findings);
        } else if (tool.canFix()) {
            findings.replaceAll(this::withHintAtFix);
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
                    .filter(update -> !mode.equals("quiet")
                            && !update.changes().isEmpty()
                            && (update.site() == null
                                    || !faulty.contains(update.site().className())))
                    .forEach(update -> findings.add(unrecorded(update)));
        } else if (!otherErrors && findings.stream().noneMatch(Finding::isError)) {
            findings.addAll(record(comparison.updates()));
        }
        if (!otherErrors && findings.stream().noneMatch(Finding::isError)) {
            leaveInOutput(comparison.updates(), groups).ifPresent(findings::add);
        }
        return findings;
    }

    private Finding withHintAtFix(Finding finding) {
        if (finding.advice() instanceof Advice.Certain) {
            boolean hasOthers =
                    (finding.tag() == Tag.REMOVED || finding.tag() == Tag.MEANING) && finding.inquiry() != null;
            return finding.withLine(
                    tool.command("Fix") + " makes the " + (hasOthers ? "first of these edits" : "edit") + " for you.");
        }
        return finding.inquiry() == null
                ? finding
                : finding.withLine(tool.command("Fix") + " asks you, and makes the edit.");
    }

    private Optional<Finding> unchecked(List<GroupModel> groups) {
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
        return Finding.error(Tag.UNRECORDED, update.site(), Recording.lacks(index.folder(), update, tool))
                .as(
                        switch (mode) {
                            case "locked" -> Diagnostic.Kind.ERROR;
                            // Under -Werror a warning would fail the very compile that a later step is to record.
                            case "note" -> Diagnostic.Kind.NOTE;
                            default -> Diagnostic.Kind.MANDATORY_WARNING;
                        });
    }

    private List<Finding> record(List<LockUpdate> updates) {
        boolean isNew = !Files.isDirectory(index.folder().path());
        List<Finding> findings = new ArrayList<>();
        try {
            if (!Recording.write(index.folder(), updates).isEmpty()) {
                Recording.lostHistory(index.folder().path(), null)
                        .ifPresent(lost -> findings.add(
                                Finding.error(Tag.HISTORY_LOST, null, lost).as(Diagnostic.Kind.MANDATORY_WARNING)));
            }
        } catch (PawlException e) {
            return List.of(unusableFolder(updates.get(0).site(), e));
        }
        if (isNew && !updates.isEmpty()) {
            findings.add(Finding.error(Tag.UNCHECKED, null, Recording.started(index.folder()))
                    .as(Diagnostic.Kind.NOTE));
        }
        return findings;
    }

    /** The compile goes on, so that what depends on its classes can be fixed in the same run. */
    private List<Finding> leaveErrorsInOutput(List<Finding> findings) {
        try {
            CompiledError.writeAll(
                    Reporter.shown(findings).stream()
                            .filter(Finding::isError)
                            .map(finding -> CompiledError.of(finding, toolchain::locate))
                            .toList(),
                    filer);
            return List.of();
        } catch (IOException e) {
            return List.of(cannotWrite(e));
        }
    }

    private static Finding cannotWrite(IOException cause) {
        return Finding.error(
                Tag.BAD_LOCK,
                null,
                "Cannot write to META-INF/pawl in the class output: " + TextFiles.cause(cause) + ".");
    }

    private Optional<Finding> leaveInOutput(List<LockUpdate> updates, List<GroupModel> groups) {
        boolean sawDefaults = toolchain.showsInitializers() && groups.stream().allMatch(GroupModel::hasSource);
        try {
            for (LockUpdate update : updates) {
                Element[] origins = Stream.ofNullable(update.site())
                        .map(site -> elements.getTypeElement(site.className()))
                        .filter(Objects::nonNull)
                        .toArray(Element[]::new);
                CompiledLock.of(update.next(), update.recorded(), sawDefaults).write(filer, origins);
            }
            return Optional.empty();
        } catch (IOException e) {
            return Optional.of(cannotWrite(e));
        }
    }

    private static Finding unusableFolder(@Nullable Site site, Exception cause) {
        return Finding.error(
                Tag.BAD_LOCK, site, cause.getMessage() + "\n  Check the folder that -A" + LOCK + " names.");
    }

    /** A compile that may be followed by a recording resolves merge conflicts, in memory. */
    private LockFolder read(String folder, @Nullable String base) {
        LockFolder working;
        try {
            working = LockFolder.read(
                    Path.of(folder).toAbsolutePath(),
                    mode.equals("check") || mode.equals("locked") ? LockFormat::read : LockMerge::read);
        } catch (PawlException | InvalidPathException e) {
            faults.add(unusableFolder(null, e));
            return none();
        }
        try {
            if (base != null && (!tool.canFix() || mode.equals("record"))) {
                throw new PawlException("The option -A" + AMEND
                        + " is for Pawl's plugins. Restore the lock from the base, and record.");
            }
            amendment = base == null ? null : new Amendment(Base.of(base, working), working);
            return amendment == null ? working : amendment.start();
        } catch (PawlException e) {
            faults.add(Finding.error(Tag.BAD_LOCK, null, String.valueOf(e.getMessage())));
            return working;
        }
    }

    private static LockFolder none() {
        return LockFolder.empty(Path.of(""));
    }
}
