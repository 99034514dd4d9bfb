package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.PastRevision;
import dev.pawl.internal.store.Window;

/**
 * Proposes to put back what one revision changed: rules, their scheduled steps, and rows of the version matrix.
 *
 * @param seen the revision after which none of those may have changed
 */
public record Revert(long revision, long seen) implements Proposer {
    /** The sentence that starts each refusal. */
    public String lead() {
        return "Cannot revert revision " + revision + ". ";
    }

    @Override
    public void propose(Draft draft) {
        PastRevision past = new PastRevision(revision, draft.before().reads());
        if (!past.deletedSettings().isEmpty()) {
            throw new PawlException(lead() + past.deletedSettings().first()
                    + " has been deleted. Declare it again, and set the values that the history shows.");
        } else if (past.rules().isEmpty() && past.clients().isEmpty()) {
            throw new PawlException("Revision " + revision
                    + " changed no rule and no row of the matrix, and only those can be reverted.");
        }
        past.rules().forEach(rule -> draft.before().remember(rule.row));
        draft.before()
                .read(past.rules().stream()
                        .map(rule -> RuleKey.of(rule.row.id(), rule.conditions))
                        .toList());
        for (PastRevision.OfRule rule : past.rules()) {
            try {
                new Undo(rule, past.time(), draft).propose(seen);
            } catch (PawlException refused) {
                draft.report(Finding.of(refused, Finding.Subject.of(rule.row.name())));
            }
        }
        past.clients().forEach(entry -> revertClient(entry, draft));
        new LaterChanges(revision, draft).report(past);
    }

    private void revertClient(LogEntry entry, Draft draft) {
        LogQuery changes = new LogQuery(0L, null, LogEntry.Kind.CLIENT, entry.subject());
        long last = draft.before()
                .reads()
                .latestEntries(changes, new Window(0, 1))
                .get(0)
                .revision()
                .number();
        if (last > seen) {
            draft.report(new Finding(
                    Finding.Kind.STALE,
                    Finding.Subject.of(entry.subject()),
                    "The row of " + entry.subject() + " has changed in revision " + last
                            + ". Nothing was changed. Read it again, and retry."));
        }
        draft.putClient(
                entry.subject(), Json.parse(entry.detail()).find("before").map(ClientRows::fromJson));
    }
}
