package dev.pawl.locks.evidence;

import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds which of the settings that came in one edit each of those that went has become. It looks at all pairs before it chooses
 * any, by their names first. Where that leaves a close call, it gives candidates and no answer.
 *
 * @param <G> a setting that is gone
 * @param <N> one that is new
 */
public final class Pairing<G, N> {
    private static final double MARGIN = 0.15;
    private static final int MOST_CANDIDATES = 3;
    private static final Pattern COMMON_DEFAULT = Pattern.compile(
            "-?[01]|true|false|null|\\[]|\\{}|\"(|0s|0B|localhost|127\\.0\\.0\\.1|0\\.0\\.0\\.0|default|none)\"");

    /**
     * One way to pair two settings.
     *
     * @param convincing whether it would be taken if it had no rival
     */
    public record Pair<G, N>(G gone, N come, double score, boolean convincing) {}

    private final Map<G, List<Pair<G, N>>> byGone = new HashMap<>();
    private final Map<N, List<Pair<G, N>>> byCome = new HashMap<>();
    private final Map<G, N> chosen = new HashMap<>();
    private final Set<N> taken = new HashSet<>();

    public Pairing(List<Pair<G, N>> possible) {
        List<Pair<G, N>> pairs = possible.stream()
                .sorted(Comparator.comparingDouble(pair -> -pair.score()))
                .toList();
        for (Pair<G, N> pair : pairs) {
            byGone.computeIfAbsent(pair.gone(), key -> new ArrayList<>()).add(pair);
            byCome.computeIfAbsent(pair.come(), key -> new ArrayList<>()).add(pair);
        }
        // Each choice takes rivals away from the others.
        for (int before = -1; before < chosen.size(); ) {
            before = chosen.size();
            for (Pair<G, N> pair : pairs) {
                if (pair.convincing() && isOpen(pair) && rivalsOf(pair).noneMatch(rival -> isCloseCall(pair, rival))) {
                    chosen.put(pair.gone(), pair.come());
                    taken.add(pair.come());
                }
            }
        }
    }

    /**
     * How well two settings of one group go together; empty if nothing speaks for it.
     *
     * @param alone whether they are the only names that go and come in that group
     */
    public static <G, N> Optional<Pair<G, N>> weigh(G gone, N come, SettingChange change, boolean alone) {
        NameMatch names = change.names();
        Side before = change.before();
        Side now = change.now();
        boolean sameDefault =
                before.defaultValue() != null && before.defaultValue().equals(now.defaultValue());
        boolean sameWords =
                before.description().length() >= 15 && before.description().equals(now.description());
        if (names.shared() == 0 && !sameWords) {
            return before.leaf().equals(now.leaf()) || (alone && !isFarFetched(change, change.assess()))
                    ? Optional.of(new Pair<>(gone, come, sameDefault ? 0.02 : 0.01, false))
                    : Optional.empty();
        }
        Assessment meaning = change.assess();
        boolean defaultsAgree = sameDefault || meaning.treatments().stream().anyMatch(change::keepsDefault);
        boolean isTelling = defaultsAgree
                && !COMMON_DEFAULT
                        .matcher(String.valueOf(before.defaultValue()))
                        .matches();
        boolean defaultsDiffer =
                !defaultsAgree && before.sample().isPresent() && now.sample().isPresent();
        // Neighbours such as mailHost and ldapHost differ in one word, and often have one default.
        boolean isReworded = names.sharesSubject()
                && names.sharesEnd()
                && !(names.differsInOneWord() && names.shared() < 3)
                && (defaultsAgree ? isTelling || names.shared() >= 2 || alone : !defaultsDiffer && names.shared() >= 3);
        boolean isExtended = names.contained()
                && !(defaultsDiffer && names.shared() <= 1)
                && !(NameMatch.of(now.words(), before.words()).endsInNewSubject() && names.shared() <= 1);
        boolean convincing = !names.contrasts()
                && (names.isExact()
                        || sameWords
                        || ((isExtended || isReworded)
                                && (!names.endsInNewSubject() || (isTelling && names.shared() >= 2))));
        double score =
                Math.max(names.score(), sameWords ? 0.6 : 0) * (before.words().opposes(now.words()) ? 0.8 : 1);
        return Optional.of(
                isFarFetched(change, meaning)
                        ? new Pair<>(gone, come, score / 2, names.isExact())
                        : new Pair<>(gone, come, score, convincing));
    }

