package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.fleet.Gap;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.SettingRow;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;

/**
 * The instances that run on a registry, as they report themselves. An instance reports when it binds, soon after it
 * applies a change, and twice a minute. It is gone when it closes, or 90 seconds after its last report.
 *
 * <p>Every answer leaves out the instances that {@link #UNSEEN} names. Every call goes to the database, and throws
 * {@link PawlException} if the registry has no tables for reports.
 */
public final class Fleet {
    /** The sentence that belongs beside each answer. */
    public static final String UNSEEN =
            "Instances on Pawl 1.0, those that may only read, and those with reporting off do not report.";

    private static final Duration POLL = Duration.ofMillis(50);

    private final Engine engine;

    Fleet(Engine engine) {
        this.engine = engine;
    }

    /** The live instances, sorted by name. */
    public List<InstanceReport> instances() {
        return engine.readFleet(
                (reads, members) -> members.stream().map(InstanceReport::new).toList());
    }

    /**
     * The instances that read another value of a setting for a context than the registry has, because of an override,
     * a default of their own, or a rule that does not reach their code.
     *
     * @throws PawlException if the setting is unknown
     */
    public List<Deviation> deviations(String setting, Context context) {
        return engine.readFleet(
                (reads, members) -> Gap.ofValue(reads.setting(setting), context.toMap(), members, reads).stream()
                        .map(Deviation::new)
                        .toList());
    }

    /** The stored settings that no live instance has bound, by name, each with the day in UTC when one last had, if known. */
    public SortedMap<String, Optional<LocalDate>> unusedSettings() {
        return engine.readFleet((reads, members) -> {
            List<SettingRow> unbound = reads.settings().stream()
                    .filter(row -> members.stream()
                            .allMatch(member ->
                                    member.settingsNamed(row.latest().names()).isEmpty()))
                    .toList();
            Map<String, FleetTables.Use> uses = reads.fleet()
                    .uses(unbound.stream()
                            .flatMap(row -> row.latest().names().stream())
                            .toList());
            SortedMap<String, Optional<LocalDate>> unused = new TreeMap<>();
            unbound.forEach(row -> unused.put(
                    row.name(),
                    row.latest().names().stream()
                            .map(uses::get)
                            .filter(Objects::nonNull)
                            .map(FleetTables.Use::lastBound)
                            .max(Comparator.naturalOrder())));
            return Collections.unmodifiableSortedMap(unused);
        });
    }

    /**
     * Waits until no instance that reads an edit's settings lags behind it, or until the time is up. An edit that changed
     * nothing is judged by the rules that it found in place, and by the settings that it expected to be unchanged.
     */
    public Arrival await(EditResult edit, Duration longest) {
        return edit.revision().isPresent()
                ? await(edit.revision().getAsLong(), longest)
                : await(edit.unchanged(), longest);
    }

    /**
     * As {@link #await(EditResult, Duration)}, for what a revision has changed. With no time to wait, it tells how things stand.
     *
     * @throws PawlException if the history has no such revision
     */
    public Arrival await(long revision, Duration longest) {
        return await(engine.<Delivery>read(reads -> Delivery.of(revision, reads)), longest);
    }

    /**
     * Waits until the readers of some settings have caught up with the registry as it is now, or until the time is up.
     *
     * @param names full names, of deleted settings too; none for every instance
     */
    public Arrival awaitReaders(Collection<String> names, Duration longest) {
        return await(
                engine.<Delivery>read(reads -> {
                    List<String> all = new ArrayList<>(names);
                    reads.settingsNamed(names)
                            .values()
                            .forEach(row -> all.addAll(row.latest().names()));
                    return new Delivery(
                            reads.head().revision(), List.of(Delivery.Part.ofSetting(all)), names.isEmpty());
                }),
                longest);
    }

    private Arrival await(Delivery delivery, Duration longest) {
        long start = System.nanoTime();
        while (true) {
            Arrival arrival = engine.readFleet((reads, members) -> new Arrival(delivery, members, reads));
            if (!arrival.isUnderWay()
                    || Thread.currentThread().isInterrupted()
                    || POLL.plusNanos(System.nanoTime() - start).compareTo(longest) > 0) {
                return arrival;
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }
}
