package dev.pawl.processor.build;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.pawl.annotation.Setting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.processor.ask.Answers;
import dev.pawl.processor.ask.Interview;
import dev.pawl.processor.ask.Prompt;
import dev.pawl.processor.ask.Unanswered;
import dev.pawl.processor.fix.SourceEditor;
import dev.pawl.processor.fix.SourceFile;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.processor.write.GroupIndex;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Makes the fixes that a module's compiles are certain of, and then those that the developer chooses. One fix can bring the next to light, as a new version of a setting
 * does a new release of its group, so it compiles again until none is left.
 */
public final class FixStep {
    /** A section, a setting in it and its group's release take three. */
    private static final int MOST_ROUNDS = 8;

    /** Compiles the module again, in the mode {@code fix}. */
    public interface Compile {
        void run();
    }

    /** Some sources, and the folder of their classes. No file elsewhere is edited. */
    public record SourceSet(List<Path> roots, Path classes) {}

    /**
     * What came of it.
     *
     * @param fixed a message for each fix that was made
     * @param left one for each question, and for each other error
     */
    public record Result(List<String> fixed, List<String> left) {
        /** What was fixed, and what comes next if nothing is left. */
        public List<String> log(BuildTool tool) {
            List<String> lines = new ArrayList<>(fixed);
            if (left.isEmpty()) {
                lines.add(
                        fixed.isEmpty()
                                ? "There is nothing to fix."
                                : "Review the edits, and then record them with: " + tool.command("Record"));
            }
            return lines;
        }
    }

    private final List<SourceSet> sourceSets;
    private final Charset encoding;
    private final List<String> fixed = new ArrayList<>();
    private final List<String> left = new ArrayList<>();

    private final List<CompiledError> questions = new ArrayList<>();

    /** What to add to the error of each setting whose question has gone unanswered. It is not asked again. */
    private final Map<String, String> unanswered = new HashMap<>();

    private FixStep(List<SourceSet> sourceSets, Charset encoding) {
        this.sourceSets = sourceSets;
        this.encoding = encoding;
    }

    /** Makes only the fixes that are certain. */
    public static Result run(List<SourceSet> sourceSets, Charset encoding, Compile again) throws IOException {
        return run(sourceSets, encoding, again, new Answers(Prompt.NONE, Map.of(), "-D"));
    }

    /** Starts from what a first compile has left. */
    public static Result run(List<SourceSet> sourceSets, Charset encoding, Compile again, Answers answers)
            throws IOException {
        FixStep step = new FixStep(sourceSets, encoding);
        while (true) {
            for (int round = 1; step.fixRound(round < MOST_ROUNDS); round++) {
                again.run();
            }
            if (!step.askRound(answers)) {
                break;
            }
            again.run();
        }
        return new Result(step.fixed, step.left);
    }

    /** Fails the build if anything is left. */
    public static void refuse(List<String> left, BuildTool tool) {
        if (!left.isEmpty()) {
            throw new PawlException(String.join("\n\n", left) + "\n\nThese are left to you. Edit the sources, and run "
                    + tool.command("Fix") + " again.");
        }
    }

    /** Deletes the generated classes of a compile that has let errors pass, so that nobody can start that build. */
    public static void discardLiveClasses(Path classes) throws IOException {
        Path index = classes.resolve(GroupIndex.FOLDER);
        if (Files.isDirectory(index)) {
            try (Stream<Path> groups = Files.list(index)) {
                for (Path group : groups.toList()) {
                    String live = GroupLock.liveClassOf(group.getFileName().toString());
                    Files.deleteIfExists(classes.resolve(live.replace('.', '/') + ".class"));
                }
            }
        }
    }

    /** Tells whether it has changed a file. */
    private boolean fixRound(boolean mayEdit) throws IOException {
        left.clear();
        questions.clear();
        List<CompiledError> errors = new ArrayList<>();
        for (SourceSet sources : sourceSets) {
            Optional<List<CompiledError>> found = CompiledError.takeAll(sources.classes());
            found.ifPresent(errors::addAll);
            if (found.isEmpty()) {
                annotatedFileIn(sources)
                        .ifPresent(
                                file -> left.add(
                                        Tag.BAD_DECLARATION + " Pawl's processor did not see " + file
                                                + ", so nothing there was fixed.\n  Correct any syntax error that the compiler has reported, and leave annotation processing on."));
            }
        }
        Map<Site, List<CompiledError>> byPlace = errors.stream()
                .filter(error -> error.place() != null)
                .collect(groupingBy(error -> requireNonNull(error.place())));
        Map<Path, List<CompiledError>> byFile = new TreeMap<>();
        for (CompiledError error : errors) {
            if (error.inquiry() != null) {
                questions.add(error);
            } else if (error.fix() == null || !mayEdit) {
                left.add(error.toString());
            } else if (error.file() == null || !isOwn(error.file())) {
                leaveAsForeign(error);
            } else if (!error.fix().site().member().isEmpty()
                    && !agree(requireNonNull(byPlace.get(error.fix().site())))) {
                leave(error, "the field serves several settings, and they need different edits");
            } else {
                byFile.computeIfAbsent(error.file(), file -> new ArrayList<>()).add(error);
            }
        }
        int before = fixed.size();
        byFile.forEach(this::fixFile);
        return fixed.size() > before;
    }

