package dev.pawl.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** The subcommands. picocli takes a tenth of a second to read the options of all, so it gets only the one that is called. */
public final class Subcommands {
    private static final List<Class<?>> ALL = List.of(
            ListCommand.class,
            ShowCommand.class,
            GetCommand.class,
            RuleCommand.class,
            InstancesCommand.class,
            ConsoleCommand.class,
            HistoryCommand.class,
            RevertCommand.class,
            ScheduleCommand.class,
            ExplicitChange.Type.class,
            ExplicitChange.Features.class,
            ExplicitChange.Rename.class,
            ExplicitChange.Metadata.class,
            DeleteCommand.class,
            PlanCommand.class,
            PullCommand.class,
            MatrixCommand.class,
            DumpCommand.class,
            DiffCommand.class,
            ApplyCommand.class,
            ExportCommand.class,
            ImportCommand.class,
            PruneCommand.class,
            DocsCommand.class,
            CompletionCommand.class);

    private Subcommands() {}

    /** All of them for help, for a suggestion and for completion. */
    public static List<Class<?>> neededFor(String[] arguments) {
        int at = positionOfCommand(arguments);
        for (Class<?> verb : ALL) {
            if (at < arguments.length
                    && verb != CompletionCommand.class
                    && verb.getAnnotation(Command.class).name().equals(arguments[at])) {
                return List.of(verb);
            }
        }
        return ALL;
    }

    /** Makes {@code rule set --help} of {@code help rule set}. */
    public static String[] withHelpAsOption(String[] arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        int at = positionOfCommand(arguments);
        if (at < all.size() && all.get(at).equals("help")) {
            all.remove(at);
            all.add("--help");
        }
        return all.toArray(String[]::new);
    }

    private static int positionOfCommand(String[] arguments) {
        int at = 0;
        while (at < arguments.length && (arguments[at].startsWith("--db") || arguments[at].equals("--json"))) {
            at += arguments[at].equals("--db") ? 2 : 1;
        }
        return at;
    }
}
