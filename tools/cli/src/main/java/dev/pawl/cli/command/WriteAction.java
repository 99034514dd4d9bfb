package dev.pawl.cli.command;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;

import dev.pawl.Admin;
import dev.pawl.Arrival;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.Fleet;
import dev.pawl.Reading;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** A command that logs a change, and can wait for it to arrive. */
abstract class WriteAction extends Action {
    private static final Duration USUAL_WAIT = Duration.ofSeconds(10);

    @Option(names = "--author", paramLabel = "NAME", description = "For the history. Default: your user name.")
    private @Nullable String author;

    @Option(names = "--comment", paramLabel = "TEXT", description = "For the history.")
    private String comment = "";

    @Option(
            names = "--wait",
            description = "Wait until every live reader has the change. If one does not, name it and exit with 1.")
    private boolean waits;

    @Option(names = "--timeout", paramLabel = "DURATION", description = "The longest that --wait waits. Default: 10s.")
    private @Nullable String timeout;

    final Admin admin() {
        // A wrong option must show before the write, and not after.
        longestWait();
        Admin admin = registry().admin().because(comment);
        return author == null ? admin : admin.by(author);
    }

    /** Prints the result of an edit, with its warnings. */
    final void printEdit(EditResult result, String done) {
        printEdit(result, new JsonFields(), done);
    }

    final void printEdit(EditResult result, JsonFields more, String done) {
        OptionalLong revision = result.revision();
        List<ScheduledChange> scheduled = (!schedules() || revision.isEmpty())
                ? List.of()
                : registry().catalog().schedule().stream()
                        .filter(change -> change.id().matches(revision.getAsLong() + "(\\..*)?"))
                        .toList();
        String story = done
                + Phrases.lines(scheduled.stream()
                        .map(change -> change.id() + ": " + change)
                        .toList());
        more.putUnlessEmpty("scheduled", JsonViews.array(scheduled, JsonViews::scheduled));
        printWrite(
                more.put("changed", new Json.Bool(revision.isPresent()))
                        .put("revision", revision.isPresent() ? Json.of(revision.getAsLong()) : null)
                        .putUnlessEmpty("warnings", Json.ofStrings(result.warnings())),
                revision.isPresent() ? "Revision " + revision.getAsLong() + ": " + story : "Nothing to change.",
                longest -> registry().fleet().await(result, longest));
        result.warnings().forEach(terminal()::error);
        if (!scheduled.isEmpty() && askFleet(Fleet::instances).items().isEmpty()) {
            terminal()
                    .error(
                            "No instance on Pawl 1.2 or later reports, and only such an instance makes a scheduled change. Start one before it is due.");
        }
    }

    /** Refuses to wait for a change that is not made now. */
    final void checkWaitFits(TimeOptions times) {
        if (waits && times.isLater()) {
            throw new ParameterException(
                    spec().commandLine(),
                    "--at changes nothing now, so there is nothing to --wait for. Leave one out.");
        }
    }

    /** Whether the command may have scheduled a change. */
    boolean schedules() {
        return false;
    }

    /** Prints the result of a write that concerns the readers of these names or, if there are none, every instance. */
    final void printWrite(Json result, String done, List<String> names) {
        JsonFields json = new JsonFields();
        result.asObject().forEach(json::put);
        printWrite(json, done, longest -> registry().fleet().awaitReaders(names, longest));
    }

    private void printWrite(JsonFields json, String done, Function<Duration, Arrival> await) {
        if (!printsJson()) {
            terminal().line(done);
            terminal().out.flush();
        }
        if (waits) {
            json.put("arrival", await(await));
        }
        print(json.toJson(), () -> {});
    }

    private Json await(Function<Duration, Arrival> await) {
        try {
            Arrival arrival = await.apply(longestWait());
            String story = arrival
                    + (arrival.readings().isEmpty() ? "" : "\nThe instances read:" + Phrases.lines(arrival.readings()));
            if (!arrival.isComplete()) {
                fail(story + "\n  The change is saved. " + Fleet.UNSEEN);
            } else if (!printsJson()) {
                terminal().line(story + "\n" + Fleet.UNSEEN);
            }
            return JsonViews.arrival(arrival);
        } catch (PawlException e) {
            String note = "The change is saved, but whether it has arrived is not known. " + e.getMessage();
            fail(note);
            return new JsonFields()
                    .put("complete", new Json.Bool(false))
                    .put("note", note)
                    .toJson();
        }
    }

    /** Prints what a write would do, in place of making it. */
    final void printReview(Arrival review) {
        if (waits) {
            throw new ParameterException(
                    spec().commandLine(),
                    "--dry-run writes nothing, so there is nothing to --wait for. Leave one out.");
        }
        Map<Boolean, List<Reading>> byCodeAlone = review.readings().stream()
                .collect(partitioningBy(reading -> reading.instances().isEmpty()));
        print(
                new JsonFields()
                        .put("changed", new Json.Bool(false))
                        .put("review", JsonViews.arrival(review))
                        .toJson(),
                () -> {
                    terminal().line("Nothing was written. " + review);
                    if (!requireNonNull(byCodeAlone.get(false)).isEmpty()) {
                        terminal()
                                .line("The instances would read:"
                                        + Phrases.lines(requireNonNull(byCodeAlone.get(false))));
                    }
                    terminal()
                            .line("By the registry alone, each version would read:"
                                    + Phrases.lines(requireNonNull(byCodeAlone.get(true))));
                    terminal()
                            .line(
                                    "An instance's own code, such as an adapter, may still refuse the value, and its local values may break a relation. Only --wait can tell.");
                    terminal().line(askFleet(Fleet::instances).note());
                });
    }

    /** Prints what a review of an edit warns of, for a dry run that shows no readings. */
    final void printNotes(Edit edit) {
        registry().fleet().review(edit).notes().forEach(terminal()::error);
    }

    private void fail(String message) {
        markRefused();
        terminal().error(message);
    }

    private Duration longestWait() {
        if (timeout == null) {
            return USUAL_WAIT;
        } else if (!waits) {
            throw new ParameterException(spec().commandLine(), "--timeout limits --wait. Add that, or leave both out.");
        }
        try {
            return SettingType.DURATION.read(timeout);
        } catch (PawlException e) {
            throw new ParameterException(spec().commandLine(), "--timeout: " + e.getMessage(), e);
        }
    }
}