    /** A setting that has left one group, and one of the same name in another. Any group may have its own {@code enabled}. */
    public static <G, N> Pair<G, N> weighMove(G gone, N come, SettingChange change) {
        Side before = change.before();
        boolean isTelling =
                !COMMON_DEFAULT.matcher(String.valueOf(before.defaultValue())).matches()
                        || (!before.words().subject().isEmpty()
                                && change.names().sharesSubject());
        return new Pair<>(
                gone,
                come,
                0.9,
                isTelling
                        && before.type().equals(change.now().type())
                        && Objects.equals(before.defaultValue(), change.now().defaultValue()));
    }

    /** Whether the types, or the quantities that they measure, have nothing to do with each other. */
    private static boolean isFarFetched(SettingChange change, Assessment meaning) {
        Shape into = change.now().leaf();
        Unit.Quantity quantity = into == Scalar.SIZE ? Unit.Quantity.SIZE : Unit.Quantity.TIME;
        boolean measuresOther = (into == Scalar.SIZE || into == Scalar.DURATION)
                && UnitEvidence.stated(change, quantity).stream()
                        .anyMatch(unit -> unit.quantity() != quantity && unit.quantity() != Unit.Quantity.BITS);
        boolean countsOrSwitches = (change.before().leaf() instanceof Shape.Bool && SettingChange.isAmount(into))
                || (SettingChange.isAmount(change.before().leaf()) && into instanceof Shape.Bool);
        NameWords old = change.before().words();
        NameWords next = change.now().words();
        boolean becomesRate = !old.units(false, next).isEmpty()
                && next.units(false, old).isEmpty()
                && old.units(true, next).isEmpty()
                && !next.units(true, old).isEmpty();
        return measuresOther
                || countsOrSwitches
                || becomesRate
                || meaning.treatments().stream().allMatch(Treatment.Method.class::isInstance);
    }

    private boolean isOpen(Pair<G, N> pair) {
        return !chosen.containsKey(pair.gone()) && !taken.contains(pair.come());
    }

    private Stream<Pair<G, N>> rivalsOf(Pair<G, N> pair) {
        return Stream.concat(
                        byGone.getOrDefault(pair.gone(), List.of()).stream(),
                        byCome.getOrDefault(pair.come(), List.of()).stream())
                .filter(other -> !other.equals(pair) && isOpen(other));
    }

    /** The same words beat anything else. Short of that, a rival that would convince is as good: a setting may have been split. */
    private static boolean isCloseCall(Pair<?, ?> pair, Pair<?, ?> rival) {
        return pair.score() == 1 ? rival.score() == 1 : rival.convincing() || rival.score() > pair.score() - MARGIN;
    }

    /** What a setting has become, if that is certain. */
    public Optional<N> successorOf(G gone) {
        return Optional.ofNullable(chosen.get(gone));
    }

    /** Whether a new setting is certainly what some other has become. */
    public boolean isTaken(N come) {
        return taken.contains(come);
    }

    /** Whether its likeliest candidate is also that of another setting, or it has two that are likely. */
    public boolean hasRival(G gone) {
        return byGone.getOrDefault(gone, List.of()).stream()
                .filter(this::isOpen)
                .limit(1)
                .anyMatch(pair -> rivalsOf(pair).anyMatch(rival -> rival.score() > MARGIN));
    }

    /** What it may have become, the likeliest first. */
    public List<N> candidatesFor(G gone) {
        List<Pair<G, N>> open = byGone.getOrDefault(gone, List.of()).stream()
                .filter(this::isOpen)
                .toList();
        return open.stream()
                .filter(pair -> pair.score() >= open.get(0).score() * 0.6)
                .limit(MOST_CANDIDATES)
                .map(Pair::come)
                .toList();
    }
}
