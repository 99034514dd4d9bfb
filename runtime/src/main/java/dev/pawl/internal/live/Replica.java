package dev.pawl.internal.live;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Log;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.read.Binding;
import dev.pawl.internal.rules.ReleaseRules;
import dev.pawl.internal.store.Head;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/**
 * This process's copy of the matrix, and of the settings that it has bound. It moves in two steps: {@link #fetch} reads
 * what has changed inside a transaction, and its result is applied once that transaction has committed. The caller
 * holds one lock over both.
 */
final class Replica {
    /** A stored setting that some follower reads. It has its rules only where they are kept. */
    record Held(SettingRow row, @Nullable PackedRules rules, Set<Member> members) {}

    /** One setting of one follower. */
    static final class Member {
        final Binding follower;
        final int position;
        final List<String> names;

        @Nullable
        Held held;

        /** Of the rules that it has; kept only beside a cache file, or once there has been a restore. */
        @Nullable
        Long checksum;

        Member(Binding follower, int position) {
            this.follower = follower;
            this.position = position;
            this.names = follower.group().settings().get(position).definition().names();
        }

        @Nullable
        SettingRow findIn(Map<String, SettingRow> rows) {
            List<SettingRow> found = SettingRow.among(rows, names);
            return found.isEmpty() ? null : found.get(0);
        }
    }

    private final Set<Binding> followers = new CopyOnWriteArraySet<>();
    private final Set<Member> members = new LinkedHashSet<>();
    private final Map<Long, Held> held = new HashMap<>();
    private final Rereading rereading = new Rereading();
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
     * Followers have an index of their own, so the rules are kept only for a cache file.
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

    /** Rises when what is held changes, and not with a revision that concerns other settings. */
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

    /** Notes that the store has seen a restore, which its history need not show. */
    void expectRestore() {
        rereading.start();
    }

    Map<String, ClientRow> clients() {
        return clients;
    }

    Collection<Held> held() {
        return held.values();
    }

    Set<Binding> followers() {
        return followers;
    }

    /** Reads what has changed, and the settings of a follower that joins. */
    Runnable fetch(Reads reads, @Nullable Binding joining) {
        Update update = new Update(reads.head(), joining, true);
        if (!isAt(reads.head())) {
            // Without our revision in its log, this is a restored backup or another database.
            boolean continues = current && reads.stampOf(head.revision()).equals(OptionalLong.of(head.stamp()));
            if (!continues || !update.tryReadChanges(reads)) {
                // An empty registry has no history that a restore could have replaced.
                if (current && head.revision() > 0) {
                    rereading.start();
                }
                update.readEverything(reads);
            }
        }
        if (rereading.isDue()) {
            update.readEverything(reads);
        }
        update.resolve(reads);
        if (update.isWhole && rereading.isStarted()) {
            update.checkTablesAgree();
        }
        return update;
    }

    /** Reads from the cache file what the database has not supplied. The next fetch replaces it all. */
    Runnable fetchCached(Reads cache, @Nullable Binding joining) {
        boolean first = head.revision() == 0;
        Update update = new Update(first ? cache.head() : head, joining, false);
        update.newClients = first ? cache.clients() : null;
        update.resolve(cache);
        return update;
    }

    private final class Update implements Runnable {
        private final Head next;
        private final boolean fromDatabase;
        private final @Nullable Binding joining;
        /** The members whose setting is looked up anew. */
        private final Set<Member> unsettled = new LinkedHashSet<>();
        /** The held settings whose copy is dropped. */
        private final Set<Long> outdated = new HashSet<>();

        private final Map<Long, List<RuleChange>> ruleChanges = new HashMap<>();
        private Map<String, SettingRow> rows = Map.of();
        private Map<Long, List<StoredRule>> loaded = Map.of();
        private @Nullable Map<String, ClientRow> newClients;
        private final long began = System.nanoTime();
        private boolean isWhole;
        private boolean seesSchedule;

        Update(Head next, @Nullable Binding joining, boolean fromDatabase) {
            this.next = next;
            this.joining = joining;
            this.fromDatabase = fromDatabase;
            if (joining != null && !followers.contains(joining)) {
                for (int position = 0; position < joining.group().settings().size(); position++) {
                    unsettled.add(new Member(joining, position));
                }
            }
        }

        /** Refuses a mix of tables in which a value could be taken in another version's meaning. */
        void checkTablesAgree() {
            for (SettingRow row : rows.values()) {
                Set<Version> operations = row.lineage().upgrades().keySet();
                if (row.revision() > next.revision()
                        || loaded.getOrDefault(row.id(), List.of()).stream()
                                .anyMatch(rule ->
                                        !operations.containsAll(rule.earlier().keySet()))) {
                    throw new UnavailableException(
                            "The registry is incomplete: the tables of " + row.name() + " are from different times."
                                    + "\n  If a restore is under way, wait for its end. If not, restore the pawl_ tables from a backup.",
                            null);
                }
            }
        }

        void readEverything(Reads reads) {
            onRereading.run();
            isWhole = true;
            ruleChanges.clear();
            outdated.addAll(held.keySet());
            unsettled.addAll(members);
            newClients = reads.clients();
        }

        boolean tryReadChanges(Reads reads) {
            try {
                return readChanges(reads);
            } catch (PawlException e) {
                log.warnOnce("An entry of the change log is damaged, so the rules are read afresh. " + e.getMessage());
                return false;
            }
        }

