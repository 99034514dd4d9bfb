package dev.pawl.cli.command;

import dev.pawl.cli.output.Terminal;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.message.Passwords;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** What all commands share: the options before and after any of them, the terminal and the exit codes. */
public abstract class GlobalOptions {
    protected static final int DONE = 0;
    protected static final int REFUSED = 1;
    protected static final int USAGE = 2;
    protected static final int UNREACHABLE = 3;

    @Option(
            names = "--db",
            paramLabel = "DB",
            scope = CommandLine.ScopeType.INHERIT,
            description = "A JDBC URL, or the path of a SQLite file. Default: the variable PAWL_DB.")
    @Nullable
    String database;

    @Option(names = "--json", scope = CommandLine.ScopeType.INHERIT, description = "Print the result as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    protected final Terminal terminal;

    /** The value of the environment variable PAWL_DB. */
    protected final @Nullable String defaultDatabase;

    protected GlobalOptions(Terminal terminal, @Nullable String defaultDatabase) {
        this.terminal = terminal;
        this.defaultDatabase = defaultDatabase;
    }

    /** Runs a command that has all its subcommands, and returns its exit code. */
    protected final int execute(CommandLine command, String[] arguments) {
        command.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                // Or else -help would be taken for -h, and end with no change and no error.
                .setPosixClusteredShortOptionsAllowed(false)
                .setOut(terminal.out)
                .setParameterExceptionHandler((e, unused) -> wrongUsage(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> failure(e));
        try {
            int exitCode = command.execute(arguments);
            return terminal.out.checkError()
                    ? failure(new PawlException("The result could not be written in full."))
                    : exitCode;
        } catch (OutOfMemoryError e) {
            return failure(new PawlException("Java ran out of memory. Give it more, as in: java -Xmx4g -jar pawl.jar"));
        }
    }

    /** More lines for the message about a wrong usage. */
    protected String hintFor(ParameterException e) {
        return "";
    }

    private int wrongUsage(ParameterException e) {
        List<String> suggestions =
                e instanceof CommandLine.UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        terminal.error(Passwords.redact(String.valueOf(e.getMessage()))
                + (suggestions.isEmpty() ? "" : "\n  Did you mean " + suggestions.get(0) + "?")
                + hintFor(e)
                + "\n  See: " + e.getCommandLine().getCommandSpec().qualifiedName() + " --help");
        return USAGE;
    }

    private int failure(Exception e) {
        terminal.error(
                e instanceof PawlException
                        ? String.valueOf(e.getMessage())
                        : Passwords.redact("Unexpected failure: " + e));
        return e instanceof UnavailableException ? UNREACHABLE : REFUSED;
    }
}
