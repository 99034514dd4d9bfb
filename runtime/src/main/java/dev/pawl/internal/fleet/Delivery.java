package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.LogEntry;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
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
     */
    public record Part(
            List<String> names,
            Set<Conditions> rules,
            Map<Conditions, StoredRule> set,
            Map<Version, List<Conditions>> barriers,
            @Nullable Lineage lineage) {
        public static Part ofSetting(List<String> names) {
            return new Part(names, Set.of(), Map.of(), Map.of(), null);
        }

        /** {@code setsPresent} tells the changes that give a rule its present value from those for old readers alone. */
        public static Part ofRules(Lineage lineage, List<RuleChange> changes, Predicate<RuleChange> setsPresent) {
            Map<Conditions, StoredRule> set = new HashMap<>();
            Map<Version, List<Conditions>> barriers = new HashMap<>();
            Eras eras = new Eras(lineage);
            for (RuleChange change : changes) {
                StoredRule after = change.after();
                if (after != null) {
                    set.put(change.conditions(), after);
                    // An operation since the change has taken the value along, and left old readers theirs.
                    eras.barrierFor(after)
                            .filter(barrier -> setsPresent.test(change) && !Versions.isBelow(change.version(), barrier))
                            .ifPresent(barrier -> barriers.computeIfAbsent(barrier, key -> new ArrayList<>())
                                    .add(change.conditions()));
                }
            }
            return new Part(
                    lineage.latest().names(),
                    changes.stream().map(RuleChange::conditions).collect(toSet()),
                    set,
                    barriers,
                    lineage);
        }

        Optional<Gap> gapOf(Census.Member member, Report.Setting setting) {
            if (rules.stream().noneMatch(member::mayMeet)) {
                return Optional.empty();
            } else if (setting.override() != null) {
                return Optional.of(Gap.overrides(member, setting, setting.override()));
            }
            String reader = setting.name() + " " + setting.version();
            if (setting.detached()) {
                return Optional.of(new Gap(
                        member,
                        Gap.Kind.FROZEN,
                        "takes no rule of " + reader
                                + ", whose upgrade operations are not those that the registry ran"));
            }
            for (Map.Entry<Version, List<Conditions>> barrier : barriers.entrySet()) {
                if (Versions.isBelow(setting.version(), barrier.getKey())
                        && barrier.getValue().stream().anyMatch(member::mayMeet)) {
                    return Optional.of(new Gap(
                            member,
                            Gap.Kind.FROZEN,
                            "is frozen at " + reader + ", because "
                                    + new Eras(requireNonNull(lineage)).whyBarred(barrier.getKey())));
                }
            }
            return setting.skipped().entrySet().stream()
                    .filter(rule -> set.containsKey(rule.getKey()) && member.mayMeet(rule.getKey()))
                    .findFirst()
                    .map(rule -> "skips the rule " + rule.getKey() + " of " + reader + ": " + rule.getValue())
                    .or(() -> Optional.of("skips " + setting.skippedCount() + " rules of " + reader
                                    + ", too many to tell whether this is one")
                            .filter(cause -> !set.isEmpty()
                                    && setting.skippedCount()
                                            > setting.skipped().size()))
                    .map(cause -> new Gap(member, Gap.Kind.SKIPS, cause));
        }
    }

    /** The change that a revision has made. */
    public static Delivery of(long revision, Reads reads) {
        Map<Long, List<LogEntry>> bySetting = new TreeMap<>();
        reads.forEachEntry(
                revision,
                revision,
                entry -> bySetting
                        .computeIfAbsent(entry.target().settingId(), id -> new ArrayList<>())
                        .add(entry));
        if (bySetting.isEmpty()) {
            throw new PawlException(reads.noSuchRevision(revision));
        }
        boolean concernsAll = bySetting.getOrDefault(0L, List.of()).stream()
                .anyMatch(entry -> entry.target().kind() == LogEntry.Kind.CLIENT);
        bySetting.remove(0L);
        Map<String, SettingRow> rows = reads.settingsNamed(bySetting.values().stream()
                .map(entries -> entries.get(0).subject())
                .toList());
        List<Part> parts = new ArrayList<>();
        bySetting.forEach((id, entries) -> {
            SettingRow row = rows.get(entries.get(0).subject());
            parts.add(
                    row == null || row.id() != id
                            ? Part.ofSetting(List.of(entries.get(0).subject()))
                            : Part.ofRules(
                                    row.lineage(),
                                    entries.stream()
                                            .filter(entry -> entry.target().kind() == LogEntry.Kind.RULE)
                                            .map(LogEntry::ruleChange)
                                            .toList(),
                                    Delivery::setsPresent));
        });
        return new Delivery(revision, parts, concernsAll);
    }

    private static boolean setsPresent(RuleChange change) {
        return change.before() == null
                || change.after() == null
                || !change.before().value().equals(change.after().value());
    }

    public boolean concerns(Census.Member member) {
        return concernsAll
                || parts.stream()
                        .anyMatch(part -> !member.settingsNamed(part.names()).isEmpty());
    }

    /** Why an instance that the change concerns does not read it; empty if it does. */
    public List<Gap> gapsOf(Census.Member member, Reads reads) {
        FleetTables.Beat beat = member.beat();
        // After a restore, an instance can have a higher number from the history that was dropped.
        boolean sameHistory = beat.revision() == reads.head().revision()
                ? beat.stamp() == reads.head().stamp()
                : beat.revision() >= revision && reads.stampOf(beat.revision()).equals(OptionalLong.of(beat.stamp()));
        if (beat.revision() < revision || !sameHistory) {
            return List.of(new Gap(
                    member,
                    Gap.Kind.BEHIND,
                    "lags at revision " + beat.revision() + ", and last reported "
                            + Math.max(0, member.silence().toSeconds()) + " s ago"));
        }
        return parts.stream()
                .flatMap(part -> member.settingsNamed(part.names()).stream()
                        .flatMap(setting -> part.gapOf(member, setting).stream()))
                .toList();
    }
}