        /** Tells whether the log has any. */
        private boolean readChanges(Reads reads) {
            Set<Long> edited = new HashSet<>();
            Set<LogEntry.Kind> kinds = EnumSet.noneOf(LogEntry.Kind.class);
            for (LogEntry.Target target : reads.changedAfter(head.revision())) {
                kinds.add(target.kind());
                seesSchedule |= !members.isEmpty()
                        && (scheduleId == 0
                                ? target.kind() == LogEntry.Kind.SETTING
                                : target.settingId() == scheduleId);
                if (held.containsKey(target.settingId())) {
                    (target.kind() == LogEntry.Kind.SETTING ? outdated : edited).add(target.settingId());
                }
            }
            if (kinds.contains(LogEntry.Kind.CLIENT)) {
                newClients = reads.clients();
            }
            if (kinds.contains(LogEntry.Kind.SETTING)) {
                members.stream()
                        .filter(member -> member.held == null
                                || outdated.contains(member.held.row().id()))
                        .forEach(unsettled::add);
            }
            edited.removeAll(outdated);
            for (LogEntry entry : reads.ruleChangesAfter(head.revision(), edited)) {
                ruleChanges
                        .computeIfAbsent(entry.target().settingId(), id -> new ArrayList<>())
                        .add(entry.ruleChange());
            }
            return !kinds.isEmpty();
        }

        void resolve(Reads reads) {
            if (unsettled.isEmpty() && !seesSchedule) {
                return;
            }
            List<String> names = new ArrayList<>(List.of(SettingRow.RESERVED));
            for (Member member : unsettled) {
                names.addAll(member.names);
            }
            rows = reads.settingsNamed(names);
            Set<Long> wanted = new HashSet<>();
            for (Member member : unsettled) {
                SettingRow row = member.findIn(rows);
                if (row != null) {
                    wanted.add(row.id());
                }
            }
            loaded = reads.rules(wanted);
        }

        @Override
        public void run() {
            Set<Binding> touched = new LinkedHashSet<>();
            if (joining != null && followers.add(joining)) {
                touched.add(joining);
            }
            held.keySet().removeAll(outdated);
            for (Map.Entry<Long, List<RuleChange>> changes : ruleChanges.entrySet()) {
                apply(requireNonNull(held.get(changes.getKey())), changes.getValue(), touched);
            }
            for (Member member : unsettled) {
                settle(member, touched);
            }
            boolean hasNewClients = newClients != null && !(isAt(next) && newClients.equals(clients));
            if (isWhole && rereading.isStarted()) {
                if (isAt(next) && (hasNewClients || !touched.isEmpty())) {
                    rereading.start();
                }
                rereading.ended(began);
            }
            if (newClients != null && hasNewClients) {
                clients = Collections.unmodifiableMap(newClients);
                followers.forEach(follower -> warnIfRetired(follower.group()));
            }
            for (Binding follower : touched) {
                follower.publish(next.revision());
            }
            edition += touched.isEmpty() && !hasNewClients ? 0 : 1;
            head = next;
            current = fromDatabase;
            if (fromDatabase && (seesSchedule || !unsettled.isEmpty())) {
                SettingRow schedule = rows.get(SettingRow.RESERVED);
                scheduleId = schedule == null ? 0 : schedule.id();
                if (schedule != null) {
                    timers.lookSoon();
                }
            }
            touched.forEach(Binding::announce);
        }

        private void apply(Held setting, List<RuleChange> changes, Set<Binding> touched) {
            if (setting.rules() != null) {
                setting.rules().add(changes);
            }
            for (Member member : setting.members()) {
                for (RuleChange change : member.checksum == null ? List.<RuleChange>of() : changes) {
                    member.checksum =
                            requireNonNull(member.checksum) + checksumOf(change.after()) - checksumOf(change.before());
                }
                member.follower.change(member.position, changes);
                touched.add(member.follower);
            }
        }

        private void settle(Member member, Set<Binding> touched) {
            Held before = member.held;
            Held after = null;
            SettingRow row = member.findIn(rows);
            if (row != null) {
                after = held.get(row.id());
                if (after == null) {
                    after = new Held(
                            row,
                            keepsRules ? new PackedRules(requireNonNull(loaded.get(row.id()))) : null,
                            new LinkedHashSet<>());
                    held.put(row.id(), after);
                }
                after.members().add(member);
            }
            member.held = after;
            Collection<StoredRule> rules = after == null
                    ? List.of()
                    : requireNonNull(loaded.get(after.row().id()));
            Long known = member.checksum;
            member.checksum = keepsRules || rereading.isStarted()
                    ? rules.stream().mapToLong(Replica::checksumOf).sum()
                    : null;
            if (members.add(member) || !sameContent(before, after, known != null && known.equals(member.checksum))) {
                member.follower.replace(
                        member.position, after == null ? null : after.row().lineage(), rules);
                touched.add(member.follower);
            }
        }
    }

    private boolean sameContent(@Nullable Held a, @Nullable Held b, boolean hasSameChecksum) {
        if (a == null || b == null) {
            return a == null && b == null;
        }
        return a.row().lineage().equals(b.row().lineage()) && hasSameChecksum;
    }

    /** Each character stirs all 64 bits, so that a sum of these tells sets of rules apart. */
    private static long checksumOf(@Nullable StoredRule rule) {
        String text = rule == null
                ? ""
                : rule.putValues(new JsonFields().put("when", rule.conditions().toJson()))
                        .toJson()
                        .toString();
        long sum = 0;
        for (int i = 0; i < text.length(); i++) {
            sum = (sum ^ text.charAt(i)) * 0x9E3779B97F4A7C15L;
            sum ^= sum >>> 29;
        }
        return sum;
    }

    private void warnIfRetired(GroupProposal group) {
        ClientRow row = group.name() == null ? null : clients.get(group.name());
        if (row != null && group.release() != null) {
            ReleaseRules.retirement(group.release(), row).ifPresent(log::warnOnce);
        }
    }
}
