package dev.pawl.console.internal;

import static java.util.Objects.requireNonNull;

import dev.pawl.Arrival;
import dev.pawl.Catalog;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.HistoryFilter;
import dev.pawl.Internals;
import dev.pawl.Registry;
import dev.pawl.ScheduledChange;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.input.Times;
import dev.pawl.internal.fleet.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What has changed, and whether it has arrived. */
final class HistoryPages {
    /** A revision in a list, with the first few of its changes that pass the filter. */
    record Summary(List<HistoryEntry> entries, long total) {
        Change first() {
            return entries.get(0).change();
        }
    }

    /** {@code older} links to the next page, if there is one. */
    record Listing(
            Request typed,
            List<Summary> revisions,
            @Nullable String older,
            boolean isPruned,
            String refusal) {}

    /** {@code arrival} is null if it is not known, and {@code note} then says why. */
    record Revision(
            Change first,
            Paged<HistoryEntry> entries,
            List<ScheduledChange> scheduled,
            @Nullable Arrival arrival,
            boolean isLarge,
            String note) {
        boolean canRevert() {
            return entries.items().stream().noneMatch(HistoryEntry::isDeletion)
                    && entries.items().stream()
                            .anyMatch(entry -> entry.change().kind() == Change.Kind.CLIENT
                                    || (entry.change().kind() == Change.Kind.RULE && entry.setting() != null));
        }

        Progress.Status status() {
            return arrival == null
                    ? Progress.Status.NO_READER
                    : Internals.progressOf(arrival).status();
        }

        String headline() {
            return switch (status()) {
                case NOTHING_TO_DELIVER ->
                    first.concernsSchedule()
                            ? "It changes only the schedule. What the instances read now stays as it is."
                            : "It changes no value that an instance reads.";
                case OVERTAKEN -> "It is no longer in force.";
                case UNDER_WAY -> "It is on its way.";
                case MISSED -> "It does not reach every instance.";
                case NO_READER -> "No instance reports that it reads this.";
                case PARTLY_HIDDEN -> {
                    Progress progress = Internals.progressOf(requireNonNull(arrival));
                    yield "It has arrived for " + (progress.rules() - progress.hiddenRules()) + " of its "
                            + progress.rules() + " rules.";
                }
                case ARRIVED_WITH_NOTES -> "The instances below have it, but it may not reach everyone.";
                case ARRIVED -> isLarge ? "Every instance has caught up." : "It has arrived.";
            };
        }
    }

    /** To follow each change of a larger revision to each instance would hold the page up. */
    static final int MOST_TO_FOLLOW = 2_000;

    /** The page of a new revision waits this long for the instances. Reloading it by itself would take the keyboard's focus away. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final int PAGE = 25;
    private static final int CHANGES_EACH = 3;

    private final Registry registry;

    HistoryPages(Registry registry) {
        this.registry = registry;
    }

    static Response afterWrite(Request request, OptionalLong revision) {
        revision.ifPresent(request.visitor().drafts()::markOwn);
        return revision.isPresent()
                ? Response.redirect(request.visitor().link("revision", "number", revision.getAsLong()))
                : Site.problem(200, request, "There was nothing to change", "It already was as you want it.", "");
    }

    static List<Summary> summaries(Catalog catalog, HistoryFilter filter, int limit) {
        Function<Change, HistoryEntry> reader = HistoryEntry.reader(catalog);
        return catalog.revisions(filter, limit, CHANGES_EACH).stream()
                .map(changes -> new Summary(changes.items().stream().map(reader).toList(), changes.total()))
                .toList();
    }

    Response list(Request request) {
        try {
            List<Summary> found = summaries(registry.catalog(), filterOf(request), PAGE + 1);
            String older = found.size() > PAGE
                    ? request.linkWith("before", found.get(PAGE - 1).first().revision())
                    : null;
            return Response.page(
                    200,
                    "history",
                    request,
                    new Listing(
                            request,
                            found.stream().limit(PAGE).toList(),
                            older,
                            Internals.isPruned(registry.catalog()),
                            ""));
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return Response.page(
                    422,
                    "history",
                    request,
                    new Listing(request, List.of(), null, false, String.valueOf(e.getMessage())));
        }
    }

    private static HistoryFilter filterOf(Request request) {
        HistoryFilter filter = HistoryFilter.all();
        String value = request.typed("value");
        if (!value.isEmpty()) {
            filter = filter.when(
                    Context.of(request.typed("feature").isEmpty() ? "tenant" : request.typed("feature"), value));
        }
        filter = request.typed("name").isEmpty() ? filter : filter.setting(request.typed("name"));
        filter = request.typed("author").isEmpty() ? filter : filter.author(request.typed("author"));
        filter = request.typed("since").isEmpty() ? filter : filter.since(Times.parsePast(request.typed("since")));
        filter = request.typed("until").isEmpty() ? filter : filter.until(Times.parsePast(request.typed("until")));
        return request.has("before") ? filter.before(request.number("before")) : filter;
    }

    /** One page of a revision's changes. */
    static Paged<HistoryEntry> entriesIn(Catalog catalog, Request request, long revision) {
        Paged<Change> changes =
                Paged.of(request, "page", PAGE, (skip, limit) -> catalog.changesIn(revision, skip, limit));
        if (changes.items().isEmpty()) {
            throw new PawlException("The history has no revision " + revision + ", or no such page of it.");
        }
        return changes.map(HistoryEntry.reader(catalog));
    }

    Response one(Request request) {
        long revision = request.number("number");
        Paged<HistoryEntry> entries = entriesIn(registry.catalog(), request, revision);
        Change first = entries.items().get(0).change();
        Instances instances = Instances.of(registry);
        boolean isLarge = entries.total() > MOST_TO_FOLLOW;
        Duration age = Duration.between(first.time(), Instant.now());
        Duration wait = age.isNegative() ? PATIENCE : age.compareTo(PATIENCE) < 0 ? PATIENCE.minus(age) : Duration.ZERO;
        Arrival arrival = !instances.areKnown()
                ? null
                : isLarge
                        ? registry.fleet().awaitReaders(List.of(), wait)
                        : registry.fleet().await(revision, wait);
        List<ScheduledChange> scheduled = registry.catalog().schedule().stream()
                .filter(change -> change.id().matches(revision + "(\\..*)?"))
                .limit(PAGE)
                .toList();
        return Response.page(
                200, "revision", request, new Revision(first, entries, scheduled, arrival, isLarge, instances.note()));
    }
}
