package dev.pawl.cli.command;

import dev.pawl.Change;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Show who changed what and when, the newest first.",
        footer = "%nExample:%n  pawl history checkout.maxRetries --limit 10")
final class HistoryCommand extends Action {
    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A setting. Default: everything.")
    private @Nullable String name;

    @Option(names = "--limit", paramLabel = "N", description = "The most changes to show. Default: 100.")
    private int limit = 100;

    /** A deleted setting keeps its history, so the name as it stands comes first. */
    private List<Change> historyOf(String key, int most) {
        try {
            return registry().admin().history(key, most);
        } catch (PawlException unknown) {
            return registry().admin().history(spelt(key), most);
        }
    }

    @Override
    void run() {
        if (limit < 1) {
            throw new ParameterException(spec().commandLine(), "--limit must be 1 or more.");
        }
        int withOneMore = Math.max(limit, limit + 1);
        List<Change> found = name == null ? registry().admin().history(withOneMore) : historyOf(name, withOneMore);
        List<Change> changes = found.subList(0, Math.min(limit, found.size()));
        print(JsonViews.array(changes, HistoryCommand::toJson), () -> {
            Table table = new Table("REVISION", "TIME", "AUTHOR", "KIND", "SUBJECT", "CHANGE", "COMMENT");
            for (Change change : changes) {
                table.row(
                        change.revision(),
                        change.time().truncatedTo(ChronoUnit.SECONDS),
                        change.author(),
                        change.concernsSchedule()
                                ? "schedule"
                                : change.kind().name().toLowerCase(Locale.ROOT),
                        subjectOf(change),
                        beforeAndAfter(change),
                        change.comment());
            }
            table.print(terminal(), "Nothing has been changed yet.");
        });
        if (found.size() > limit) {
            terminal().error("There are older changes. Raise --limit to see them.");
        }
    }

    static String subjectOf(Change change) {
        return change.concernsSchedule()
                ? String.join("", change.conditions().toMap().values())
                : change.subject() + (change.kind() == Change.Kind.RULE ? " " + change.conditions() : "");
    }

    static String beforeAndAfter(Change change) {
        if (change.concernsSchedule()) {
            return change.kind() == Change.Kind.SETTING
                    ? "first used"
                    : change.after()
                            .map("added: "::concat)
                            .orElseGet(() -> "taken off: " + change.before().orElse(""));
        } else if (change.kind() == Change.Kind.RULE && change.before().equals(change.after())) {
            return "changed for old readers alone; stays "
                    + Phrases.brief(change.after().orElseThrow());
        }
        return Phrases.brief(change.before().orElse("(none)")) + " -> "
                + Phrases.brief(change.after().orElse("(none)"));
    }

    private static Json toJson(Change change) {
        return new JsonFields()
                .put("revision", change.revision())
                .put("time", change.time().toString())
                .put("author", change.author())
                .put("comment", change.comment())
                .put("kind", change.kind().name())
                .put("subject", change.subject())
                .put("when", Json.ofStrings(change.conditions().toMap()))
                .put("before", change.before().orElse(null))
                .put("after", change.after().orElse(null))
                .toJson();
    }
}
