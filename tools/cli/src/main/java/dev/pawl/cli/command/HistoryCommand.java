package dev.pawl.cli.command;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.HistoryFilter;
import dev.pawl.Internals;
import dev.pawl.Page;
import dev.pawl.cli.output.ChangeWords;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.error.PawlException;
import dev.pawl.input.Times;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "history",
        description = "Show who changed what and when, the newest first.",
        footer =
                "%nExample:%n  pawl history checkout.maxRetries --limit 10%n  pawl history --since 1h --author ann --when tenant=acme")
final class HistoryCommand extends Action {
    private static final int USUAL_LIMIT = 100;
    private static final int SHOWN_OF_A_REVISION = 3;

    @Parameters(arity = "0..1", paramLabel = "NAME", description = "A setting. Default: everything.")
    private @Nullable String name;

    @Option(
            names = "--limit",
            paramLabel = "N",
            description = "The most changes to show. Default: 100 revisions, or 100 changes with --json.")
    private @Nullable Integer limit;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "From this time on, or since this long ago, such as 1h.")
    private @Nullable String since;

    @Option(names = "--until", paramLabel = "TIME", description = "Up to this time, or to this long ago.")
    private @Nullable String until;

    @Option(names = "--author", paramLabel = "NAME", description = "Only this author's changes.")
    private @Nullable String author;

    @Option(names = "--revision", paramLabel = "N", description = "Only this revision, with each of its changes.")
    private @Nullable Long revision;

    @Mixin
    private ContextOption when = new ContextOption();

    @Override
    void run() {
        if (limit != null && limit < 1) {
            throw new ParameterException(spec().commandLine(), "--limit must be 1 or more.");
        }
        int most = requireNonNullElse(limit, revision == null ? USUAL_LIMIT : Integer.MAX_VALUE - 1);
        int withOneMore = Math.max(most, most + 1);
        if (printsJson()) {
            List<Change> found = isFiltered()
                    ? revisions(withOneMore, withOneMore).stream()
                            .flatMap(changes -> changes.items().stream())
                            .toList()
                    : name == null
                            ? registry().admin().history(withOneMore)
                            : byName(each -> registry().admin().history(each, withOneMore));
            print(JsonViews.array(found.subList(0, Math.min(most, found.size())), HistoryCommand::toJson), () -> {});
            tellOfOlder(found.size() > most);
        } else {
            describe(revisions(withOneMore, revision == null ? SHOWN_OF_A_REVISION : withOneMore), most);
        }
    }

    private boolean isFiltered() {
        return since != null
                || until != null
                || author != null
                || revision != null
                || !when.context().equals(Context.empty());
    }

    private List<Page<Change>> revisions(int most, int changesEach) {
        HistoryFilter filter = HistoryFilter.all().when(when.context());
        filter = since == null ? filter : filter.since(TimeOptions.read("--since", since, Times::parsePast));
        filter = until == null ? filter : filter.until(TimeOptions.read("--until", until, Times::parsePast));
        filter = author == null ? filter : filter.author(author);
        HistoryFilter wide =
                revision == null ? filter : filter.after(revision - 1).before(revision + 1);
        return name == null
                ? registry().catalog().revisions(wide, most, changesEach)
                : byName(each -> registry().catalog().revisions(wide.setting(each), most, changesEach));
    }

    /** A deleted setting keeps its history, so the name as it stands comes first. */
    private <T> T byName(Function<String, T> query) {
        try {
            return query.apply(requireNonNull(name));
        } catch (PawlException unknown) {
            return query.apply(spelt(requireNonNull(name)));
        }
    }

    /** A revision's number, time, author and comment stand once, beside its first change. */
    private void describe(List<Page<Change>> revisions, int most) {
        Table table = new Table("REVISION", "TIME", "AUTHOR", "KIND", "SUBJECT", "CHANGE", "COMMENT");
        long left = most;
        int shown = 0;
        for (; shown < revisions.size() && left > 0; shown++) {
            Page<Change> changes = revisions.get(shown);
            List<Change> some = changes.items().stream()
                    .limit(limit == null ? Long.MAX_VALUE : left)
                    .toList();
            for (Change change : some) {
                boolean isFirst = change.equals(some.get(0));
                table.row(
                        isFirst ? change.revision() : "",
                        isFirst ? change.time().truncatedTo(ChronoUnit.SECONDS) : "",
                        isFirst ? change.author() : "",
                        change.concernsSchedule()
                                ? "schedule"
                                : change.kind().name().toLowerCase(Locale.ROOT),
                        ChangeWords.subjectOf(change),
                        ChangeWords.deedOf(change),
                        isFirst ? change.comment() : "");
            }
            if (changes.total() > some.size()) {
                table.row(
                        "",
                        "",
                        "",
                        "",
                        "and " + (changes.total() - some.size()) + " more",
                        revision == null ? "see --revision " + some.get(0).revision() : "raise --limit",
                        "");
            }
            left -= limit == null ? 1 : changes.total();
        }
        table.print(terminal(), isFiltered() ? "No change matches." : "Nothing has been changed yet.");
        tellOfOlder(shown < revisions.size());
    }

    private void tellOfOlder(boolean hasOlder) {
        if (hasOlder) {
            terminal().error("There are older changes. Raise --limit to see them.");
        } else if (isFiltered() && Internals.isPruned(registry().catalog())) {
            terminal().error("The history has been pruned, so older changes may be missing.");
        }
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
                .put("scheduleEvent", change.scheduleEvent().map(Enum::name).orElse(null))
                .toJson();
    }
}
