package dev.pawl.cli;

import static java.util.Objects.requireNonNull;

import dev.pawl.cli.command.GlobalOptions;
import dev.pawl.cli.command.RuleCommand;
import dev.pawl.cli.command.Subcommands;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.message.Passwords;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The entry point, and the exit code of each kind of failure. */
@Command(
        name = "pawl",
        description = "See and change the settings in a Pawl registry.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExit codes: 0 done, 1 refused, 2 wrong usage, 3 database out of reach.",
            "%nExample:%n  pawl --db settings.db get checkout.maxRetries --when tenant=acme"
        })
public final class Main extends GlobalOptions {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show Pawl's version.")
    boolean version;

    Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        System.setProperty("java.util.logging.SimpleFormatter.format", "pawl: %5$s%n");
        // picocli would load a hundred classes for types that no option has, and look for Groovy.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        // That driver would print each error, which the command then reports.
        System.setProperty("mariadb.logging.disable", "true");
        Thread loading = SqliteLoader.start(arguments);
        int exitCode = new Main().run(Subcommands.withHelpAsOption(arguments));
        // Or else it might leave half a library in the temporary folder.
        loading.join();
        System.exit(exitCode);
    }

    int run(String[] arguments) {
        // Java turns the bytes that the locale cannot decode into this character, and storing it would be a wrong
        // value.
        Optional<String> garbling = Characters.garbling(String.join(" ", arguments) + System.getenv("PAWL_DB"));
        if (garbling.isPresent()) {
            terminal.error("An argument or PAWL_DB " + garbling.get());
            return USAGE;
        }
        CommandLine command = new CommandLine(this);
        for (Class<?> verb : Subcommands.neededFor(arguments)) {
            command.addSubcommand(verb);
        }
        command.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                // Or else -help would be taken for -h, and end with no change and no error.
                .setPosixClusteredShortOptionsAllowed(false)
                .setOut(terminal.out)
                .setParameterExceptionHandler((e, unused) -> wrongUsage(e))
                .setExecutionExceptionHandler((e, unused, parsed) -> failure(e));
        // A value such as -5s is no option.
        CommandLine rule = command.getSubcommands().get("rule");
        if (rule != null) {
            requireNonNull(rule.getSubcommands().get("set")).setUnmatchedOptionsArePositionalParams(true);
        }
        command.getCommandSpec()
                .usageMessage()
                .commandListHeading("")
                .sectionMap()
                .put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Subcommands::byTask);
        command.getCommandSpec().version("Pawl " + Main.class.getPackage().getImplementationVersion());
        try {
            int exitCode = command.execute(arguments);
            return terminal.out.checkError()
                    ? failure(new PawlException("The result could not be written in full."))
                    : exitCode;
        } catch (OutOfMemoryError e) {
            return failure(new PawlException("Java ran out of memory. Give it more, as in: java -Xmx4g -jar pawl.jar"));
        }
    }

    private int wrongUsage(ParameterException e) {
        List<String> suggestions =
                e instanceof CommandLine.UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        terminal.error(Passwords.redact(String.valueOf(e.getMessage()))
                + (suggestions.isEmpty() ? "" : "\n  Did you mean " + suggestions.get(0) + "?")
                + (e.getCommandLine().getCommand() instanceof RuleCommand.Put
                                && e instanceof CommandLine.MissingParameterException missing
                                && missing.getMissing().stream()
                                        .anyMatch(parameter ->
                                                parameter.paramLabel().equals("VALUE"))
                        ? "\n  If the value looks like an option, put -- before it."
                        : "")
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
