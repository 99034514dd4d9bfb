package dev.pawl.internal.write;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.ReleaseRules;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.state.RuleUpdate;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Proposes the new versions of a group. A value that is scheduled, or that will come back, is migrated as a rule is. */
public final class Deploy implements Proposer {
    private final Function<Reads, GroupProposal> group;
    private @Nullable GroupPlan plan;

    public Deploy(GroupProposal group) {
        this(reads -> group);
    }

    /** Takes a function that builds the group from the stored state, as an explicit change of version does. */
    public Deploy(Function<Reads, GroupProposal> group) {
        this.group = group;
    }

    @Override
    public Draft.Purpose purpose() {
        return Draft.Purpose.DEPLOY;
    }

    @Override
    public void propose(Draft draft) {
        Reads reads = draft.before().reads();
        GroupPlan judged = GroupPlan.of(group.apply(reads), reads).againstRules(draft.before());
        plan = judged;
        if (!judged.writes()) {
            return;
        }
        draft.deploy(judged.group());
        for (SettingPlan setting : judged.settings()) {
            if (setting.verdict().writes()) {
                SettingRow row = draft.put(setting.row(), lineageOf(setting, judged.group()), setting.migration());
                setting.migration()
                        .timelines()
                        .forEach((key, timeline) -> draft.put(
                                row,
                                draft.before().stored(key).conditions(),
                                timeline,
                                RuleUpdate.Intent.SCHEDULE_ONLY,
                                Finding.Subject.NO_STEP));
            }
        }
        if (judged.step() == ReleaseRules.Step.INSTALL) {
            draft.install(judged.group().schema().orElseThrow());
        }
        if (draft.origin().by().comment().isEmpty()) {
            draft.sign(new Attribution(draft.origin().by().author(), Fingerprints.commentFor(judged)));
        }
    }

    /**
     * The lineage to store. It notes which sources of a merge are retired, because the registry cannot tell that by
     * itself.
     */
    private static Lineage lineageOf(SettingPlan setting, GroupProposal group) {
        Proposal proposal = setting.verdict().proposal();
        List<String> retired =
                group.retiredSourcesOf(proposal).stream().map(Proposal::name).toList();
        Lineage result = setting.verdict().result();
        return retired.isEmpty()
                ? result
                : result.map(version -> version.version().equals(proposal.version())
                        ? Merge.withRetiredSources(version, retired)
                        : version);
    }

    /** The plan of the draft that it has proposed last, with what the review of that draft has found. */
    public GroupPlan planAfter(Review review) {
        return requireNonNull(plan).with(review.findings());
    }
}
