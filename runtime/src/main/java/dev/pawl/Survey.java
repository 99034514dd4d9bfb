package dev.pawl;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.rules.Reader;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts questions about one setting to the instances that have bound it, within one transaction. */
final class Survey {
    /** One instance's use of the setting. */
    record Seat(Census.Member member, BoundSetting bound) {}

    final SettingRow row;
    final List<Seat> seats = new ArrayList<>();
    private final Reads reads;

    Survey(SettingRow row, List<Census.Member> members, Reads reads) {
        this.row = row;
        this.reads = reads;
        Map<List<Object>, Reader> readers = new HashMap<>();
        for (Census.Member member : members) {
            Report report = member.report();
            for (Report.Setting setting : member.settingsNamed(row.latest().names())) {
                Reader reader = readers.computeIfAbsent(
                        List.of(setting.version(), report.pawl()),
                        key -> BoundSetting.readerOf(row.lineage(), setting.version(), report.pawl()));
                long readOnceAt = report.groups().stream()
                        .filter(group ->
                                group.readOnceAt() > 0 && group.settings().contains(setting))
                        .mapToLong(Report.Group::readOnceAt)
                        .findFirst()
                        .orElse(0);
                seats.add(new Seat(
                        member, new BoundSetting(reader, setting, report.context(), member.applied(), readOnceAt)));
            }
        }
    }

    /** Fetches the rules that reads with these contexts could meet. */
    KnownRules rulesFor(List<Conditions> contexts) {
        Set<Conditions> wanted = new HashSet<>();
        for (Conditions context : contexts) {
            wanted.addAll(context.subsets(row.latest().features()));
            seats.forEach(seat -> wanted.addAll(seat.bound.candidates(context)));
        }
        return new KnownRules(row.revision(), reads.rules(row.id(), wanted), Map.of());
    }

    /** Groups instances by what they read, before and after some proposed changes. */
    static Collection<Reading> readings(List<Seat> seats, Conditions context, KnownRules before, KnownRules after) {
        Map<List<Object>, Reading> groups = new LinkedHashMap<>();
        for (Seat seat : seats) {
            BoundSetting.Answer now = seat.bound.read(context, after);
            BoundSetting.Answer was = after.proposed().isEmpty() ? now : seat.bound.read(context, before);
            groups.computeIfAbsent(
                            List.of(
                                    seat.bound.report().name(),
                                    seat.bound.report().version(),
                                    Optional.ofNullable(was.value()),
                                    now,
                                    seat.member.report().pawl()),
                            key -> new Reading(seat.bound, context, was, now))
                    .instances
                    .add(new InstanceReport(seat.member));
        }
        return groups.values();
    }

    /** Why an instance reads another value than the latest code would in its place, if it does. */
    Optional<Deviation> deviationOf(Seat seat, Conditions context, KnownRules rules) {
        BoundSetting bound = seat.bound;
        BoundSetting.Answer latest = BoundSetting.at(row.lineage(), row.latest())
                .read(bound.process().plus(context), rules);
        StoredRule winner = latest.winner() == null ? null : rules.get(latest.winner());
        Report.Local local = bound.report().override() != null || winner != null
                ? bound.report().override()
                : bound.report().ownDefault();
        if (local != null) {
            // Behind an operation, an equal number has another meaning.
            boolean isSame = row.lineage().upgrades().higherKey(bound.report().version()) == null
                    && local.is(requireNonNullElse(latest.value(), row.latest().defaultValue()));
            return isSame
                    ? Optional.empty()
                    : Optional.of(new Deviation(
                            seat.member,
                            bound.report().override() != null ? Deviation.Kind.OVERRIDES : Deviation.Kind.OWN_DEFAULT,
                            bound.words(local)));
        }
        return Optional.ofNullable(winner).flatMap(rule -> obstacle(seat, rule, bound.take(rule, rules)));
    }

    /** Why an instance does not take a rule's value, if it does not. {@code rule} is null for a removal. */
    static Optional<Deviation> obstacle(Seat seat, @Nullable StoredRule rule, Reader.@Nullable Take take) {
        BoundSetting bound = seat.bound;
        Report.Local override = bound.report().override();
        if (override != null) {
            return Optional.of(new Deviation(seat.member, Deviation.Kind.OVERRIDES, bound.words(override)));
        } else if (bound.report().detached()) {
            return Optional.of(new Deviation(seat.member, Deviation.Kind.FROZEN, bound.detachment()));
        } else if (rule != null && take != null && take.obstacle() != null) {
            return Optional.of(new Deviation(
                    seat.member,
                    take.barrier() == null ? Deviation.Kind.SKIPS : Deviation.Kind.FROZEN,
                    bound.words(rule.conditions(), take)));
        }
        return Optional.ofNullable(rule == null ? null : bound.unlistedSkips())
                .map(cause -> new Deviation(seat.member, Deviation.Kind.SKIPS, cause));
    }
}
