package dev.pawl.cli.files;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Everything that is wrong with one file, by line. */
public final class FileErrors {
    private final SortedMap<Integer, String> byLine = new TreeMap<>();
    private final Path file;

    public FileErrors(Path file) {
        this.file = file;
    }

    public void add(int line, String fault) {
        byLine.merge(line, fault, (first, second) -> first.contains(second) ? first : first + " " + second);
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
            throw new PawlException(file + " has " + Phrases.count(byLine.size(), "fault") + ". " + outcome
                    + Phrases.byLine(byLine) + advice);
        }
    }

    String readFile() {
        try {
            return TextFiles.readTyped(file, Limits.IMPORT_BYTES);
        } catch (IOException e) {
            throw TextFiles.cannot("read " + file, e);
        }
    }
}
