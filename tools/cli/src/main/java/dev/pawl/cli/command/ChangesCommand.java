package dev.pawl.cli.command;

import dev.pawl.locks.changes.Changes;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "changes",
        description = "Print what has changed between two locks, as Markdown. It needs no database.",
        footer = "%nExample:%n  pawl changes shop-1.4.jar pawl/ >> RELEASE_NOTES.md")
final class ChangesCommand extends Action {
    @Parameters(index = "0", paramLabel = "OLD", description = LockArgument.DESCRIPTION)
    private Path before = Path.of("");

    @Parameters(index = "1", paramLabel = "NEW", description = LockArgument.DESCRIPTION)
    private Path after = Path.of("");

    @Override
    void run() {
        Changes changes = new Changes(
                LockArgument.read(before).locks(), LockArgument.read(after).locks());
        print(changes.toJson(), () -> changes.toMarkdown().lines().forEach(terminal()::line));
    }
}
