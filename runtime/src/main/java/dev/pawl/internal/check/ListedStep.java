package dev.pawl.internal.check;

import dev.pawl.internal.model.RuleKey;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.state.StoredState;
import dev.pawl.internal.store.SettingRow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A scheduled step as an operator sees it.
 *
 * @param problem why it is overdue, or why it will be refused; null if neither is so
 */
public record ListedStep(
        SettingRow row,
        Timeline.Upcoming upcoming,
        boolean givesWay,
        boolean isOverdue,
        @Nullable String problem) {
    /** Everything that is scheduled, the earliest first. */
    public static List<ListedStep> all(StoredState state) {
        Set<RuleKey> keys = state.readSchedule().timelines().keySet();
        if (keys.isEmpty()) {
            return List.of();
        }
        Forecast forecast = Forecast.of(state, keys, new Breaches(new Relations(state), Set.of()), state.now());
        Relations relations = new Relations(state);
        List<ListedStep> all = new ArrayList<>();
        for (RuleKey key : keys) {
            SettingRow row = state.get(key.settingId());
            Timeline timeline = state.timeline(key);
            for (Timeline.Upcoming each : timeline.upcoming(new RuleValues(row.lineage()))) {
                boolean isOverdue = !each.time().isAfter(state.now());
                String problem = isOverdue
                        ? whyOverdue(key, each.step(), timeline, forecast)
                        : whyRefused(key, each.step(), forecast);
                boolean isUnchecked = problem == null
                        && !forecast.isComplete()
                        && !relations.of(row.id()).isEmpty();
                all.add(new ListedStep(
                        row,
                        each,
                        timeline.givesWay(each.step()),
                        isOverdue,
                        isUnchecked ? Forecast.PAST_THE_LIMIT : problem));
            }
        }
        all.sort(Comparator.comparing((ListedStep each) -> each.upcoming.time())
                .thenComparing(each -> each.upcoming.step().kind() != ScheduledStep.Kind.END)
                .thenComparing(each -> each.upcoming.step().origin().revision())
                .thenComparing(each -> each.upcoming.step().id()));
        return all;
    }

    private static String whyOverdue(RuleKey key, ScheduledStep step, Timeline timeline, Forecast forecast) {
        Playback.Refusal refusal = forecast.refusals().get(Playback.Event.of(key, step));
        if (refusal != null) {
            return "It is refused. " + refusal.cause();
        } else if (step.kind() == ScheduledStep.Kind.INTERRUPTED || timeline.waitsForEnd(step)) {
            return "It waits for the end of the temporary value that started after it.";
        }
        return "No instance has made it yet. That takes one on Pawl 1.2 or later that runs and may write.";
    }

    private static @Nullable String whyRefused(RuleKey key, ScheduledStep step, Forecast forecast) {
        Playback.Refusal refusal = forecast.refusals().get(Playback.Event.of(key, step));
        if (refusal != null) {
            return "As things stand, it will be refused. " + refusal.cause();
        }
        Playback.Refusal ofEnd =
                step.until() == null ? null : forecast.refusals().get(new Playback.Event(key, true, step.until()));
        return ofEnd == null ? null : "As things stand, its end will be refused. " + ofEnd.cause();
    }
}
