package dev.pawl.internal.model;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.internal.json.Json;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final Timeline.Successor AS_GIVEN = (before, given) -> given;
    private static final ScheduledStep.Origin ORIGIN = new ScheduledStep.Origin(1, new Attribution("ann", ""));

    /** {@code until} is 99 for a lasting change. */
    private record Window(int start, int until, int value) {}

    private static Instant hour(int hour) {
        return Instant.ofEpochSecond(3_600L * hour);
    }

    private static StoredRule rule(int value) {
        return new StoredRule(Conditions.NONE, Json.of(value), Map.of());
    }

    private static Timeline timeline(Collection<Window> windows) {
        Timeline timeline = Timeline.of(rule(0));
        for (Window each : windows) {
            timeline = timeline.with(ScheduledStep.pending(
                    hour(each.start),
                    each.until == 99 ? null : hour(each.until),
                    Conditions.NONE,
                    rule(each.value),
                    ORIGIN));
        }
        return timeline;
    }

    @Test
    void theOpenWindowThatStartedLastWinsWhetherOrNotEachHourIsSeen() {
        Random random = new Random(1);
        for (int round = 0; round < 2_000; round++) {
            NavigableMap<Integer, Window> windows = new TreeMap<>();
            for (int i = random.nextInt(6); i >= 0; i--) {
                int start = 1 + random.nextInt(8);
                windows.put(
                        start,
                        new Window(
                                start, random.nextInt(5) == 0 ? 99 : start + 1 + random.nextInt(8), random.nextInt(4)));
            }
            Timeline stepwise = timeline(windows.values());
            for (int now = 0; now < 18; now++) {
                int time = now;
                int expected = windows.headMap(now, true).descendingMap().values().stream()
                        .filter(each -> each.until > time)
                        .mapToInt(Window::value)
                        .findFirst()
                        .orElse(0);
                stepwise = stepwise.at(hour(now), AS_GIVEN);
                assertWithMessage("%s at %s", windows.values(), now)
                        .that(List.of(
                                stepwise.inForce(),
                                timeline(windows.values())
                                        .at(hour(now), AS_GIVEN)
                                        .inForce()))
                        .containsExactly(rule(expected), rule(expected));
            }
            assertThat(stepwise.steps()).isEmpty();
        }
    }

    @Test
    void anInterruptedValueIsListedAtTheTimeWhenItComesBack() {
        Timeline timeline = timeline(List.of(new Window(1, 9, 5), new Window(2, 4, 7), new Window(3, 6, 8)))
                .at(hour(2), AS_GIVEN);
        assertThat(timeline.upcoming(AS_GIVEN).stream()
                        .map(each -> each.time().getEpochSecond() / 3_600 + " "
                                + each.step().kind() + " " + each.rule().value())
                        .toList())
                .containsExactly("3 PENDING 8", "4 END 0", "6 INTERRUPTED 5")
                .inOrder();
    }
}
