package dev.pawl;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.message.Phrases;
import java.util.List;

/** How far a change has come in the {@link Fleet}, or how far one that is under review would come. Immutable. */
public final class Arrival {
    private final List<InstanceReport> reached;
    private final List<Deviation> deviations;
    private final List<Reading> readings;
    private final List<String> notes;
    private final boolean isReview;

    Arrival(ChangeSurvey survey) {
        this.reached = List.copyOf(survey.reached);
        this.deviations = List.copyOf(survey.deviations);
        this.readings = List.copyOf(survey.readings);
        this.notes = List.copyOf(survey.notes);
        this.isReview = survey.isReview;
    }

    /** Whether there is no {@linkplain #deviations deviation}. That is also so if none reports, or a better rule hides the change. */
    public boolean isComplete() {
        return deviations.isEmpty();
    }

    /** Whether a reader lags, so that waiting longer may help. */
    public boolean isUnderWay() {
        return deviations.stream().anyMatch(deviation -> deviation.kind() == Deviation.Kind.BEHIND);
    }

    /** The instances that read the change. One on which a better rule hides it, or which its conditions rule out, is not among them. */
    public List<InstanceReport> reached() {
        return reached;
    }

    /** The instances that lag or cannot take the change, and why. */
    public List<Deviation> deviations() {
        return deviations;
    }

    /** What the instances read for the conditions of each changed rule, of the first twenty. Those that lag are left out. */
    public List<Reading> readings() {
        return readings;
    }

    /** For people: which rules hide the change, which conditions match no instance, and what Pawl cannot know. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return (reached.isEmpty() && deviations.isEmpty()
                        ? "No instance reports that it " + (isReview ? "would read" : "reads") + " this."
                        : "The change " + (isReview ? "would reach " : "has reached ")
                                + Phrases.count(reached.size(), "instance")
                                + (deviations.isEmpty() ? "." : ", but not these:" + Phrases.lines(deviations)))
                + notes.stream().map(note -> "\n" + note).collect(joining());
    }
}
