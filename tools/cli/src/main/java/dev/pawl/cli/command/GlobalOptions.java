package dev.pawl.cli.command;

import dev.pawl.cli.output.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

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

    protected final Terminal terminal = new Terminal();
}
