package dev.pawl.internal.jdbc;

import dev.pawl.error.UnavailableException;
import dev.pawl.internal.input.Characters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * The file in which a SQLite registry was found. A connection holds on to that file when another takes its name, and would write
 * where nobody reads. Opening the new one is not safe either, because SQLite would apply the old write-ahead log to it.
 *
 * @param identity null if the file system gives none
 */
record OpenFile(Path path, @Nullable Object identity) {
    static OpenFile at(String name) {
        return Characters.isEncodable(name)
                ? new OpenFile(Path.of(name), identityOf(Path.of(name)))
                : new OpenFile(Path.of(""), null);
    }

    private static @Nullable Object identityOf(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (IOException gone) {
            return null;
        }
    }

    void checkIsInPlace() {
        if (identity != null && !identity.equals(identityOf(path))) {
            throw new UnavailableException(
                    "The SQLite file " + path
                            + " has been replaced or deleted since this registry opened it. Nothing was changed."
                            + "\n  Stop all that have it open, delete the -wal and -shm files that the old one has left, and start them again.",
                    null);
        }
    }
}
