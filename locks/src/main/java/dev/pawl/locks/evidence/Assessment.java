package dev.pawl.locks.evidence;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What the evidence says of the stored values of a setting that has changed.
 *
 * @param reason a clause, such as "the unit in its name changes"
 * @param treatments the one that is certain, or those to choose from
 * @param samples stored values that show how they differ, beside an ordinary one
 */
public record Assessment(Certainty certainty, String reason, List<Treatment> treatments, List<String> samples) {
    public enum Certainty {
        CERTAIN,
        /** Pawl does not choose, but takes an alias and a version that the developer writes as the answer "keep them". */
        ASK,
        /** Keeping the values takes a {@code @SameMeaning}. */
        INSIST
    }

    public static final Assessment SAME = certain("", Treatment.KEEP);

    static Assessment certain(String reason, Treatment treatment) {
        return new Assessment(Certainty.CERTAIN, reason, List.of(treatment), List.of());
    }

    static Assessment ask(String reason, List<? extends Treatment> treatments) {
        return new Assessment(Certainty.ASK, reason, List.copyOf(treatments), List.of());
    }

    static Assessment insist(String reason, List<? extends Treatment> treatments) {
        return new Assessment(Certainty.INSIST, reason, List.copyOf(treatments), List.of());
    }

    public boolean isCertain() {
        return certainty == Certainty.CERTAIN;
    }

    /** Whether a rename that keeps the values as they are may pass without a word. */
    public boolean allowsKeeping() {
        return certainty == Certainty.ASK || (isCertain() && treatments.contains(Treatment.KEEP));
    }

    Assessment showing(String... values) {
        return new Assessment(certainty, reason, treatments, List.of(values));
    }

    Assessment map(UnaryOperator<Treatment.Steps> change) {
        return with(treatments.stream()
                .map(each -> each instanceof Treatment.Steps steps ? change.apply(steps) : each)
                .toList());
    }

    Assessment with(List<? extends Treatment> others) {
        return new Assessment(certainty, reason, List.copyOf(new LinkedHashSet<>(others)), samples);
    }

    /** With one more choice, which makes it a question. */
    Assessment or(Treatment other) {
        return new Assessment(isCertain() ? Certainty.INSIST : certainty, reason, treatments, samples)
                .with(Stream.concat(treatments.stream(), Stream.of(other)).toList());
    }
}
