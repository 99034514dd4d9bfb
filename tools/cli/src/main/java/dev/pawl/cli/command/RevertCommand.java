package dev.pawl.cli.command;

import dev.pawl.Change;
import dev.pawl.EditResult;
import dev.pawl.HistoryFilter;
import dev.pawl.Page;
import dev.pawl.cli.output.ChangeWords;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "revert",
        description =
                "Put the rules and matrix rows that a revision changed back as they were before it, even if they have changed again since. --dry-run names each such change.",
        footer = "%nExample:%n  pawl revert 42")
final class RevertCommand extends WriteAction {
    private static final int SHOWN = 10;

    @Parameters(paramLabel = "REVISION", description = "The number that history shows.")
    private long revision;

    @Mixin
    private DryRunOption dryRun = new DryRunOption();

    @Override
    void run() {
        if (dryRun.isSet) {
            printReview(registry().fleet().reviewRevert(revision));
            return;
        }
        EditResult made = admin().revertAndReport(revision);
        List<Page<Change>> written = made.revision().isEmpty()
                ? List.of()
                : registry()
                        .catalog()
                        .revisions(HistoryFilter.all().before(made.revision().getAsLong() + 1), 1, SHOWN + 1);
        List<String> changes = written.stream()
                .flatMap(page -> page.items().stream())
                .map(change -> ChangeWords.subjectOf(change) + ": " + ChangeWords.deedOf(change))
                .toList();
        printEdit(
                made,
                "reverted revision " + revision
                        + (changes.size() > SHOWN ? "; history lists the changes" : Phrases.lines(changes)));
    }
}