    /** Makes each edit as soon as it is chosen, so that an interrupt loses no answer. Tells whether it has changed a file. */
    private boolean askRound(Answers answers) {
        int before = fixed.size();
        Set<String> takenFields = new HashSet<>();
        Set<Site> edited = new HashSet<>();
        long count = questions.stream()
                .filter(error ->
                        !unanswered.containsKey(requireNonNull(error.inquiry()).subject()))
                .count();
        int number = 0;
        for (CompiledError error : questions) {
            Inquiry inquiry = requireNonNull(error.inquiry()).without(takenFields);
            if (!unanswered.containsKey(inquiry.subject())) {
                String heading = "Question " + ++number + " of " + count
                        + (error.file() == null ? "" : ", at " + error.file().getFileName() + ":" + error.line());
                // A field that serves several settings may have just been edited for another. The next compile tells.
                if (inquiry.sites().noneMatch(edited::contains)) {
                    ask(error, inquiry, heading, answers).ifPresent(answer -> {
                        Stream.ofNullable(answer.field()).forEach(takenFields::add);
                        Stream.of(answer.fix().site())
                                .filter(site -> !site.member().isEmpty())
                                .forEach(edited::add);
                    });
                }
            }
            Optional.ofNullable(unanswered.get(inquiry.subject())).ifPresent(advice -> left.add(error + advice));
        }
        return fixed.size() > before;
    }

    /** Returns the answer, if its edit has been made. */
    private Optional<Interview.Answer> ask(CompiledError error, Inquiry inquiry, String heading, Answers answers) {
        try {
            Interview.Answer answer = Interview.run(inquiry, heading, answers);
            CompiledError chosen = error.answered(answer.fix(), answer.effect());
            int before = fixed.size();
            if (chosen.file() == null || !isOwn(chosen.file())) {
                leaveAsForeign(chosen);
            } else {
                fixFile(chosen.file(), List.of(chosen));
            }
            if (fixed.size() > before) {
                return Optional.of(answer);
            }
            unanswered.put(
                    inquiry.subject(),
                    left.remove(left.size() - 1).substring(chosen.toString().length()));
        } catch (Unanswered e) {
            unanswered.put(inquiry.subject(), String.valueOf(e.getMessage()));
        }
        return Optional.empty();
    }

    /** A section's class that is used twice has each of its errors twice. */
    private static boolean agree(List<CompiledError> atOnePlace) {
        return atOnePlace.stream()
                        .map(error -> Optional.ofNullable(error.fix())
                                .map(fix -> Arrays.asList(fix.newNames(), fix.additions())))
                        .distinct()
                        .count()
                == 1;
    }

    private void fixFile(Path path, List<CompiledError> errors) {
        List<CompiledError> made = new ArrayList<>(errors);
        try {
            SourceFile file = SourceFile.read(path, encoding);
            SourceEditor editor = new SourceEditor(file);
            Set<Object> edited = new HashSet<>();
            for (CompiledError error : errors) {
                try {
                    Fix fix = requireNonNull(error.fix());
                    // A field has one fix, however many settings it serves. A class may have several.
                    Object place = fix.site().member().isEmpty() ? fix : fix.site();
                    if (!edited.contains(place)) {
                        editor.add(fix);
                        edited.add(place);
                    }
                } catch (PawlException e) {
                    made.remove(error);
                    leave(error, String.valueOf(e.getMessage()));
                }
            }
            String text = editor.result();
            if (text.equals(file.text())) {
                made.forEach(error -> left.add(error.toString()));
                return;
            }
            file.replaceWith(text);
            made.stream().map(CompiledError::asFixed).distinct().forEach(fixed::add);
        } catch (IOException e) {
            made.forEach(error -> leave(error, "the file cannot be replaced: " + TextFiles.cause(e)));
        } catch (PawlException e) {
            made.forEach(error -> leave(error, String.valueOf(e.getMessage())));
        }
    }

    private void leaveAsForeign(CompiledError error) {
        leave(
                error,
                "the source of " + requireNonNull(error.fix()).site().className() + " is not one of this module's");
    }

    private void leave(CompiledError error, String cause) {
        left.add(error + "\n  This edit was not made, because " + cause + ".");
    }

    private boolean isOwn(Path file) {
        return sourceSets.stream()
                .flatMap(sources -> sources.roots().stream())
                .anyMatch(root -> realPathOf(file).startsWith(realPathOf(root)) || file.startsWith(root));
    }

    private static Path realPathOf(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException missing) {
            return path;
        }
    }

    private static Optional<Path> annotatedFileIn(SourceSet sources) throws IOException {
        for (Path root : sources.roots().stream().filter(Files::isDirectory).toList()) {
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(each -> each.toString().endsWith(".java"))
                        .sorted()
                        .toList()) {
                    if (Files.readString(file, StandardCharsets.ISO_8859_1)
                            .contains(Setting.class.getPackageName() + ".")) {
                        return Optional.of(file);
                    }
                }
            }
        }
        return Optional.empty();
    }
}
