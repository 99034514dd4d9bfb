package dev.pawl.internal.check;

import static java.util.stream.Collectors.toSet;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.state.Draft;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.RuleQuery;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.Subtyping;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checks the settings that a deploy creates. The version rules have nothing to compare those with, so they pass anything. */
public final class CreationCheck {
    private final Draft draft;
    private final List<Lineage> created;

    public CreationCheck(Draft draft) {
        this.draft = draft;
        this.created = draft.settings().stream()
                .filter(update -> update.before() == null)
                .map(update -> update.after().lineage())
                .toList();
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        for (Lineage lineage : created) {
            faultIn(lineage)
                    .ifPresent(fault -> findings.add(new Finding(
                            Finding.Kind.BAD_HISTORY,
                            Finding.Subject.of(lineage.latest().name()),
                            fault)));
        }
        draft.group()
                .filter(group -> group.name() != null && !created.isEmpty())
                .flatMap(this::abandonedBy)
                .ifPresent(findings::add);
        return findings;
    }

    /** Plays a stated history step by step, as a registry that has seen each version would. */
    private static Optional<String> faultIn(Lineage lineage) {
        for (int i = 1; i < lineage.versions().size(); i++) {
            Definition before = lineage.versions().get(i - 1);
            Definition after = lineage.versions().get(i);
            Proposal step = Proposal.of(lineage.until(after.version()));
            Verdict verdict = Rulebook.judge(step, List.of(lineage.until(before.version())));
            String lead =
                    "A registry that has " + before.name() + " " + before.version() + " would refuse this history";
            if (verdict.outcome().isRefusal()) {
                return Optional.of(lead + ". " + verdict.message());
            } else if (lineage.operationsOf(after).isEmpty()
                    && !Subtyping.isSubtype(before.type(), after.type())
                    && !Subtyping.isSubtype(after.type(), before.type())) {
                return Optional.of(lead + ", if it has a rule that does not fit. The type changes from " + before.type()
                        + " to " + after.type() + " in version " + after.version()
                        + ", and nothing converts the values.");
            }
        }
        return Optional.empty();
    }

    /**
     * Finds the stored settings that a deploy no longer declares. If it also creates one, that may be a rename whose
     * alias was lost.
     */
    private Optional<Finding> abandonedBy(GroupProposal group) {
        Reads reads = draft.before().reads();
        Set<String> declared = Set.copyOf(group.names());
        // A name further down, such as http.client.port beside the group http, may be another group's.
        Set<String> places = declared.stream()
                .filter(name -> name.startsWith(group.name() + "."))
                .map(CreationCheck::placeOf)
                .collect(toSet());
        List<String> candidates = reads.currentNames().values().stream()
                .filter(name -> !declared.contains(name)
                        && (placeOf(name).equals(group.name()) || places.contains(placeOf(name))))
                .distinct()
                .toList();
        List<String> abandoned = reads.settingsNamed(candidates).values().stream()
                .filter(row -> !row.isReserved()
                        && row.latest().names().stream().noneMatch(declared::contains)
                        && !group.hasRetired(row.latest().names())
                        && reads.ruleCount(RuleQuery.of(row, Conditions.NONE)) > 0)
                .map(SettingRow::name)
                .sorted()
                .toList();
        List<String> names =
                created.stream().map(lineage -> lineage.latest().name()).toList();
        return abandoned.isEmpty()
                ? Optional.empty()
                : Optional.of(new Finding(
                        Finding.Kind.ABANDONS_RULES,
                        Finding.Subject.of(names.get(0)),
                        "This build creates " + Phrases.few(names) + ", and does not read the rules of "
                                + Phrases.few(abandoned)
                                + ". If that is a rename, the new setting needs the old name as an alias."
                                + " If not, list the old one as retired."));
    }

    private static String placeOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }
}
