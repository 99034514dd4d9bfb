package dev.pawl.internal.write;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.Remedy;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogSearch;
import dev.pawl.internal.store.LoggedStep;
import dev.pawl.internal.store.PastRevision;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Tells whoever reverts a revision what has happened to its rules and clients since. */
final class LaterChanges {
    private static final int MOST_NAMED = 200;

    /** For more rules, a search for the text of each is slower than none. */
    private static final int MOST_SOUGHT = 20;

    private final Draft draft;
    private final Reads reads;
    private final long revision;
    private final LogSearch since;
    private int named;

    LaterChanges(long revision, Draft draft) {
        this.draft = draft;
        this.reads = draft.before().reads();
        this.revision = revision;
        this.since = LogSearch.ALL.between(revision, Long.MAX_VALUE);
    }

    /** Call this once the draft has the revert. */
    void report(PastRevision past) {
        draft.rules().stream()
                .filter(update -> !Objects.equals(
                        update.before().inForce(), update.after().inForce()))
                .collect(groupingBy(update -> update.row().id(), TreeMap::new, toList()))
                .values()
                .forEach(this::ofSetting);
        draft.clients().forEach((clientType, row) -> {
            if (!row.equals(Optional.ofNullable(reads.clients().get(clientType)))) {
                reads.find(since.of(LogSearch.Owners.ofClient(clientType)), true, Integer.MAX_VALUE)
                        .forEach(
                                entry -> overwrites(entry, Finding.Subject.of(clientType), "the client " + clientType));
            }
        });
        if (named > MOST_NAMED) {
            draft.report(new Finding(
                    Finding.Kind.OVERWRITES,
                    Finding.Subject.of(""),
                    "It overwrites " + Phrases.count(named - MOST_NAMED, "more later change") + "."));
        }
        LoggedStep.Reader steps = new LoggedStep.Reader(reads);
        past.rules().stream()
                .filter(rule -> rule.changes.isEmpty())
                .limit(MOST_NAMED)
                .forEach(rule -> ofSteps(rule, steps));
    }

    private void ofSetting(List<RuleUpdate> updates) {
        SettingRow row = updates.get(0).row();
        Set<Slot> slots = updates.stream().map(update -> update.key().slot()).collect(toSet());
        LogSearch search = since.of(LogSearch.Owners.of(row.id(), LogEntry.Kind.RULE));
        if (slots.size() <= MOST_SOUGHT) {
            search = search.withAnyOf(slots.stream()
                    .map(slot -> slot.sharedBy() == null ? LogSearch.textOf(slot.named()) : ShareCondition.IN_JSON)
                    .toList());
        }
        for (LogEntry entry : reads.find(search, true, Integer.MAX_VALUE)) {
            Conditions conditions = entry.conditions();
            if (slots.contains(Slot.of(conditions))) {
                overwrites(entry, Finding.Subject.of(row.name(), conditions), entry.subject() + " " + conditions);
            }
        }
    }

    private void overwrites(LogEntry entry, Finding.Subject subject, String what) {
        if (++named <= MOST_NAMED) {
            LogEntry.Description change = entry.describe();
            String deed = change.after()
                    .map(value -> change.after().equals(change.before())
                            ? "changed what old code gets of " + what
                            : "set " + what + " to " + Phrases.brief(value))
                    .orElse("removed " + what);
            draft.report(new Finding(
                            Finding.Kind.OVERWRITES,
                            subject,
                            "This overwrites a later change: "
                                    + entry.revision().inWords() + ", " + deed + ".")
                    .with(new Remedy.SeeRevision(entry.revision().number())));
        }
    }

    /** A revision that only scheduled a change has nothing left to take back once that change is off the schedule. */
    private void ofSteps(PastRevision.OfRule rule, LoggedStep.Reader steps) {
        Set<String> left = draft.before().timeline(RuleKey.of(rule.row.id(), rule.conditions)).steps().stream()
                .map(ScheduledStep::id)
                .collect(toSet());
        for (String id : new TreeSet<>(rule.addedIds)) {
            Optional<LogEntry> removal = left.contains(id) ? Optional.empty() : steps.removalOf(id, revision);
            removal.ifPresent(entry -> {
                boolean isMade = steps.read(entry)
                        .filter(step -> step.event() == LoggedStep.Event.MADE)
                        .isPresent();
                long number = entry.revision().number();
                draft.report(new Finding(
                                Finding.Kind.STEP_IS_GONE,
                                Finding.Subject.of(rule.row.name(), rule.conditions),
                                "The scheduled change " + id + " of " + rule.row.name() + " " + rule.conditions
                                        + (isMade
                                                ? " has been made, in revision " + number
                                                        + ". To undo it, revert that revision."
                                                : " was taken off in "
                                                        + entry.revision().inWords() + "."))
                        .with(new Remedy.SeeRevision(number)));
            });
        }
    }
}
