package dev.pawl.internal.write;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.pawl.internal.check.CreationCheck;
import dev.pawl.internal.check.ForecastCheck;
import dev.pawl.internal.check.InstanceCheck;
import dev.pawl.internal.check.OldReaderCheck;
import dev.pawl.internal.check.RelationCheck;
import dev.pawl.internal.check.ScheduleCheck;
import dev.pawl.internal.check.SourceCheck;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.StoredTimeline;
import dev.pawl.internal.store.TableIndex;
import dev.pawl.internal.store.Writes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/**
 * The one way to change a registry. Every write takes these steps, within one transaction:
 *
 * <ol>
 *   <li>A {@link Proposer} turns the stored state into a {@link Draft}. The proposers are {@link EditProposer}, {@link Revert},
 *       {@link Deploy}, {@link Deletion} and {@link DueChanges}.
 *   <li>{@link #check} compares the draft's two states, now and at each scheduled time, and returns findings.
 *   <li>{@link #commit} stores the draft, unless a finding refuses it.
 * </ol>
 *
 * <p>A review, a dry run and a plan leave out the last step. A new check is one more line in {@link #check}, and a new way of
 * writing is one more proposer.
 */
public final class WritePath {
    private final TableIndex index = new TableIndex();

    /** The stored state, for a transaction on this path's registry. */
    public StoredState stateOf(Reads reads) {
        return new StoredState(reads, index);
    }

    /** Forgets what it remembers of the tables, because a restore may have replaced them. */
    public void forgetTables() {
        index.clear();
    }

    /** Tells what a write would do, and writes nothing. */
    public Review check(Proposer proposer, Attribution by, Reads reads) {
        Draft draft = new Draft(stateOf(reads), proposer.purpose(), by);
        proposer.propose(draft);
        List<Finding> findings = new ArrayList<>(draft.findings());
        if (findings.stream().anyMatch(Finding::refuses)
                || (draft.rules().isEmpty() && draft.settings().isEmpty())) {
            return new Review(draft, findings, null);
        }
        RelationCheck relations = new RelationCheck(draft);
        SourceCheck sources = new SourceCheck(draft);
        findings.addAll(new CreationCheck(draft).findings());
        findings.addAll(new OldReaderCheck(draft).findings());
        findings.addAll(sources.findings());
        findings.addAll(relations.findings());
        findings.addAll(new ScheduleCheck(draft).findings());
        if (findings.stream().noneMatch(Finding::refuses)) {
            findings.addAll(new ForecastCheck(draft).findings());
        }
        // This one runs once the transaction has ended, since a writer may have no grant on the instances' reports.
        return new Review(draft, findings, new InstanceCheck(draft, relations.links(), sources.mayBeRetired()));
    }

    /**
     * Stores a draft that has been checked in the same transaction. Each author's changes make one revision.
     *
     * @param time on the writer's clock, for the history
     * @return the last revision that it has made; empty if the draft is refused, or changes nothing
     */
    public OptionalLong commit(Review review, Writes writes, Instant time) {
        if (review.isRefused()) {
            return OptionalLong.empty();
        }
        Draft draft = review.draft();
        Map<Attribution, List<RuleUpdate>> byAuthor =
                draft.rules().stream().collect(groupingBy(draft::authorOf, LinkedHashMap::new, toList()));
        Journal own = new Journal(writes, draft.origin().by(), time);
        draft.settings().forEach(own::putSetting);
        own.updateRules(requireNonNullElse(byAuthor.remove(draft.origin().by()), List.of()), draft.discarded());
        draft.deletions().forEach(own::removeSetting);
        draft.clients().forEach((clientType, row) -> own.changeClient(clientType, row.orElse(null)));
        draft.release().ifPresent(own::install);
        OptionalLong revision = own.finish();
        for (Map.Entry<Attribution, List<RuleUpdate>> other : byAuthor.entrySet()) {
            Journal journal = new Journal(writes, other.getKey(), time);
            journal.updateRules(other.getValue(), StoredTimeline.EMPTY);
            OptionalLong next = journal.finish();
            revision = next.isPresent() ? next : revision;
        }
        return revision;
    }
}
