package dev.pawl.cli.files;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Everything that is wrong with one file, by line. */
public final class FileErrors {
    private static final int SHOWN_FOR_LINE = 5;

    private final SortedMap<Integer, Set<String>> byLine = new TreeMap<>();
    private final InputFile file;

    public FileErrors(InputFile file) {
        this.file = file;
    }

    public void add(int line, String fault) {
        byLine.computeIfAbsent(line, unused -> new LinkedHashSet<>()).add(fault);
    }

    public void forEach(ObjIntConsumer<String> action) {
        byLine.forEach((line, faults) -> faults.forEach(fault -> action.accept(fault, line)));
    }

    /** The result of some work, or nothing if that is refused. */
    <T> Optional<T> attempt(int line, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (PawlException e) {
            add(line, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    /** Throws with all faults, between what has become of the file and some advice. */
    public void check(String outcome, String advice) {
        if (!byLine.isEmpty()) {
            SortedMap<Integer, String> lines = new TreeMap<>();
            byLine.forEach((line, faults) -> lines.put(
                    line,
                    faults.stream().limit(SHOWN_FOR_LINE).collect(joining(" "))
                            + (faults.size() > SHOWN_FOR_LINE
                                    ? " The line has " + (faults.size() - SHOWN_FOR_LINE) + " more."
                                    : "")));
            throw new PawlException(file + " has " + Phrases.count(byLine.size(), "fault") + ". " + outcome
                    + Phrases.byLine(lines) + advice);
        }
    }

    String readFile() {
        return file.text();
    }
}
