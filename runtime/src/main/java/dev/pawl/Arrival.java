package dev.pawl;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.message.Phrases;
import java.util.List;

/** How far a change has come in the {@link Fleet}, or how far one that is under review would come. Immutable. */
public final class Arrival {
    private final ChangeSurvey survey;

    Arrival(ChangeSurvey survey) {
        this.survey = survey;
    }

    /** Whether there is no {@linkplain #deviations deviation}. That is also so if none reports, or a better rule hides the change. */
    public boolean isComplete() {
        return survey.deviations.isEmpty();
    }

    /** Whether a reader lags, so that waiting longer may help. */
    public boolean isUnderWay() {
        return survey.deviations.stream().anyMatch(deviation -> deviation.kind() == Deviation.Kind.BEHIND);
    }

    /** The instances that read the change. One on which a better rule hides it, or which its conditions rule out, is not among them. */
    public List<InstanceReport> reached() {
        return List.copyOf(survey.reached);
    }

    /** The instances that lag or cannot take the change, and why. */
    public List<Deviation> deviations() {
        return List.copyOf(survey.deviations);
    }

    /** What the instances read for the conditions of each changed rule, of the first ten. Those that lag are left out. */
    public List<Reading> readings() {
        return List.copyOf(survey.readings);
    }

    /** For people: which rules hide the change, which conditions match no instance, and what Pawl cannot know. */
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
