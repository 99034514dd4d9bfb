package dev.pawl.internal.live;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.read.Binding;
import dev.pawl.internal.rules.ReleaseRules;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * This process's copy of the matrix, and of the settings that it has bound. It moves in two steps: {@link #fetch} reads
 * what has changed inside a transaction, and its result is applied once that transaction has committed. The caller
 * holds one lock over both.
 */
final class Replica {
    private final Set<Binding> followers = new CopyOnWriteArraySet<>();
    private final Set<Member> members = new LinkedHashSet<>();
    private final Map<Long, HeldSetting> held = new HashMap<>();
    private final Rereading rereading = new Rereading();
    private final StandbyGuard standbys = new StandbyGuard();
    private final Log log;
    private final boolean keepsRules;
    private volatile Map<String, ClientRow> clients = Map.of();
    private volatile Head head = Head.EMPTY;
    private long edition;
    private final Timers timers;
    private final Runnable onRereading;

    /** 0 while the registry has none, or nothing is bound. */
    private long scheduleId;
    /** False until the first load, and while some of the content came from the cache file. */
    private volatile boolean current;

    /**
     * Creates an empty replica. It keeps a copy of the rules only for a cache file, because each bound group has its
     * own index.
     *
     * @param onRereading is called when the tables may have changed without a word in the log
     */
    Replica(Log log, boolean keepsRules, Timers timers, Runnable onRereading) {
        this.onRereading = onRereading;
        this.timers = timers;
        this.log = log;
        this.keepsRules = keepsRules;
    }

    Head head() {
        return head;
    }

    /**
     * A counter that rises when the replica's content changes. A revision that concerns other settings leaves it
     * alone.
     */
    long edition() {
        return edition;
    }

    boolean isAt(Head other) {
        return current && head.revision() == other.revision() && head.stamp() == other.stamp();
    }

    /** Whether there is something to fetch from a store with this head. */
    boolean isBehind(Head other) {
        return !isAt(other) || rereading.isDue();
    }

    /** Whether a transaction is on a standby that is behind this replica. Nothing must be fetched from it. */
    boolean isAheadOf(Reads reads) {
        return standbys.lags(reads, head);
    }

    /** Notes that the store has seen a restore, which its history need not show. */
    void expectRestore() {
        rereading.start();
    }

    Map<String, ClientRow> clients() {
        return clients;
    }

    Collection<HeldSetting> held() {
        return held.values();
    }

    Set<Binding> followers() {
        return followers;
    }

    /**
     * Reads what has changed, and the settings of a group that is being bound. Run the result after the commit to
     * apply it.
     */
    Runnable fetch(Reads reads, @Nullable Binding joining) {
        Fetch fetch = start(reads.head(), joining);
        if (!isAt(reads.head())) {
            // Without our revision in its log, this is a restored backup or another database.
            boolean continues = current && reads.has(head);
            fetch.noteHead = standbys.follow(reads, head, continues || !current);
            if (!continues || !tryReadChanges(fetch, reads)) {
                // An empty registry has no history that a restore could have replaced.
                if (current && head.revision() > 0) {
                    rereading.start();
                }
                readEverything(fetch, reads);
            }
        }
        if (rereading.isDue()) {
            readEverything(fetch, reads);
        }
        fetch.resolve(reads);
        if (fetch.isWhole && rereading.isStarted()) {
            fetch.checkTablesAgree();
        }
        return () -> apply(fetch, joining, true);
    }

    /** Reads from the cache file what the database has not supplied. The next fetch replaces it all. */
    Runnable fetchCached(Reads cache, @Nullable Binding joining) {
        boolean first = head.revision() == 0;
        Fetch fetch = start(first ? cache.head() : head, joining);
        fetch.clients = first ? cache.clients() : null;
        fetch.resolve(cache);
        return () -> apply(fetch, joining, false);
    }

    private Fetch start(Head next, @Nullable Binding joining) {
        Fetch fetch = new Fetch(next, members, held.keySet());
        if (joining != null && !followers.contains(joining)) {
            for (int position = 0; position < joining.group().settings().size(); position++) {
                fetch.unsettled.add(new Member(joining, position));
            }
        }
        return fetch;
    }

