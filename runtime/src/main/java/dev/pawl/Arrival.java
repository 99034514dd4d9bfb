package dev.pawl;

import static java.util.stream.Collectors.joining;

import dev.pawl.internal.fleet.Progress;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.state.Finding;
import java.util.List;

/**
 * Tells which instances read a change. For a {@linkplain Fleet#review review}, it tells which would. Immutable.
 *
 * @since 1.1
 */
public final class Arrival {
    final ChangeSurvey survey;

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
     * Returns the instances that read the change. An instance is left out if a rule with a higher priority hides all of the
     * change there, or if its context does not match the rule.
     */
    public List<InstanceReport> reached() {
        return List.copyOf(survey.reached);
    }

    /**
     * Returns the {@linkplain Fleet#silentInstances silent} instances that had bound one of the settings. Nobody knows what they read,
     * and they count for neither {@link #isComplete} nor {@link #reached}. One of the {@link #notes} names them.
     *
     * @since 1.3
     */
    public List<InstanceReport> silent() {
        return survey.silent.stream().map(InstanceReport::new).toList();
    }

    /** Returns the instances that have not caught up or cannot use the change, each with the reason. */
    public List<Deviation> deviations() {
        return List.copyOf(survey.deviations);
    }

    /**
     * Returns what the instances read for each of the first ten changed rules. Instances that have not caught up are
     * left out.
     *
     * @since 1.2
     */
    public List<Reading> readings() {
        return List.copyOf(survey.readings);
    }

    /**
     * Returns messages that say which rules hide the change, which conditions match no instance, and what Pawl cannot
     * know. A review also has the write's warnings, such as that of a scheduled change that it would drop.
     *
     * @since 1.2
     */
    public List<String> notes() {
        return Internals.findingsOf(this).stream().map(Finding::message).toList();
    }

    @Override
    public String toString() {
        return headline()
                + Phrases.lines(survey.deviations)
                + notes().stream().map(note -> "\n" + note).collect(joining());
    }

    private String headline() {
        Progress progress = survey.progress();
        if (progress.status() == Progress.Status.NOTHING_TO_DELIVER) {
            return "It changes no value that an instance reads now.";
        } else if (survey.reached.isEmpty()) {
            return "No instance reports that it " + (survey.isReview ? "would read this." : "reads this.");
        }
        return "The change " + (survey.isReview ? "would reach " : "has reached ")
                + Phrases.count(survey.reached.size(), "instance")
                + (progress.status() == Progress.Status.PARTLY_HIDDEN
                        ? ", for " + (progress.rules() - progress.hiddenRules()) + " of its " + progress.rules()
                                + " rules"
                        : "")
                + (isComplete() ? "." : ", but not these:");
    }
}
