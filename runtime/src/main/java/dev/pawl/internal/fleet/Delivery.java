package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.Revision;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A change on its way to the fleet.
 *
 * @param concernsAll whether every instance has to have it, as a row of the matrix
 */
public record Delivery(long revision, List<Part> parts, boolean concernsAll) {
    /**
     * What has changed of one setting.
     *
     * @param rules those that were set or removed; none if the setting itself has changed
     * @param setsPresent tells the changes that give a rule its present value from those for old readers alone
     * @param deletedIn the later revision that has deleted the setting, if one has
     */
    public record Part(
            List<String> names,
            List<RuleChange> rules,
            Predicate<RuleChange> setsPresent,
            @Nullable Revision deletedIn) {
        public Part(List<String> names, List<RuleChange> rules) {
            this(names, rules, RuleChange::setsPresent, null);
        }

        public boolean concerns(BoundSetting bound, RuleChange change) {
            return bound.mayMeet(change.conditions()) && placeOf(bound.reader(), change) <= 0;
        }

        /** The rules whose new value does not get to an instance, whatever its context is. */
        public List<StoredRule> refusedBy(BoundSetting user, Collection<RuleChange> changes, KnownRules rules) {
            List<StoredRule> refused = new ArrayList<>();
            Reader reader = user.reader();
            Map<Slot, RuleChange> removals = new HashMap<>();
            for (RuleChange change : rules()) {
                if (change.after() == null) {
                    removals.put(Slot.of(change.conditions()), change);
                }
            }
            for (RuleChange change : changes) {
                StoredRule rule = change.after();
                Reader.Take take = rule == null ? null : user.take(rule, rules);
                if (rule != null && take != null && take.obstacle() != null && placeOf(reader, change) <= 0) {
                    Version barrier = take.barrier();
                    // The value does not convert back for this code. It still has the change if that was made before
                    // the upgrade, or gave it a value of its own.
                    boolean isFrozen = barrier != null
                            && !Versions.isBelow(change.version(), barrier)
                            && reader.isUnaffectedBy(change.following(removals.get(Slot.of(change.conditions()))))
                            && placeOf(reader, change) < 0;
                    if (isFrozen || barrier == null || (take.value() == null && reader.valueOf(rule) != null)) {
                        refused.add(rule);
                    }
                }
            }
            return refused;
        }

        /**
         * Compares a change with a reader's version. The result is negative if the change was made for later versions,
         * 0 if for the reader's, and positive if for earlier ones.
         */
        private int placeOf(Reader reader, RuleChange change) {
            Version own = reader.stored().upgrades().higherKey(reader.own().version());
            if (setsPresent.test(change) || change.before() == null || change.after() == null) {
                return -1;
            }
            Map<Version, Json> before = change.before().earlier();
            return own == null
                    ? 1
                    : change.after().earlier().entrySet().stream()
                            .filter(era -> !era.getValue().equals(before.get(era.getKey())))
                            .map(Map.Entry::getKey)
                            .max(Comparator.naturalOrder())
                            .map(own::compareTo)
                            .orElse(0);
        }
    }

    /** The change that a revision has made. */
    public static Delivery of(long revision, Reads reads) {
        Map<Long, List<LogEntry>> bySetting = reads.entriesOf(revision);
        boolean concernsAll = bySetting.getOrDefault(0L, List.of()).stream()
                .anyMatch(entry -> entry.target().kind() == LogEntry.Kind.CLIENT);
        bySetting.remove(0L);
        List<Part> parts = new ArrayList<>();
        for (SettingRow row : reads.settingsWithIds(bySetting.keySet())) {
            List<LogEntry> entries = requireNonNull(bySetting.remove(row.id()));
            if (!row.isReserved()) {
                parts.add(new Part(row.latest().names(), LogEntry.ruleChanges(entries)));
            }
        }
        // Those that are left have been deleted.
        bySetting.forEach((id, entries) -> parts.add(new Part(
                List.of(entries.get(0).subject()),
                List.of(),
                RuleChange::setsPresent,
                reads.deletionOf(id)
                        .map(LogEntry::revision)
                        .filter(deletion -> deletion.number() > revision)
                        .orElse(null))));
        return new Delivery(revision, parts, concernsAll);
    }

    public boolean isAheadOf(Census.Member member) {
        return member.applied() < revision && concerns(member);
    }

    /** Whether waiting longer can bring the change to an instance, or to one of its listeners. */
    public boolean isUnderWayTo(Census.Member member) {
        return isAheadOf(member) || listenersBehindOn(member).anyMatch(listener -> listener.exception() == null);
    }

    /** An instance's listeners that have been called for this change or a later one, and have thrown or are still running. */
    public Stream<Report.Listener> listenersBehindOn(Census.Member member) {
        return member.report().groups().stream()
                .flatMap(group -> group.listeners().stream()
                        .filter(listener -> listener.revision() >= revision && isHeardBy(listener, group)));
    }

    private boolean isHeardBy(Report.Listener listener, Report.Group group) {
        boolean hearsAll =
                group.settings().stream().noneMatch(setting -> setting.name().equals(listener.subject()));
        return group.settings().stream()
                .filter(setting -> hearsAll || setting.name().equals(listener.subject()))
                .anyMatch(
                        setting -> parts.stream().anyMatch(part -> part.names().contains(setting.storedName())));
    }

    public boolean concerns(Census.Member member) {
        return concernsAll
                || parts.stream()
                        .anyMatch(part -> part.deletedIn() == null
                                && !member.settingsNamed(part.names()).isEmpty());
    }
}
