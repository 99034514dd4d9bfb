package dev.pawl.cli;

import dev.pawl.SettingGroup;
import dev.pawl.cli.command.ConfigCommand;
import dev.pawl.cli.command.GlobalOptions;
import dev.pawl.cli.config.KnownSettings;
import dev.pawl.cli.output.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/**
 * The commands {@code check}, {@code migrate} and {@code schema} of {@code pawl config}, for a product to offer to its own
 * customers. They need no lock, and they run the product's upgrade methods.
 *
 * <pre>{@code
 * System.exit(ConfigTool.of("shop config", LiveShopConfig.SETTING_GROUP).run(arguments));
 * }</pre>
 *
 * <p>This is the only class of {@code pawl-cli} that is API.
 *
 * @since 1.3
 */
public final class ConfigTool {
    private final String name;
    private final List<SettingGroup> groups;
    private final @Nullable String topLevel;

    private ConfigTool(String name, List<SettingGroup> groups, @Nullable String topLevel) {
        this.name = name;
        this.groups = groups;
        this.topLevel = topLevel;
    }

    /**
     * For files whose keys start with the name of their group.
     *
     * @param name what your customers type to run the tool. Its help and its errors show that
     */
    public static ConfigTool of(String name, SettingGroup... groups) {
        return new ConfigTool(name, List.of(groups), null);
    }

    /** As {@link #of}, for files whose top level is one group, so that their keys do not start with its name. */
    public static ConfigTool ofTopLevel(String name, SettingGroup group) {
        return new ConfigTool(name, List.of(group), group.name());
    }

    /**
     * Runs a command such as {@code migrate shop.yml}, and prints to {@code System.out} and {@code System.err}.
     *
     * @return the exit code: 0 if all is well, 1 for a fault in a file, and 2 for a wrong usage
     */
    public int run(String... arguments) {
        return new Root(new Terminal(name, System.out, System.err)).run(arguments);
    }

    @Command(
            description = "Check config files, bring them up to date, or print their schema.",
            synopsisSubcommandLabel = "COMMAND")
    private final class Root extends GlobalOptions implements ConfigCommand.Product {
        Root(Terminal terminal) {
            super(terminal, null);
        }

        @Override
        public KnownSettings settings() {
            return new KnownSettings(
                    groups.stream().map(KnownSettings.Group::of).toList(), topLevel);
        }

        int run(String[] arguments) {
            CommandLine root = new CommandLine(this).setCommandName(name);
            removeOptions(root.getCommandSpec(), "--db");
            for (Class<?> verb :
                    ConfigCommand.class.getAnnotation(Command.class).subcommands()) {
                CommandLine command = new CommandLine(verb);
                removeOptions(command.getCommandSpec(), "--lock", "--group", "--classpath");
                command.getCommandSpec().usageMessage().footer(new String[0]);
                root.addSubcommand(command);
            }
            return execute(root, arguments);
        }
    }

    private static void removeOptions(CommandSpec command, String... names) {
        Stream.of(names).map(command::findOption).filter(Objects::nonNull).forEach(command::remove);
    }
}
