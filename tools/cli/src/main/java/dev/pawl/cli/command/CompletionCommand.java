package dev.pawl.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = "%nExample:%n  source <(pawl completion)")
final class CompletionCommand extends Action {
    @Override
    void run() {
        terminal().out.print(AutoComplete.bash("pawl", spec().root().commandLine()));
    }
}
