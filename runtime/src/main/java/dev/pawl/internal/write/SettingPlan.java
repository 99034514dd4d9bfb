package dev.pawl.internal.write;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.rules.RuleMigration;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What reconciling would do to one setting.
 *
 * @param row the stored setting, if exactly one was found
 */
public record SettingPlan(Verdict verdict, @Nullable SettingRow row, RuleMigration migration, List<String> warnings) {
    static SettingPlan of(Proposal proposal, Map<String, SettingRow> stored) {
        if (proposal.definition().names().contains(SettingRow.RESERVED)) {
            Verdict refused = Rulebook.judge(proposal, List.of())
                    .overruled(
                            Verdict.Finding.NAME_TAKEN,
                            List.of(SettingRow.RESERVED + " is where Pawl keeps the schedule"));
            return new SettingPlan(refused, null, RuleMigration.NONE, List.of());
        }
        List<SettingRow> found = SettingRow.among(stored, proposal.definition().names());
        List<Lineage> lineages = new ArrayList<>(1);
        for (SettingRow row : found) {
            lineages.add(row.lineage());
        }
        Verdict verdict = Rulebook.judge(proposal, lineages);
        return new SettingPlan(verdict, found.size() == 1 ? found.get(0) : null, RuleMigration.NONE, List.of());
    }

    SettingPlan overruled(Verdict.Finding finding, List<String> details) {
        return new SettingPlan(verdict.overruled(finding, details), row, migration, warnings);
    }

    /** This plan with what there is to say of the code of its operations. */
    SettingPlan againstHistory(Reads reads) {
        return row == null || verdict.proposal().fingerprints().isEmpty()
                ? this
                : new SettingPlan(verdict, row, migration, Fingerprints.warnings(verdict.proposal(), row, reads));
    }

    /** This plan once the stored rules have had their say. This is what runs upgrade operations. */
    SettingPlan againstRules(Reads reads) {
        if (row != null
                && verdict.writes()
                && Rulebook.mayLackConversion(row.lineage(), verdict.proposal())
                && !reads.rulesOf(row.id()).isEmpty()) {
            return overruled(Verdict.Finding.UNKNOWN_PAST, List.of());
        } else if (row == null || !verdict.writes() || !RuleMigration.concernsRules(row.latest(), verdict.proposal())) {
            return this;
        }
        RuleMigration checked = RuleMigration.of(row.lineage(), verdict.proposal(), reads.rulesOf(row.id()));
        SettingPlan plan = new SettingPlan(verdict, row, checked, warnings);
        return checked.conflicts().isEmpty()
                ? plan
                : plan.overruled(Verdict.Finding.RULES_IN_THE_WAY, checked.conflicts());
    }

    /** A line for each rule that the declared type would get and accept, and on which {@code decode} throws. */
    public List<String> unreadableRules(Reads reads, Consumer<Json> decode) {
        if (row == null || verdict.outcome().isRefusal()) {
            return List.of();
        }
        Reader seen = Reader.of(verdict.proposal(), verdict.result());
        Map<Conditions, String> lines =
                new TreeMap<>(Conditions.byPriority(seen.basis().features()));
        for (StoredRule rule : migration.converted().isEmpty() ? reads.rulesOf(row.id()) : migration.converted()) {
            try {
                Json value = seen.valueOf(rule);
                if (value != null
                        && Values.misfit(verdict.proposal().definition().type(), value)
                                .isEmpty()) {
                    decode.accept(value);
                }
            } catch (PawlException e) {
                lines.put(rule.conditions(), "rule " + rule + ": " + e.getMessage());
            }
        }
        return List.copyOf(lines.values());
    }
}
