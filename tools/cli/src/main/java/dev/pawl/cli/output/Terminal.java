package dev.pawl.cli.output;

import static dev.pawl.locks.changes.ControlCodes.printable;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.locks.changes.ControlCodes;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import picocli.CommandLine.Help.Ansi;

/** Standard output and standard error. Everything for people passes {@link ControlCodes#printable}, so stored text cannot drive the terminal. */
public final class Terminal {
    public final PrintWriter out;
    private final PrintWriter err;
    private final String program;
    private final boolean interactive = hasTerminal();

    /** It bypasses {@code System.out}, which would hide a failure to write. */
    public Terminal() {
        this("pawl", new FileOutputStream(FileDescriptor.out), System.err);
    }

    /** {@code program} starts each error. */
    public Terminal(String program, OutputStream out, OutputStream err) {
        this.program = program;
        this.out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8)));
        this.err = new PrintWriter(new OutputStreamWriter(err, UTF_8), true);
    }

    public void line(String text) {
        out.println(printable(text, "\n\t"));
    }

    public void heading(String text) {
        out.println(styled("1", text));
    }

    /** A line in green for what went well, or in red. */
    public void verdict(String text, boolean good) {
        out.println(styled(good ? "32" : "31", text));
    }

    public void error(String message) {
        out.flush();
        err.println(program + ": " + printable(message, "\n"));
    }

    /** Shows what is under way, on a terminal alone, until the next call. Empty text clears it. */
    public void progress(String text) {
        if (interactive) {
            err.printf("\r%-40s\r", text);
        }
    }

    private String styled(String code, String text) {
        String safe = printable(text, "");
        return interactive && Ansi.AUTO.enabled() ? "\u001b[" + code + "m" + safe + "\u001b[0m" : safe;
    }

    /** Java 22 to 24 have a console even for a pipe, and a method that tells the difference. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException e) {
            return true;
        }
    }

    public boolean isInteractive() {
        return interactive;
    }
}
