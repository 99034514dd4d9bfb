package dev.pawl.internal.jdbc;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Passwords;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.jspecify.annotations.Nullable;

/** Why a statement failed, and what to do about it. */
enum FailureKind {
    BUSY("stayed locked by another writer, or by a backup", "Try again, or raise the registry's timeout."),
    UNREACHABLE(
            "cannot be reached",
            "Check that it is running and has room. Check its address, the credentials and the user's grants."),
    NO_FILE("cannot be opened", "Check that the file and its folder exist and may be used."),
    NOT_A_DATABASE("is not a SQLite database, or is damaged", "Check the path, or restore the file from a backup."),
    FORBIDDEN(
            "does not let this user do that",
            "Grant it access to the pawl_ tables, or make the change once as a user who may write."),
    FILE_FORBIDDEN(
            "does not let this user do that",
            "Let it write the file, its folder, and any -wal and -shm files beside it. If a reader has left those two, delete them while nothing has the file open."),
    READ_ONLY("is a read-only server, such as a standby", "Connect to the primary."),
    INCOMPLETE(
            "has only some of the pawl_ tables",
            "If a restore is under way, wait for its end. If not, restore them from a backup."),
    ENCODING(
            "has an encoding that cannot hold that text",
            "Use other characters, or keep the registry in a database whose encoding is UTF8."),
    NO_SCHEMA(
            "has no schema for the registry",
            "Create the one that currentSchema names, and grant this user USAGE and CREATE on it."),
    DAMAGED("refused a statement", "If the pawl_ tables were changed by hand, restore them from a backup."),
    OTHER(
            "refused a statement",
            "Nothing was changed. The log of the database, or of a pool that filters statements, may say more.");

    private final String state;
    private final String fix;

    FailureKind(String state, String fix) {
        this.state = state;
        this.fix = fix;
    }

    PawlException toException(String database, Exception cause, String afterword) {
        String message = "The database " + database + " " + state + ": "
                + Passwords.redact(String.valueOf(cause.getMessage())) + "\n  " + fix + afterword;
        return switch (this) {
            case BUSY, UNREACHABLE, NO_FILE, NOT_A_DATABASE, INCOMPLETE ->
                new UnavailableException(message, safe(cause));
            default -> new PawlException(message, safe(cause));
        };
    }

    /** Drivers and pools quote URLs in their messages, and a logged stack trace shows those of every cause. */
    private static @Nullable Exception safe(Exception cause) {
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        return Passwords.redact(trace.toString()).contentEquals(trace.getBuffer()) ? cause : null;
    }
}
