package dev.pawl.cli;

import static java.util.Objects.requireNonNull;

import dev.pawl.cli.command.GlobalOptions;
import dev.pawl.cli.command.RuleCommand;
import dev.pawl.cli.command.Subcommands;
import dev.pawl.cli.output.Terminal;
import dev.pawl.internal.input.Characters;
import java.util.Optional;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/**
 * The entry point of {@code pawl.jar}. It is no API: to embed the commands for config files, use {@link ConfigTool}.
 *
 * @since 1.0
 */
@Command(
        name = "pawl",
        description = "See and change the settings in a Pawl registry.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nExit codes: 0 done, 1 refused, 2 wrong usage, 3 database out of reach.",
            "%nExample:%n  pawl --db settings.db get checkout.maxRetries --when tenant=acme"
        })
public final class Main extends GlobalOptions {
    /** Held here, because a logger that is collected forgets its filter. */
    private static final Logger SQLITES_LOG = Logger.getLogger("org.sqlite.SQLiteJDBCLoader");

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show Pawl's version.")
    boolean version;

    Main() {
        this(new Terminal(), System.getenv("PAWL_DB"));
    }

    Main(Terminal terminal, @Nullable String defaultDatabase) {
        super(terminal, defaultDatabase);
    }

    public static void main(String[] arguments) {
        System.setProperty("java.util.logging.SimpleFormatter.format", "pawl: %5$s%n");
        // picocli would load a hundred classes for types that no option has, and look for Groovy.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.setProperty("picocli.disable.closures", "true");
        // That driver would print each error, which the command then reports.
        System.setProperty("mariadb.logging.disable", "true");
        // That driver tidies the temporary folder as it loads, and complains if another process was first.
        SQLITES_LOG.setFilter(entry -> !"Failed to delete old native lib".equals(entry.getMessage()));
        System.exit(new Main().run(arguments));
    }

    int run(String[] typed) {
        String[] arguments = Subcommands.withHelpAsOption(typed);
        // Java turns the bytes that the locale cannot decode into this character, and storing it would be a wrong
        // value.
        Optional<String> garbling = Characters.garbling(String.join(" ", arguments) + defaultDatabase);
        if (garbling.isPresent()) {
            terminal.error("An argument or PAWL_DB " + garbling.get());
            return USAGE;
        }
        CommandLine command = new CommandLine(this);
        for (Class<?> verb : Subcommands.neededFor(arguments)) {
            command.addSubcommand(verb);
        }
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
        return execute(command, arguments);
    }

    @Override
    protected String hintFor(ParameterException e) {
        boolean lacksValue = e.getCommandLine().getCommand() instanceof RuleCommand.Put
                && e instanceof CommandLine.MissingParameterException missing
                && missing.getMissing().stream()
                        .anyMatch(parameter -> parameter.paramLabel().equals("VALUE"));
        return lacksValue ? "\n  If the value looks like an option, put -- before it." : "";
    }
}
