package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.pawl.error.PawlException;
import dev.pawl.internal.store.FleetTables;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.store.Report;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** Reads who is alive, and who has fallen silent. It keeps the reports that it has read, which are large and seldom change. */
public final class Census {
    /** How long after its last report an instance counts as alive: three reports have then been missed. */
    private static final Duration LIFETIME = Duration.ofSeconds(90);

    /** How long an instance that has not closed is remembered. */
    static final Duration MEMORY = Duration.ofDays(1);

    /**
     * A live instance.
     *
     * @param applied the revision that it has; -1 if that is from a history that a restore has dropped
     * @param byName its settings, by a name that the registry knows
     */
    public record Member(
            FleetTables.Beat beat,
            long applied,
            Instant seen,
            Duration silence,
            Report report,
            Map<String, List<Report.Setting>> byName) {
        public String id() {
            return beat.id();
        }

        public String name() {
            return report.name();
        }

        public String lag() {
            return "lags at revision " + beat.revision() + ", and last reported " + Math.max(0, silence.toSeconds())
                    + " s ago";
        }

        /** What it has bound of the setting that has these names. */
        public List<Report.Setting> settingsNamed(Collection<String> names) {
            return names.stream()
                    .flatMap(name -> byName.getOrDefault(name, List.of()).stream())
                    .toList();
        }
    }

    private volatile Map<String, Member> known = Map.of();
    private volatile Map<String, Member> knownSilent = Map.of();

    /** The live instances, sorted by name. */
    public List<Member> take(Reads reads) {
        Map<String, Member> members = read(reads, /* wantsSilent= */ false, known);
        known = members;
        return sorted(members);
    }

    /** The instances that have stopped reporting in the last day and have not closed, sorted by name. */
    public List<Member> takeSilent(Reads reads) {
        Map<String, Member> members = read(reads, /* wantsSilent= */ true, knownSilent);
        knownSilent = members;
        return sorted(members);
    }

    /** A sentence that names silent instances. */
    public static String silenceOf(List<Member> silent) {
        List<String> names = silent.stream()
                .sorted(Comparator.comparing(Member::silence))
                .map(member ->
                        member.name() + " (last report at " + member.seen().truncatedTo(ChronoUnit.SECONDS)
                                + ", at revision " + member.beat().revision() + ")")
                .toList();
        return silent.size() == 1
                ? "The instance " + names.get(0)
                        + " has stopped reporting without closing. It may be paused, cut off or dead, and what it reads is not known."
                : silent.size()
                        + " instances have stopped reporting without closing. They may be paused, cut off or dead, and what they read is not known: "
                        + String.join(", ", names) + ".";
    }

    private static List<Member> sorted(Map<String, Member> members) {
        return members.values().stream()
                .sorted(Comparator.comparing(Member::name).thenComparing(Member::id))
                .toList();
    }

    private static Map<String, Member> read(Reads reads, boolean wantsSilent, Map<String, Member> before) {
        FleetTables tables = reads.fleet();
        if (!tables.exist()) {
            throw new PawlException(
                    "No instance can report, because the registry lacks the tables pawl_instance and pawl_use.\n"
                            + "  Start an instance on Pawl 1.1 or later once as a user who may create tables, and grant the others access to both.");
        }
        Instant now = tables.now();
        Instant lapse = now.minus(LIFETIME);
        List<FleetTables.Seen> wanted = wantsSilent
                ? tables.seenSince(now.minus(MEMORY)).stream()
                        .filter(seen -> seen.time().isBefore(lapse))
                        .toList()
                : tables.seenSince(lapse);
        Map<String, Report> changed = tables.reports(wanted.stream()
                .map(FleetTables.Seen::beat)
                .filter(beat -> !before.containsKey(beat.id())
                        || before.get(beat.id()).beat().edition() != beat.edition())
                .map(FleetTables.Beat::id)
                .toList());
        Map<String, Member> members = new HashMap<>();
        Map<Long, OptionalLong> stamps = new HashMap<>(
                Map.of(reads.head().revision(), OptionalLong.of(reads.head().stamp())));
        for (FleetTables.Seen seen : wanted) {
            FleetTables.Beat beat = seen.beat();
            Member last = changed.containsKey(beat.id()) ? null : before.get(beat.id());
            Report report = last != null ? last.report() : requireNonNull(changed.get(beat.id()));
            Map<String, List<Report.Setting>> byName =
                    last != null ? last.byName() : report.settings().collect(groupingBy(Report.Setting::storedName));
            OptionalLong stamp = stamps.computeIfAbsent(beat.revision(), reads::stampOf);
            long applied = stamp.equals(OptionalLong.of(beat.stamp())) ? beat.revision() : -1;
            Duration silence = Duration.between(seen.time(), now);
            members.put(beat.id(), new Member(beat, applied, seen.time(), silence, report, byName));
        }
        return members;
    }
}
