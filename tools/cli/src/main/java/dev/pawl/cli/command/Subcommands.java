package dev.pawl.cli.command;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The subcommands. picocli takes a tenth of a second to read the options of all, so it gets only the one that is called. */
public final class Subcommands {
    /** By the task that they serve, in the order of the help. */
    private static final List<Map.Entry<String, List<Class<?>>>> GROUPS = List.of(
            Map.entry(
                    "Look at values",
                    List.of(
                            GetCommand.class,
                            ListCommand.class,
                            ShowCommand.class,
                            HistoryCommand.class,
                            InstancesCommand.class,
                            ConsoleCommand.class)),
            Map.entry(
                    "Change values",
                    List.of(RuleCommand.class, RevertCommand.class, ScheduleCommand.class, MatrixCommand.class)),
            Map.entry("Keep rules in files", List.of(DumpCommand.class, DiffCommand.class, ApplyCommand.class)),
            Map.entry("Look after config files", List.of(ConfigCommand.class)),
            Map.entry(
                    "Prepare a deploy",
                    List.of(PlanCommand.class, ChangesCommand.class, PullCommand.class, DocsCommand.class)),
            Map.entry(
                    "Change a setting without a deploy",
                    List.of(
                            ExplicitChange.Type.class,
                            ExplicitChange.Features.class,
                            ExplicitChange.Rename.class,
                            ExplicitChange.Metadata.class,
                            DeleteCommand.class)),
            Map.entry(
                    "Back up and set up",
                    List.of(ExportCommand.class, ImportCommand.class, PruneCommand.class, CompletionCommand.class)));

    private Subcommands() {}

    /** All of them for help, for a suggestion and for completion. */
    public static List<Class<?>> neededFor(String[] arguments) {
        int at = positionOfCommand(arguments);
        List<Class<?>> all = new ArrayList<>();
        for (Map.Entry<String, List<Class<?>>> group : GROUPS) {
            all.addAll(group.getValue());
        }
        for (Class<?> verb : all) {
            if (at < arguments.length
                    && verb != CompletionCommand.class
                    && verb.getAnnotation(Command.class).name().equals(arguments[at])) {
                return List.of(verb);
            }
        }
        return all;
    }

    /** The list of commands in the help. */
    public static String byTask(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        for (Map.Entry<String, List<Class<?>>> group : GROUPS) {
            Map<String, CommandLine.Help> commands = new LinkedHashMap<>();
            group.getValue().stream()
                    .map(verb -> verb.getAnnotation(Command.class).name())
                    .filter(help.subcommands()::containsKey)
                    .forEach(name -> commands.put(name, help.subcommands().get(name)));
            text.append(help.createHeading("%n" + group.getKey() + ":%n")).append(help.commandList(commands));
        }
        return text.toString();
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
