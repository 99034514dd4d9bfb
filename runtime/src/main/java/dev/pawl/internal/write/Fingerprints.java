package dev.pawl.internal.write;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Remembers which code has run as an upgrade operation. A version's metadata has no room for that, since an instance on
 * release 1.0 would take it for a change, so it stands in the comment of the revision that ran the operation.
 */
public final class Fingerprints {
    private static final String LEAD = "Upgrade operations: ";
    private static final int MOST_IN_A_COMMENT = 30;

    private Fingerprints() {}

    /** The comment for the revision that carries out a plan. */
    public static String commentFor(GroupPlan plan) {
        List<String> notes = new ArrayList<>();
        for (SettingPlan setting : plan.settings()) {
            SettingRow row = setting.row();
            if (row != null && setting.verdict().writes()) {
                new TreeMap<>(setting.verdict().proposal().fingerprints())
                        .tailMap(row.latest().version(), false)
                        .forEach((to, fingerprint) -> notes.add(row.name() + " " + to + " " + fingerprint));
            }
        }
        return notes.isEmpty() ? "" : notes.stream().limit(MOST_IN_A_COMMENT).collect(joining(", ", LEAD, ""));
    }

    /** A warning for each of a proposal's operations that the registry has run with other code. */
    static List<String> warnings(Proposal proposal, SettingRow row, Reads reads) {
        if (proposal.fingerprints().keySet().stream().noneMatch(row.lineage().upgrades()::containsKey)) {
            return List.of();
        }
        Map<String, String> run = ofOperationsRun(row, reads);
        return proposal.fingerprints().entrySet().stream()
                .filter(declared -> !run.getOrDefault(declared.getKey().toString(), declared.getValue())
                        .equals(declared.getValue()))
                .map(
                        declared -> "The upgrade operation to " + declared.getKey() + " of " + proposal.name()
                                + " has other code than the one that this registry ran. If it gives other results, check the stored values.")
                .toList();
    }

    /** The fingerprints that the history still has, by the version that each operation leads to. */
    public static Map<String, String> ofOperationsRun(SettingRow row, Reads reads) {
        Map<String, String> run = new HashMap<>();
        for (LogEntry entry :
                reads.latestEntries(new LogQuery(row.id(), null, LogEntry.Kind.SETTING, null), Window.ALL)) {
            String comment = entry.revision().comment();
            for (String note : comment.substring(comment.startsWith(LEAD) ? LEAD.length() : comment.length())
                    .split(", ", -1)) {
                String[] words = note.split(" ", -1);
                if (words.length == 3 && row.latest().names().contains(words[0])) {
                    run.put(words[1], words[2]);
                }
            }
        }
        return run;
    }
}
