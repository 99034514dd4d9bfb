package dev.pawl.internal.store;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Attribution;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Proposal;
import dev.pawl.internal.model.ScheduledStep;
import dev.pawl.internal.model.StoredRule;
import dev.pawl.internal.model.Timeline;
import dev.pawl.internal.rules.RuleValues;
import dev.pawl.internal.type.Shape;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ScheduleFormatTest {
    private static final SettingRow ROW = new SettingRow(
            1,
            1,
            Proposal.of(Definition.of("api.limit", Shape.parse("int32"), Json.of(0)))
                    .lineage());
    private static final RuleValues VALUES = new RuleValues(ROW.lineage());

    private static Instant hour(int hour) {
        return Instant.ofEpochSecond(3_600L * hour);
    }

    private static StoredRule rule(int value) {
        return new StoredRule(Conditions.NONE, Json.of(value), Map.of());
    }

    private static ScheduledStep window(int id, int start, int until, int value) {
        return ScheduledStep.pending(
                        hour(start),
                        hour(until),
                        Conditions.NONE,
                        rule(value),
                        new ScheduledStep.Origin(id, new Attribution("ann", "")))
                .withId(Integer.toString(id));
    }

    /** The entries as they come back from the table. */
    private static List<ScheduleEntry> stored(Timeline timeline) {
        AtomicInteger repeats = new AtomicInteger();
        return ScheduleEntry.among(new ScheduleEncoder(ROW)
                        .encode(timeline).stream()
                                .map(entry -> (entry.id().isEmpty()
                                                ? entry.withId("99." + repeats.incrementAndGet())
                                                : entry)
                                        .toRule())
                                .toList())
                .toList();
    }

    private static List<Integer> valuesByHour(Timeline timeline) {
        return IntStream.range(0, 9)
                .mapToObj(hour ->
                        (int) timeline.at(hour(hour), VALUES).inForce().value().asLong())
                .toList();
    }

    @Test
    void anyTimelineComesBackAsItWas() {
        Random random = new Random(1);
        for (int round = 0; round < 1_000; round++) {
            Timeline timeline = Timeline.of(rule(0));
            for (int id = 1; id <= 5; id++) {
                int start = 1 + random.nextInt(8);
                timeline = timeline.with(window(id, start, start + 1 + random.nextInt(8), random.nextInt(4)));
            }
            timeline = timeline.at(hour(random.nextInt(9)), VALUES);
            assertThat(new ScheduleDecoder(ROW).decode(timeline.inForce(), stored(timeline)))
                    .isEqualTo(timeline);
        }
    }

    @Test
    void aValueIsRepeatedAfterEachInterruption() {
        Timeline week = Timeline.of(rule(0))
                .with(window(1, 1, 8, 5))
                .with(window(2, 2, 3, 9))
                .with(window(3, 4, 5, 9));
        assertThat(stored(week).stream()
                        .filter(entry -> "1".equals(entry.additions().repeats()))
                        .map(entry -> List.of(entry.due(), entry.until()))
                        .toList())
                .containsExactly(List.of(hour(3), hour(8)), List.of(hour(5), hour(8)));
    }

    /** The 1.2 command lists the repeat as a change of its own, and leaves it when it cancels the value's first entry. */
    @Test
    void aRepeatOfAValueThatWasCancelledStartsNoEarlierThanItSays() {
        Timeline timeline = Timeline.of(rule(0))
                .with(window(1, 1, 2, 7))
                .with(window(2, 3, 8, 5))
                .with(window(3, 4, 5, 9))
                .at(hour(1), VALUES);
        List<ScheduleEntry> left = stored(timeline).stream()
                .filter(entry -> !entry.id().equals("2"))
                .toList();
        assertThat(valuesByHour(new ScheduleDecoder(ROW).decode(timeline.inForce(), left)))
                .containsExactly(7, 7, 0, 0, 9, 5, 5, 5, 0)
                .inOrder();
    }
}
