package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Proposes an operator's edit.
 *
 * @param cleared all rules with these conditions are removed
 * @param clients the rows of the version matrix to set, or to remove
 * @param expectedClients the rows that the matrix must still have, or still lack
 */
public record EditProposer(
        List<RuleEdit> steps,
        List<Conditions> cleared,
        Map<String, Optional<ClientRow>> clients,
        Map<String, Optional<ClientRow>> expectedClients)
        implements Proposer {
    @Override
    public void propose(Draft draft) {
        expectedClients.forEach((clientType, row) -> {
            if (!row.equals(Optional.ofNullable(draft.before().reads().clients().get(clientType)))) {
                draft.report(new Finding(
                        Finding.Kind.STALE,
                        Finding.Subject.of(clientType),
                        "The matrix's row for " + Phrases.quote(clientType)
                                + " has changed. Nothing was written. Read it again, and retry."));
            }
        });
        clients.forEach(draft::putClient);

        RequestReader reader = new RequestReader(steps, draft);
        Map<RuleKey, TimelineEdit> edits = new LinkedHashMap<>();
        for (int position = 0; position < steps.size(); position++) {
            try {
                take(position, reader, draft, edits);
            } catch (PawlException refused) {
                draft.report(Finding.of(
                        refused, new Finding.Subject(steps.get(position).setting(), null, null, position)));
            }
        }
        draft.before().read(edits.keySet());
        edits.values().forEach(TimelineEdit::propose);
        cleared.forEach(having -> Clearing.propose(having, edits.keySet(), draft));
    }

    private void take(int position, RequestReader reader, Draft draft, Map<RuleKey, TimelineEdit> edits) {
        RuleEdit step = steps.get(position);
        if (step.action() instanceof RuleEdit.OnRule action) {
            RuleRequest request = reader.read(step, action, position);
            edits.computeIfAbsent(
                            request.key(),
                            key -> new TimelineEdit(draft, request.row(), request.conditions(), position))
                    .add(request);
        } else if (step.action() instanceof RuleEdit.Expect expect) {
            SettingRow row = reader.settingOf(step);
            row.checkRevision(expect.revision());
            draft.watch(row);
        } else if (step.action() instanceof RuleEdit.Cancel cancel) {
            StoredState.KeyedStep found = reader.stepOf(cancel);
            edits.computeIfAbsent(
                            found.key(),
                            key -> new TimelineEdit(
                                    draft,
                                    draft.before().get(key.settingId()),
                                    found.step().conditions(),
                                    position))
                    .cancel(cancel.id());
        }
    }
}
