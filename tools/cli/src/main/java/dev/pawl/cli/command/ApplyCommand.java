package dev.pawl.cli.command;

import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.RuleDiff;
import dev.pawl.cli.output.Differences;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "apply",
        description = "Give the registry the rules of a file, in one revision: all of them, or none.",
        footer = "%nExample:%n  pawl apply rules.yaml --prune --wait")
final class ApplyCommand extends WriteAction {
    private static final int TRIES = 3;

    @Parameters(paramLabel = "FILE", description = "A file that dump wrote, or - for standard input.")
    private Path file = Path.of("");

    @Mixin
    private EncodingOption encoding = new EncodingOption();

    @Option(names = "--prune", description = "Also remove what the file lacks, within its scope.")
    private boolean prune;

    @Option(names = "--dry-run", description = "Show what would change, and write nothing.")
    private boolean dryRun;

    @Override
    void run() {
        Differences comparison = new Differences(encoding.open(file, FileFormat.RULES), terminal());
        for (int tried = 1; ; tried++) {
            try {
                apply(comparison);
                return;
            } catch (StaleRevisionException e) {
                if (tried == TRIES) {
                    throw e;
                }
            } finally {
                terminal().progress("");
            }
        }
    }

    @Override
    boolean schedules() {
        return true;
    }

    private void apply(Differences comparison) {
        RuleDiff diff = comparison.against(registry(), prune);
        List<RuleDiff.Difference> chosen = diff.toEnd();
        diff.movesAmong(chosen).ifPresent(moves -> {
            if (prune && diff.groupRemains()) {
                throw new PawlException("Nothing was changed. " + moves
                        + " To remove a moved setting's rules, leave it in its new group's file with rules: [].");
            }
            terminal().error(moves);
        });
        long added = chosen.stream()
                .filter(difference -> difference.stored() == null)
                .count();
        long removed = chosen.stream()
                .filter(difference -> difference.wanted() == null)
                .count();
        long changed = chosen.size() - added - removed;
        int kept = diff.differences().size() - chosen.size();
        JsonFields counts = new JsonFields()
                .put("addedCount", added)
                .put("changedCount", changed)
                .put("removedCount", removed)
                .put("keptCount", kept);
        Edit edit = diff.addTo(admin().edit());
        if (dryRun) {
            printNotes(edit);
            print(counts.put("differences", Differences.toJson(chosen)).toJson(), () -> {
                comparison.print(chosen, "Nothing to change.");
                terminal().line("Nothing was written.");
            });
        } else {
            terminal().progress("Writing " + Phrases.count(chosen.size(), "change"));
            EditResult result = edit.commitAndReport();
            terminal().progress("");
            printEdit(result, counts, "added " + added + ", changed " + changed + ", removed " + removed);
        }
        if (kept > 0 && !printsJson()) {
            terminal()
                    .line("The registry has " + kept
                            + " more than the file. See them with diff, and remove them with --prune.");
        }
    }
}
