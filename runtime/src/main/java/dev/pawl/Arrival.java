package dev.pawl;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.message.Phrases;
import java.util.List;

/** Tells which instances read a change. For a {@linkplain Fleet#review review}, it tells which would. Immutable. */
public final class Arrival {
    private final ChangeSurvey survey;

    Arrival(ChangeSurvey survey) {
        this.survey = survey;
    }

    /**
     * Returns true if there is no {@linkplain #deviations deviation}. That does not prove that any instance reads the
     * change: there may be no instances, or another rule may hide it. Use {@link #reached} for that.
     */
    public boolean isComplete() {
        return survey.deviations.isEmpty();
    }

    /** Returns true if an instance has not caught up yet, so that it may help to wait longer. */
    public boolean isUnderWay() {
        return survey.deviations.stream().anyMatch(deviation -> deviation.kind() == Deviation.Kind.BEHIND);
    }

    /**
     * Returns the instances that read the change. An instance is left out if a rule with a higher priority hides the
     * change there, or if its context does not match the rule.
     */
    public List<InstanceReport> reached() {
        return List.copyOf(survey.reached);
    }

    /** Returns the instances that have not caught up or cannot use the change, each with the reason. */
    public List<Deviation> deviations() {
        return List.copyOf(survey.deviations);
    }

    /**
     * Returns what the instances read for each of the first ten changed rules. Instances that have not caught up are
     * left out.
     */
    public List<Reading> readings() {
        return List.copyOf(survey.readings);
    }

    /**
     * Returns messages that say which rules hide the change, which conditions match no instance, and what Pawl cannot
     * know. A review also has the write's warnings, such as that of a scheduled change that it would drop.
     */
    public List<String> notes() {
        return List.copyOf(survey.notes);
    }

    @Override
    public String toString() {
        String headline = survey.reached.isEmpty()
                ? "No instance reports that it " + (survey.isReview ? "would read this." : "reads this.")
                : "The change " + (survey.isReview ? "would reach " : "has reached ")
                        + Phrases.count(survey.reached.size(), "instance") + (isComplete() ? "." : ", but not these:");
        return headline
                + Phrases.lines(survey.deviations)
                + survey.notes.stream().map(note -> "\n" + note).collect(joining());
    }
}