    private void readEverything(Fetch fetch, Reads reads) {
        onRereading.run();
        fetch.readEverything(reads);
    }

    private boolean tryReadChanges(Fetch fetch, Reads reads) {
        try {
            return fetch.readChanges(reads, head.revision(), scheduleId);
        } catch (PawlException e) {
            log.warnOnce("An entry of the change log is damaged, so the rules are read afresh. " + e.getMessage());
            return false;
        }
    }

    private void apply(Fetch fetch, @Nullable Binding joining, boolean fromDatabase) {
        Set<Binding> touched = new LinkedHashSet<>();
        if (joining != null && followers.add(joining)) {
            touched.add(joining);
        }
        held.keySet().removeAll(fetch.outdated);
        for (Map.Entry<Long, List<RuleChange>> changes : fetch.ruleChanges.entrySet()) {
            change(requireNonNull(held.get(changes.getKey())), changes.getValue(), touched);
        }
        for (Member member : fetch.unsettled) {
            settle(member, fetch, touched);
        }
        Map<String, ClientRow> newClients = fetch.clients;
        boolean hasNewClients = newClients != null && !(isAt(fetch.head) && newClients.equals(clients));
        if (fetch.isWhole && rereading.isStarted()) {
            if (isAt(fetch.head) && (hasNewClients || !touched.isEmpty())) {
                rereading.start();
            }
            rereading.ended(fetch.began);
        }
        if (newClients != null && hasNewClients) {
            clients = Collections.unmodifiableMap(newClients);
            followers.forEach(follower -> warnIfRetired(follower.group()));
        }
        for (Binding follower : touched) {
            follower.publish(fetch.head.revision());
        }
        edition += touched.isEmpty() && !hasNewClients ? 0 : 1;
        fetch.noteHead.run();
        head = fetch.head;
        current = fromDatabase;
        if (fromDatabase && (fetch.seesSchedule || !fetch.unsettled.isEmpty())) {
            SettingRow schedule = fetch.rows.get(SettingRow.RESERVED);
            scheduleId = schedule == null ? 0 : schedule.id();
            if (schedule != null) {
                timers.lookSoon();
            }
        }
        touched.forEach(Binding::announce);
    }

    private static void change(HeldSetting setting, List<RuleChange> changes, Set<Binding> touched) {
        if (setting.rules() != null) {
            setting.rules().add(changes);
        }
        for (Member member : setting.members()) {
            if (member.checksum != null) {
                member.checksum = RuleChecksum.after(member.checksum, changes);
            }
            member.follower.change(member.position, changes);
            touched.add(member.follower);
        }
    }

    private void settle(Member member, Fetch fetch, Set<Binding> touched) {
        SettingRow row = member.findIn(fetch.rows);
        List<StoredRule> rules = row == null ? List.of() : requireNonNull(fetch.rules.get(row.id()));
        HeldSetting before = member.held;
        HeldSetting after = row == null ? null : held.get(row.id());
        if (row != null && after == null) {
            after = new HeldSetting(row, keepsRules ? new PackedRules(rules) : null, new LinkedHashSet<>());
            held.put(row.id(), after);
        }
        if (after != null) {
            after.members().add(member);
        }
        member.held = after;
        Long known = member.checksum;
        member.checksum = keepsRules || rereading.isStarted() ? RuleChecksum.of(rules) : null;
        if (members.add(member) || !sameContent(before, after, known != null && known.equals(member.checksum))) {
            member.follower.replace(
                    member.position, after == null ? null : after.row().lineage(), rules);
            touched.add(member.follower);
        }
    }

    private static boolean sameContent(@Nullable HeldSetting a, @Nullable HeldSetting b, boolean hasSameChecksum) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.row().lineage().equals(b.row().lineage()) && hasSameChecksum;
    }

    private void warnIfRetired(GroupProposal group) {
        ClientRow row = group.name() == null ? null : clients.get(group.name());
        if (row != null && group.release() != null) {
            ReleaseRules.retirement(group.release(), row).ifPresent(log::warnOnce);
        }
    }
}
