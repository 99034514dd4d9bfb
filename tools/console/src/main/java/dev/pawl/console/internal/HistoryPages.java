package dev.pawl.console.internal;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What has changed, whether it has arrived, and the way back. */
final class HistoryPages {
    /** A change, whose values are not shown if they are, or may be, those of a secret. */
    record Entry(Change change, boolean isHidden, @Nullable StoredSetting setting) {
        Optional<String> before() {
            return change.before()
                    .filter(state -> change.kind() != Change.Kind.SETTING
                            || change.after().isEmpty())
                    .map(this::inWords);
        }

        Optional<String> after() {
            return change.storedVersion()
                    .map(Words::version)
                    .or(() -> change.after().map(this::inWords));
        }

        /** The history has a rule's value as JSON, whose quotes an operator has not typed. */
        private String inWords(String state) {
            if (change.kind() == Change.Kind.CLIENT) {
                return Words.releases(state);
            } else if (change.kind() != Change.Kind.RULE || change.concernsSchedule()) {
                return Words.briefly(state);
            }
            boolean mayBeUnset = setting != null
                    && setting.history().stream()
                            .anyMatch(version -> change.version().equals(Optional.of(version.version()))
                                    && Words.isOptional(version.type()));
            return Words.briefly(
                    state.equals("null")
                            ? "no value"
                            : (mayBeUnset && state.equals("\"null\"")) ? state : Words.unquoted(state));
        }
    }

    /** {@code arrival} is null if it is not known, and {@code note} then says why. */
    record Revision(
            Change first,
            Paged<Entry> entries,
            List<ScheduledChange> scheduled,
            @Nullable Arrival arrival,
            boolean isLarge,
            String note) {
        boolean canRevert() {
            return entries.items().stream()
                    .anyMatch(entry -> entry.change().kind() == Change.Kind.RULE
                            || entry.change().kind() == Change.Kind.CLIENT);
        }
    }

    /** One rule, row of the matrix or scheduled change, with its value now and afterwards in the present meaning, or words for why there is none. */
    record Undo(String subject, @Nullable Context conditions, String now, String afterwards) {}

    /** {@code effects} is null if the revert would be refused, or is too large to follow. */
    record Revert(
            long revision,
            long seen,
            Paged<Optional<Undo>> undos,
            @Nullable Arrival effects,
            String comment,
            String refusal) {}

    private static final int PAGE = 25;

    /** To follow each change of a larger revision to each instance would hold the page up. */
    private static final int MOST_TO_FOLLOW = 2_000;

    private final Registry registry;

    HistoryPages(Registry registry) {
        this.registry = registry;
    }

    static Response afterWrite(Request request, OptionalLong revision) {
        return revision.isPresent()
                ? Response.redirect(request.visitor().link("revision", "number", revision.getAsLong()))
                : Site.problem(200, request, "There was nothing to change", "It already was as you want it.", "");
    }

    Response list(Request request) {
        return Response.page(
                200, "history", request, entriesOf(Paged.of(request, "page", PAGE, registry.catalog()::history)));
    }

    private Paged<Entry> entriesOf(Paged<Change> changes) {
        Map<String, Optional<StoredSetting>> settings = new HashMap<>();
        Function<String, Optional<StoredSetting>> lookUp =
                name -> registry.catalog().lookup(name, Context.empty());
        return changes.map(change -> {
            if (change.kind() != Change.Kind.RULE && change.kind() != Change.Kind.SETTING) {
                return new Entry(change, false, null);
            } else if (change.concernsSchedule()) {
                // Its summary has a value, and names its setting after the time and the verb.
                String[] words = change.after().or(change::before).orElse("").split(" ", 5);
                return new Entry(
                        change,
                        words.length < 4
                                || settings.computeIfAbsent(words[3], lookUp)
                                        .map(found -> found.latest().isSecret())
                                        .orElse(true),
                        null);
            }
            Optional<StoredSetting> setting = settings.computeIfAbsent(change.subject(), lookUp);
            return new Entry(
                    change, setting.map(found -> found.latest().isSecret()).orElse(true), setting.orElse(null));
        });
    }

    private Paged<Entry> entriesIn(Request request, long revision) {
        Paged<Change> changes = Paged.of(
                request, "page", PAGE, (skip, limit) -> registry.catalog().changesIn(revision, skip, limit));
        if (changes.items().isEmpty()) {
            throw new PawlException("The history has no revision " + revision + ", or no such page of it.");
        }
        return entriesOf(changes);
    }

