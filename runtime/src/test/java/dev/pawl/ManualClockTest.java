package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class ManualClockTest extends RegistryTestBase {
    @Test
    void aValueEndsWhenTheClockHasMovedAndTheRegistryIsPolled() {
        Instant start = Instant.parse("2001-01-01T00:00:00Z");
        ManualClock clock = new ManualClock(start);
        Registry instance = open(clock.drive(builder()));
        LiveSetting<Integer> live = instance.bind(RETRIES);
        instance.admin()
                .edit()
                .setRule(RETRIES, ACME, 50)
                .lasting(Duration.ofDays(7))
                .commit();

        Instant end = start.plus(Duration.ofDays(7));
        clock.moveTo(end.minusMillis(1));
        ManualClock.poll(instance);
        assertThat(live.get(ACME)).isEqualTo(50);

        clock.moveTo(end);
        assertThat(instance.catalog().schedule().get(0).isOverdue()).isTrue();
        ManualClock.poll(instance);
        assertThat(live.get(ACME)).isEqualTo(3);
        assertThat(instance.admin().history(1).get(0).time()).isEqualTo(end);
    }
}
