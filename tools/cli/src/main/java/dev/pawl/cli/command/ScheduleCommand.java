package dev.pawl.cli.command;

import dev.pawl.Edit;
import dev.pawl.ScheduledChange;
import dev.pawl.cli.output.ChangeWords;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.internal.message.Phrases;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "schedule",
        description = "List the changes that are to be made later, or cancel one.",
        subcommands = ScheduleCommand.Cancel.class,
        footer = "%nExample:%n  pawl schedule")
final class ScheduleCommand extends Action {
    @Override
    void run() {
        List<ScheduledChange> changes = registry().catalog().schedule();
        print(JsonViews.array(changes, JsonViews::scheduled), () -> {
            Table table = new Table("ID", "DUE", "SETTING", "WHEN", "CHANGE", "AUTHOR");
            for (ScheduledChange change : changes) {
                table.row(
                        change.id(),
                        change.time().truncatedTo(ChronoUnit.SECONDS) + (change.isOverdue() ? " (overdue)" : ""),
                        change.setting(),
                        change.conditions(),
                        ChangeWords.deedOf(change),
                        change.author());
            }
            table.print(terminal(), "No change is scheduled.");
            changes.forEach(change ->
                    change.problem().ifPresent(problem -> terminal().line(change.id() + ": " + problem)));
        });
    }

    @Command(
            name = "cancel",
            description = "Drop scheduled changes. A value whose end is dropped stays.",
            footer = "%nExample:%n  pawl schedule cancel 42")
    static final class Cancel extends WriteAction {
        @Parameters(paramLabel = "ID", arity = "1..*", description = "The id that schedule shows.")
        private List<String> ids = new ArrayList<>();

        @Override
        void run() {
            List<String> cancelled = registry().catalog().schedule().stream()
                    .filter(change -> ids.contains(change.id()))
                    .map(change -> change + (change.isEnd() ? " Without this, the value that it has now stays." : ""))
                    .toList();
            Edit edit = admin().edit();
            ids.forEach(edit::cancelScheduled);
            printEdit(edit.commitAndReport(), "cancelled " + String.join(", ", ids) + Phrases.lines(cancelled));
        }
    }
}