    Response one(Request request) {
        long revision = request.number("number");
        Paged<Entry> entries = entriesIn(request, revision);
        Instances instances = Instances.of(registry);
        boolean isLarge = entries.total() > MOST_TO_FOLLOW;
        Arrival arrival = instances.all().isEmpty()
                ? null
                : isLarge
                        ? registry.fleet().awaitReaders(List.of(), Duration.ZERO)
                        : registry.fleet().await(revision, Duration.ZERO);
        Response page = Response.page(
                200,
                "revision",
                request,
                new Revision(
                        entries.items().get(0).change(),
                        entries,
                        registry.catalog().schedule().stream()
                                .filter(change -> change.id().matches(revision + "(\\..*)?"))
                                .limit(PAGE)
                                .toList(),
                        arrival,
                        isLarge,
                        instances.note()));
        return arrival != null && arrival.isUnderWay() ? page.with("Refresh", "1") : page;
    }

    Response confirmRevert(Request request) {
        return confirmRevert(200, request, "");
    }

    private Response confirmRevert(int status, Request request, String refusal) {
        long seen = registry.catalog().revision();
        long revision = request.number("number");
        Request page = new Request(
                "GET",
                "revert",
                Map.of(
                        "number",
                        List.of("" + revision),
                        "page",
                        request.has("page") ? request.all("page") : List.of("1")),
                request.visitor());
        Paged<Entry> entries = entriesIn(page, revision);
        return Response.page(
                status,
                "revert",
                request,
                new Revert(
                        revision,
                        seen,
                        entries.map(this::undoOf),
                        entries.total() > MOST_TO_FOLLOW ? null : reviewOf(revision),
                        request.text("comment"),
                        refusal));
    }

    private @Nullable Arrival reviewOf(long revision) {
        try {
            return registry.fleet().reviewRevert(revision);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException shownBesideItsRule) {
            return null;
        }
    }

    /** Empty for a change that cannot be reverted. */
    private Optional<Undo> undoOf(Entry entry) {
        Change change = entry.change();
        if (change.kind() == Change.Kind.CLIENT) {
            registry.refresh();
            ClientRow row = registry.matrix().rows().get(change.subject());
            return Optional.of(new Undo(
                    change.subject(),
                    null,
                    row == null ? "no row" : Words.releases(row),
                    entry.before().orElse("no row")));
        } else if (change.concernsSchedule()) {
            return change.version()
                    .filter(version -> !entry.isHidden())
                    .map(version -> new Undo(
                            "The schedule",
                            null,
                            entry.after().orElse("nothing"),
                            entry.before()
                                    .map(state -> state + ", unless that time has passed")
                                    .orElse("nothing")));
        }
        return change.version()
                .map(version -> registry.catalog()
                        .lookup(change.subject(), change.conditions())
                        .filter(setting -> !entry.isHidden())
                        .map(setting -> new Undo(
                                setting.name(),
                                change.conditions(),
                                setting.rules().stream()
                                        .filter(rule -> RuleProposal.slotOf(rule.conditions())
                                                .equals(RuleProposal.slotOf(change.conditions())))
                                        .map(rule -> rule.conditions().equals(change.conditions())
                                                ? Words.value(setting.type(), rule.value())
                                                : "no rule; " + rule.conditions() + " has "
                                                        + Words.value(setting.type(), rule.value()) + ", and goes")
                                        .findFirst()
                                        .orElse("no rule"),
                                change.before()
                                        .map(before -> inPresent(setting, version, before))
                                        .orElse("no rule")))
                        .orElse(new Undo(change.subject(), change.conditions(), "not shown", "not shown")));
    }

    private static String inPresent(StoredSetting setting, Version version, String json) {
        try {
            boolean takesJson = Words.isOptional(setting.typeOfValuesFor(version));
            return Words.value(setting.type(), setting.convert(version, takesJson ? json : Words.unquoted(json)));
        } catch (PawlException e) {
            return "It cannot go back. " + e.getMessage();
        }
    }

    Response revert(Request request) {
        try {
            return afterWrite(
                    request,
                    request.admin(registry)
                            .revertAndReport(request.number("number"), request.number("seen"))
                            .revision());
        } catch (StaleRevisionException e) {
            return confirmRevert(
                    409,
                    request,
                    "Somebody else has changed this meanwhile, so nothing was reverted. Check the values below, and confirm again.");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return confirmRevert(422, request, String.valueOf(e.getMessage()));
        }
    }
}
