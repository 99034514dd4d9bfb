package dev.pawl.cli.command;

import dev.pawl.Edit;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.input.Times;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --for}, {@code --until} and {@code --at}. */
final class TimeOptions {
    @Option(
            names = "--for",
            paramLabel = "DURATION",
            description = "Put back what was there before after this long, such as 2h.")
    private @Nullable String length;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "The same, at a time with its zone, such as '2030-01-31 09:00 UTC'.")
    private @Nullable String until;

    @Option(names = "--at", paramLabel = "TIME", description = "Make the change at this time, and not now.")
    private @Nullable String at;

    boolean isGiven() {
        return length != null || until != null || at != null;
    }

    boolean isLater() {
        return at != null;
    }

    /** Gives the edit's last step these times. */
    void applyTo(Edit edit) {
        if (length != null && until != null) {
            throw new PawlException("--for and --until both say when the change ends. Give one of them.");
        } else if (length != null) {
            edit.lasting(read("--for", length, SettingType.DURATION::read));
        } else if (until != null) {
            edit.until(read("--until", until, Times::parse));
        }
        if (at != null) {
            edit.at(read("--at", at, Times::parse));
        }
    }

    /** For a dry run. */
    String describe() {
        return "The change would be made " + (at == null ? "now" : "at " + read("--at", at, Times::parse))
                + (length != null
                        ? ", and would end after " + length
                        : until != null ? ", and would end at " + read("--until", until, Times::parse) : "")
                + (at == null ? "." : ". This shows it on today's rules, and it is checked again when it is due.");
    }

    static <T> T read(String option, String text, Function<String, T> reader) {
        try {
            return reader.apply(text);
        } catch (PawlException e) {
            throw new PawlException(option + ": " + e.getMessage(), e);
        }
    }
}
