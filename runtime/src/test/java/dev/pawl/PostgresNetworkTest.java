package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.UnavailableException;
import dev.pawl.testing.Database;
import dev.pawl.testing.Postgres;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.testing.Relay;
import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = "POSTGRES")
class PostgresNetworkTest extends RegistryTestBase {
    @Test
    void aNotificationArrivesWithoutPollingAndAgainAfterItsConnectionIsCut() {
        LiveSetting<Integer> live = open(Registry.builder()
                        .url(url + "&ApplicationName=cut")
                        .pollInterval(Duration.ofDays(1)))
                .bind(RETRIES);
        for (int value : List.of(5, 6, 7)) {
            admin.setRule(RETRIES, ACME, value);
            await("the notification", () -> live.get(ACME) == value);
            Database.query(
                    url,
                    "SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity WHERE application_name = 'cut'");
        }
    }

    @Test
    void pollingConvergesBehindAPoolerThatDropsEveryNotification() {
        AtomicInteger polls = new AtomicInteger();
        DataSource pooler = proxy(DataSource.class, (source, getConnection, none) -> {
            Connection real = DriverManager.getConnection(url);
            org.postgresql.PGConnection deaf = proxy(org.postgresql.PGConnection.class, (proxy, method, arguments) -> {
                if (!method.getName().equals("getNotifications")) {
                    return method.invoke(real, arguments);
                }
                polls.incrementAndGet();
                LockSupport.parkNanos(10_000_000);
                return new org.postgresql.PGNotification[0];
            });
            return proxy(
                    Connection.class,
                    (proxy, method, arguments) ->
                            method.getName().equals("unwrap") ? deaf : method.invoke(real, arguments));
        });
        LiveSetting<Integer> live = open(Registry.builder().dataSource(pooler).pollInterval(Duration.ofMillis(20)))
                .bind(RETRIES);
        await("the listener", () -> polls.get() > 5);
        admin.setRule(RETRIES, ACME, 5);
        await("the poll", () -> live.get(ACME) == 5);
    }

    @Test
    void aStalledConnectionIsNoticedAndUpdatesResume() throws IOException {
        try (Relay relay = new Relay(Postgres.shared().port())) {
            Registry behind = open(Registry.builder()
                    .url(relay.reroute(url))
                    .timeout(Duration.ofSeconds(1))
                    .pollInterval(Duration.ofMillis(20)));
            admin.setRule(RETRIES, ACME, 5);
            LiveSetting<Integer> live = behind.bind(RETRIES);
            relay.stall(true);
            admin.setRule(RETRIES, ACME, 6);
            await("the error", () -> behind.status().lastError().isPresent());
            Instant lastGood = behind.status().lastRefresh().orElseThrow();
            assertThat(assertThrows(
                            UnavailableException.class, () -> behind.admin().setRule(RETRIES, ACME, 7)))
                    .hasMessageThat()
                    .contains("cannot be reached");
            assertThat(assertThrows(
                            UnavailableException.class,
                            () -> Registry.builder()
                                    .url(relay.reroute(url))
                                    .timeout(Duration.ofMillis(200))
                                    .open()))
                    .hasMessageThat()
                    .contains("No connection came within 200 ms");
            assertThat(live.get(ACME)).isEqualTo(5);

            relay.stall(false);
            await("the recovery", () -> behind.status().lastError().isEmpty());
            assertThat(live.get(ACME)).isEqualTo(6);
            assertThat(behind.status().revision()).isEqualTo(2);
            assertThat(behind.status().lastRefresh().orElseThrow()).isGreaterThan(lastGood);
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
