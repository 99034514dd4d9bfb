package dev.pawl.internal.write;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.LogQuery;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.store.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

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
        LogQuery versions = new LogQuery(row.id(), null, LogEntry.Kind.SETTING, null);
        return reads.latestEntries(versions, Window.ALL).stream()
                .map(entry -> entry.revision().comment())
                .filter(comment -> comment.startsWith(LEAD))
                .flatMap(comment -> Stream.of(comment.substring(LEAD.length()).split(", ", -1)))
                .map(note -> List.of(note.split(" ", -1)))
                .filter(words -> words.size() == 3 && row.latest().names().contains(words.get(0)))
                .flatMap(words -> proposal.fingerprints().entrySet().stream()
                        .filter(declared -> declared.getKey().toString().equals(words.get(1))
                                && !declared.getValue().equals(words.get(2))))
                .map(
                        declared -> "The upgrade operation to " + declared.getKey() + " of " + proposal.name()
                                + " has other code than the one that this registry ran. If it gives other results, check the stored values.")
                .toList();
    }
}
