package dev.pawl.internal.lock;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.GroupSchema;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.Release;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.AttributeChange;
import dev.pawl.internal.rules.Rulebook;
import dev.pawl.internal.rules.Verdict;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the locks of one folder to match a registry. Where they disagree, the registry is right, because its
 * versions were deployed.
 */
public final class Pull {
    private final List<GroupLock> locks;
    private final Reads reads;
    private final Set<String> recorded;
    private final List<String> report = new ArrayList<>();

    private Pull(List<GroupLock> locks, Reads reads) {
        this.locks = locks;
        this.reads = reads;
        this.recorded = locks.stream()
                .flatMap(lock -> lock.settings().values().stream())
                .flatMap(setting -> setting.latest().names().stream())
                .collect(toSet());
    }

    /** The locks that have to change, and a line for each change. */
    public record Result(List<GroupLock> changed, List<String> report) {}

    public static Result of(List<GroupLock> locks, Reads reads) {
        Pull pull = new Pull(locks, reads);
        List<GroupLock> changed = locks.stream()
                .filter(GroupLock::isDeployed)
                .map(pull::pull)
                .filter(pulled -> locks.stream().map(GroupLock::sealed).noneMatch(pulled::equals))
                .toList();
        // Nothing is written that could not be read again.
        changed.forEach(lock -> LockFormat.read(LockFormat.write(lock)));
        return new Result(changed, pull.report);
    }

    private GroupLock pull(GroupLock lock) {
        SortedMap<String, LockedSetting> settings = new TreeMap<>();
        Set<Long> found = new HashSet<>();
        for (LockedSetting setting : lock.settings().values()) {
            List<String> names = setting.latest().names();
            List<SettingRow> rows = SettingRow.among(reads.settingsNamed(names), names);
            if (rows.size() > 1 || (rows.size() == 1 && !found.add(rows.get(0).id()))) {
                throw new PawlException("Nothing was pulled: "
                        + setting.latest().name() + " does not match one stored setting of its own."
                        + "\n  Remove the alias that leads to another setting, record again, and pull again.");
            }
            LockedSetting next = rows.isEmpty() ? setting : merged(setting, historyOf(rows.get(0)));
            settings.put(next.key(), next);
        }
        Map<Long, Long> rules = reads.ruleCounts();
        for (SettingRow row : reads.settings()) {
            if (rules.getOrDefault(row.id(), 0L) > 0
                    && Collections.disjoint(recorded, row.latest().names())
                    && belongsTo(row, lock)) {
                LockedSetting added = new LockedSetting(historyOf(row), "", false, Map.of(), false);
                settings.put(added.key(), added);
                report.add(row.name() + ": added " + versionsOf(row.lineage().versions())
                        + ", which has rules and was in no lock");
            }
        }
        SortedMap<String, String> moved = new TreeMap<>(lock.moved());
        moved.keySet().removeAll(settings.keySet());
        return lock.with(releaseOf(lock), settings, moved);
    }

    private static Lineage historyOf(SettingRow row) {
        return row.lineage().map(version -> Merge.withRetiredSources(version, List.of()));
    }

    /** The stored history, and after it the recorded versions if the registry would take them. */
    private LockedSetting merged(LockedSetting setting, Lineage stored) {
        Lineage old = setting.lineage();
        Proposal proposal = setting.toProposal();
        boolean continues = Rulebook.judge(proposal, List.of(stored)).finding() == Verdict.Finding.HIGHER
                && !Rulebook.mayLackConversion(stored, proposal);
        Lineage next = continues ? stored.continuedBy(old) : stored;
        if (next.versions().equals(old.versions())
                && next.upgrades().keySet().equals(old.upgrades().keySet())
                && hasStepsOf(next, old)
                && hasStepsOf(old, next)) {
            return setting;
        }
        List<Definition> dropped = old.versions().stream()
                .filter(version -> next.find(version.version())
                        .filter(kept -> AttributeChange.between(kept, version).isEmpty())
                        .isEmpty())
                .toList();
        report.add(setting.latest().name() + ": now " + versionsOf(next.versions())
                + (next.conversions().isEmpty() ? "" : ", with the conversions " + next.conversions())
                + (dropped.isEmpty() ? "" : "; replaced " + dropped)
                + (hasStepsOf(next, old)
                        ? ""
                        : "; replaced the conversions " + old.conversions()
                                + ", so declare what they did again on the next major"));
        Map<Version, String> fingerprints = new TreeMap<>(setting.fingerprints());
        fingerprints
                .keySet()
                .removeIf(to -> !next.upgrades().containsKey(to) || !Rulebook.shareOperations(stored, proposal));
        return new LockedSetting(
                next,
                setting.description(),
                setting.retired(),
                fingerprints,
                setting.unknownPast() && next.versions().get(0).version().major() > 1);
    }

    private static boolean hasStepsOf(Lineage lineage, Lineage other) {
        return other.conversions().entrySet().stream()
                .allMatch(each -> Conversion.sameSteps(
                        each.getValue(), lineage.conversions().get(each.getKey())));
    }

    private boolean belongsTo(SettingRow row, GroupLock lock) {
        return Stream.concat(locks.stream().map(GroupLock::group), reads.schemas().keySet().stream())
                .filter(group -> row.name().startsWith(group + "."))
                .max(Comparator.comparingInt(String::length))
                .equals(Optional.of(lock.group()));
    }

    private @Nullable Release releaseOf(GroupLock lock) {
        GroupSchema installed = reads.schemas().get(lock.group());
        if (installed == null
                || (lock.release() != null
                        && !Versions.isBelow(
                                lock.release().line(), installed.release().line()))) {
            return lock.release();
        }
        report.add(lock.group() + ": now at release " + installed.release() + "; replaced "
                + Objects.toString(lock.release(), "none"));
        return installed.release();
    }

    private static String versionsOf(List<Definition> versions) {
        return versions.stream()
                .map(version -> version.name() + " " + version.version())
                .collect(joining(", "));
    }
}
