package dev.pawl.cli.command;

import dev.pawl.EditResult;
import dev.pawl.internal.message.Phrases;
import java.util.List;
import java.util.OptionalLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "revert",
        description =
                "Put the rules and matrix rows that a revision changed back as they were before it, even if they have changed again since.",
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
        List<String> changes = registry().admin().history(SHOWN + 1).stream()
                .filter(change -> made.revision().equals(OptionalLong.of(change.revision())))
                .map(change -> (change.concernsSchedule() ? "scheduled change " : "") + HistoryCommand.subjectOf(change)
                        + ": " + HistoryCommand.beforeAndAfter(change))
                .toList();
        printEdit(
                made,
                "reverted revision " + revision
                        + (changes.size() > SHOWN ? "; history lists the changes" : Phrases.lines(changes)));
    }
}
