package dev.pawl;

import static java.util.stream.Collectors.toSet;

import dev.pawl.error.PawlException;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.fleet.GroupOrigins;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.live.Engine;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.SettingRow;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.write.Revert;
import dev.pawl.internal.write.Review;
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
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The instances that run on a registry, as they report themselves. An instance reports when it binds, soon after it
 * applies a change, and twice a minute. It is gone when it closes. After 90 seconds without a report it is {@linkplain #silentInstances silent}.
 *
 * <p>Some instances do not report, and no answer includes them: see {@link #UNSEEN}. Every call reads the database. It
 * throws {@link PawlException} if the registry has no tables for reports.
 *
 * @since 1.1
 */
@CanIgnoreReturnValue
public final class Fleet {
    /** A sentence that names the instances that do not report. Show it beside an answer. */
    public static final String UNSEEN =
            "Instances that use release 1.0 of Pawl, those that may only read, and those with reporting off do not report.";

    private static final Duration POLL = Duration.ofMillis(50);

    private final Engine engine;

    Fleet(Engine engine) {
        this.engine = engine;
    }

    /** The live instances, sorted by name. */
    public List<InstanceReport> instances() {
        return engine.instances()
                .read((reads, members) ->
                        members.stream().map(InstanceReport::new).toList());
    }

    /**
     * Returns the instances that have stopped reporting in the last day, and have not closed, sorted by name. One may be dead, or
     * paused, or cut off and still serving old values. They are not among {@link #instances}.
     *
     * @since 1.3
     */
    public List<InstanceReport> silentInstances() {
        return engine.instances()
                .read((reads, members) -> engine.instances().silent(reads, members).stream()
                        .map(InstanceReport::new)
                        .toList());
    }

    /**
     * Returns a warning for each group's name that two services have bound in the last three days. It names both classes.
     *
     * @since 1.3
     */
    public List<String> nameClashes() {
        return engine.instances().read((reads, members) -> GroupOrigins.clashes(reads.fleet()));
    }

    /**
     * Returns the instances that do not read the registry's value of a setting for this context. The cause may be an
     * override, a default of their own, or a rule that their code cannot use.
     *
     * @throws PawlException if the setting is unknown
     */
    public List<Deviation> deviations(String setting, Context context) {
        return engine.instances().read((reads, members) -> {
            Survey survey = new Survey(reads.setting(setting), members, engine.stateOf(reads));
            KnownRules rules = survey.rulesFor(List.of(context.features));
            return survey.users.stream()
                    .map(user -> survey.deviationOf(user, context.features, rules))
                    .filter(Objects::nonNull)
                    .toList();
        });
    }

    /**
     * The instances that have bound a setting, grouped by what they read of it for a context.
     *
     * @throws PawlException if the setting is unknown
     * @since 1.2
     */
    public List<Reading> readings(String setting, Context context) {
        return engine.instances().read((reads, members) -> {
            Survey survey = new Survey(reads.setting(setting), members, engine.stateOf(reads));
            KnownRules rules = survey.rulesFor(List.of(context.features));
            return Reading.of(survey.users, context.features, rules, rules);
        });
    }

    /** See {@link Survey#presentValue}. */
    List<Optional<String>> presentValues(String setting, List<Context> rules) {
        return read(
                /* needsReports= */ false, (reads, members) -> {
                    Survey survey = new Survey(reads.setting(setting), members, engine.stateOf(reads));
                    return rules.stream()
                            .map(rule -> survey.presentValue(rule.features)
                                    .map(value ->
                                            TextForm.write(survey.row.latest().type(), value)))
                            .toList();
                });
    }

    private <T> T read(boolean needsReports, BiFunction<Reads, List<Census.Member>, T> work) {
        return needsReports || engine.read(reads -> reads.fleet().exist())
                ? engine.instances().read(work)
                : engine.read(reads -> work.apply(reads, List.of()));
    }

    /**
     * Tells what each instance would read after an edit. It writes nothing, and also works without the tables for
     * reports.
     *
     * @throws PawlException as {@link Edit#commit} does for a step
     * @since 1.2
     */
    public Arrival review(Edit edit) {
        return reviewBy(reads -> edit.check(reads).orThrow());
    }

    /**
     * Tells what each instance would read after {@link Admin#revert}. It writes nothing.
     *
     * @since 1.2
     */
    public Arrival reviewRevert(long revision) {
        Revert revert = new Revert(revision, Long.MAX_VALUE);
        return reviewBy(
                reads -> engine.check(revert, engine.attribution(), reads).orThrow(revert.lead()));
    }

    private Arrival reviewBy(Function<Reads, Review> check) {
        record Reviewed(Review review, ChangeSurvey survey) {}
        BiFunction<Reads, List<Census.Member>, Reviewed> work = (reads, members) -> {
            Review review = check.apply(reads);
            return new Reviewed(
                    review,
                    new ChangeSurvey(
                            review.deliveryToReview(reads.head().revision()),
                            true,
                            members,
                            engine.instances().silent(reads, members),
                            engine.stateOf(reads)));
        };
        Reviewed reviewed = read(/* needsReports= */ false, work);
        reviewed.survey.notes.addAll(
                reviewed.review.withInstances(engine.instances()::forCheck).findings());
        return new Arrival(reviewed.survey);
    }

    /**
     * Returns the stored settings that no running instance has bound. Each has the day, in UTC, when an instance last
     * bound it, if that is known.
     */
    public SortedMap<String, Optional<LocalDate>> unusedSettings() {
        return engine.instances().read((reads, members) -> {
            Set<String> bound = members.stream()
                    .flatMap(member -> member.byName().keySet().stream())
                    .collect(toSet());
            List<SettingRow> unbound = reads.settings().stream()
                    .filter(row -> !row.isReserved()
                            && Collections.disjoint(bound, row.latest().names()))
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
     * Waits until every instance that reads the edited settings has caught up, or until the time is up. If the edit
     * changed nothing, it waits for the rules and settings that the edit named.
     */
    public Arrival await(EditResult edit, Duration longest) {
        return await(edit.delivery, longest);
    }

    /**
     * Waits as {@link #await(EditResult, Duration)} does, for the changes of a revision. With a timeout of zero, it
     * returns the current state at once.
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
        Delivery present = engine.read(reads -> {
            List<String> all = new ArrayList<>(names);
            reads.settingsNamed(names)
                    .values()
                    .forEach(row -> all.addAll(row.latest().names()));
            return new Delivery(reads.head().revision(), List.of(new Delivery.Part(all, List.of())), names.isEmpty());
        });
        return await(present, longest);
    }

    private Arrival await(Delivery delivery, Duration longest) {
        long start = System.nanoTime();
        while (!Thread.currentThread().isInterrupted()
                && POLL.plusNanos(System.nanoTime() - start).compareTo(longest) <= 0
                && engine.instances().read((reads, members) -> members.stream().anyMatch(delivery::isUnderWayTo))) {
            LockSupport.parkNanos(POLL.toNanos());
        }
        return engine.instances()
                .read((reads, members) -> new Arrival(new ChangeSurvey(
                        delivery, false, members, engine.instances().silent(reads, members), engine.stateOf(reads))));
    }
}
