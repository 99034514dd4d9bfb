package dev.pawl.console.internal;

import static java.util.stream.Collectors.toSet;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Registry;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.type.PartChange;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The way back from a revision. */
final class RevertPages {
    /** One rule, row of the matrix or scheduled change, with its value now and afterwards in the present meaning, or words for why there is none. */
    record Undo(String subject, @Nullable Context conditions, String now, String afterwards, List<PartChange> parts) {
        Undo(String subject, @Nullable Context conditions, String now, String afterwards) {
            this(subject, conditions, now, afterwards, List.of());
        }
    }

    /** {@code effects} is null if the revert would be refused, or has not been reviewed. */
    record Revert(
            long revision,
            long seen,
            Paged<Optional<Undo>> undos,
            @Nullable Arrival effects,
            boolean isPossible,
            String comment,
            String refusal) {
        List<Finding> findings() {
            return effects == null ? List.of() : Internals.findingsOf(effects);
        }

        /** Those that the operator must see before the rest. */
        List<Finding> later() {
            return findings().stream().filter(RevertPages::isOfLaterChange).toList();
        }
    }

    private static final int TRIES = 5;
    private static final String NOT_SHOWN = "not shown";

    private final Registry registry;

    RevertPages(Registry registry) {
        this.registry = registry;
    }

    static boolean isOfLaterChange(Finding finding) {
        return finding.kind() == Finding.Kind.OVERWRITES || finding.kind() == Finding.Kind.STEP_IS_GONE;
    }

    /** What a form sends back to say which of the scheduled changes that would go its reader has seen. */
    static String stampOf(List<Finding> findings) {
        return Exact.digest(findings.stream()
                .filter(finding -> finding.kind() == Finding.Kind.DROPS_STEP)
                .map(Finding::statement)
                .toList());
    }

    Response confirm(Request request) {
        return confirm(200, request, "");
    }

    private Response confirm(int status, Request request, String refusal) {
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
        Set<String> scheduled =
                registry.catalog().schedule().stream().map(ScheduledChange::id).collect(toSet());
        Paged<Optional<Undo>> undos = HistoryPages.entriesIn(registry.catalog(), page, revision)
                .map(entry -> entry.change().concernsSchedule()
                        ? undoOfStep(entry, scheduled, request.visitor())
                        : undoOf(entry));
        Arrival effects = null;
        String cause = refusal;
        // The latest revision overwrites nothing, and the review of a large one takes as long as the revert.
        boolean skipsReview = revision == seen && undos.total() > HistoryPages.MOST_TO_FOLLOW;
        try {
            effects = skipsReview ? null : registry.fleet().reviewRevert(revision);
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException refused) {
            // The reason may quote a value.
            cause = undos.items().stream().flatMap(Optional::stream).anyMatch(undo -> undo.now.equals(NOT_SHOWN))
                    ? "It cannot be reverted, because a setting has become a secret or has been deleted."
                    : String.valueOf(refused.getMessage());
        }
        return Response.page(
                status,
                "revert",
                request,
                new Revert(
                        revision,
                        seen,
                        undos,
                        effects,
                        effects != null || skipsReview,
                        request.text("comment"),
                        cause));
    }

    private static Optional<Undo> undoOfStep(HistoryEntry entry, Set<String> scheduled, Visitor visitor) {
        Change.ScheduleEvent event = entry.change().scheduleEvent().orElse(Change.ScheduleEvent.REWRITTEN);
        return entry.change()
                .scheduledChange()
                .filter(step -> !entry.isHidden() && event != Change.ScheduleEvent.REWRITTEN)
                .map(step -> {
                    String words = "at " + visitor.time(step.time()) + " it " + Words.outcome(step, visitor);
                    String now = scheduled.contains(step.id()) ? words : "no longer scheduled: " + words;
                    return new Undo(
                            step.setting(),
                            step.conditions(),
                            now,
                            event == Change.ScheduleEvent.ADDED
                                    ? "not scheduled"
                                    : words + ", unless a warning here says otherwise");
                });
    }

    /** Empty for a change that cannot be reverted. */
    private Optional<Undo> undoOf(HistoryEntry entry) {
        Change change = entry.change();
        if (change.kind() == Change.Kind.CLIENT) {
            registry.refresh();
            ClientRow row = registry.matrix().rows().get(change.subject());
            return Optional.of(new Undo(
                    change.subject(),
                    null,
                    row == null ? "no row" : Words.releases(row),
                    entry.before().orElse("no row")));
        }
        return change.version()
                .map(version -> registry.catalog()
                        .lookup(change.subject(), change.conditions())
                        .filter(setting -> !entry.isHidden())
                        .map(setting -> undoOfRule(setting, change, version))
                        .orElse(new Undo(change.subject(), change.conditions(), NOT_SHOWN, NOT_SHOWN)));
    }

    private static String presentRule(StoredSetting setting, Context conditions) {
        return RuleProposal.ruleAt(setting, conditions)
                .map(rule -> rule.conditions().equals(conditions)
                        ? Words.value(setting.type(), rule.value())
                        : "no rule; " + rule.conditions() + " has " + Words.value(setting.type(), rule.value())
                                + ", and goes")
                .orElse("no rule");
    }

    private static Undo undoOfRule(StoredSetting setting, Change change, Version version) {
        String now = presentRule(setting, change.conditions());
        try {
            Optional<String> before = change.before()
                    .map(json -> setting.convert(
                            version, Words.isOptional(setting.typeOfValuesFor(version)) ? json : Words.unquoted(json)));
            List<PartChange> parts = RuleProposal.ruleAt(setting, change.conditions())
                    .filter(rule -> rule.fault().isEmpty())
                    .flatMap(rule -> before.map(text -> TypeWords.partsBetween(setting.type(), rule.value(), text)))
                    .orElse(List.of());
            return new Undo(
                    setting.name(),
                    change.conditions(),
                    now,
                    before.map(text -> Words.value(setting.type(), text)).orElse("no rule"),
                    parts);
        } catch (PawlException e) {
            return new Undo(setting.name(), change.conditions(), now, "It cannot go back. " + e.getMessage());
        }
    }

    /** A change to other rules since the operator has looked is none of their concern. */
    Response revert(Request request) {
        long revision = request.number("number");
        long seen = request.number("seen");
        for (int tried = 1; tried <= TRIES; tried++) {
            try {
                long latest = registry.catalog().revision();
                List<Finding> findings = Internals.findingsOf(registry.fleet().reviewRevert(revision));
                if (findings.stream()
                                .anyMatch(finding ->
                                        finding.remedy() instanceof Remedy.SeeRevision later && later.number() > seen)
                        || (request.has("drops") && !request.text("drops").equals(stampOf(findings)))) {
                    return confirm(
                            409,
                            request,
                            "There has been another change since you opened this page, so nothing was reverted. Check it below, and confirm again.");
                }
                OptionalLong made = request.admin(registry)
                        .revertAndReport(revision, latest)
                        .revision();
                return made.isEmpty()
                                && findings.stream().anyMatch(finding -> finding.kind() == Finding.Kind.STEP_IS_GONE)
                        ? confirm(
                                200,
                                request,
                                "Nothing was reverted, because what this revision scheduled is no longer on the schedule.")
                        : HistoryPages.afterWrite(request, made);
            } catch (StaleRevisionException e) {
                // The next try tells whether it was one of these rules.
            } catch (UnavailableException outage) {
                throw outage;
            } catch (PawlException e) {
                return confirm(422, request, String.valueOf(e.getMessage()));
            }
        }
        return confirm(409, request, "Others are changing these settings all the time. Confirm again.");
    }
}
