package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class ListenerTest extends RegistryTestBase {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Declaration<String> HOST = Declaration.of("db.host", SettingType.STR, "host0");
    private static final Declaration<Integer> PORT = Declaration.of("db.port", SettingType.INT32, 0);
    private static final SettingGroup DB = SettingGroup.of("db", HOST, PORT);

    @Test
    void aListenerSeesTheNewValueOffTheRefreshThread() throws Exception {
        LiveGroup group = another().bind(DB);
        BlockingQueue<String> heard = new LinkedBlockingQueue<>();
        group.setting(PORT)
                .onChange(() -> heard.add("port " + group.setting(PORT).get() + " on "
                        + Thread.currentThread().getName()));
        group.onChange(() -> heard.add("group " + group.snapshot().get(PORT, Context.empty())));
        group.setting(HOST).onChange(() -> heard.add("host"));
        admin.setRule(PORT, Context.empty(), 80);
        await("both calls", () -> heard.size() >= 2);
        assertThat(heard).containsExactly("port 80 on pawl-listener", "group 80");
    }

    @Test
    void aListenerThatBlocksOrThrowsHoldsUpNoOther() {
        LiveSetting<Integer> live = another().bind(PORT);
        Semaphore gate = new Semaphore(0);
        AtomicInteger late = new AtomicInteger();
        AtomicInteger prompt = new AtomicInteger();
        AtomicInteger removed = new AtomicInteger();
        live.onChange(removed::incrementAndGet).close();
        live.onChange(() -> {
            int seen = live.get();
            gate.acquireUninterruptibly();
            late.set(seen);
        });
        live.onChange(() -> {
            throw new AssertionError("broken listener");
        });
        live.onChange(() -> prompt.set(live.get()));
        for (int port = 1; port <= 3; port++) {
            int expected = port;
            admin.setRule(PORT, Context.empty(), port);
            await("the healthy listener", () -> prompt.get() == expected);
        }
        gate.release(10);
        await("the blocked listener to catch up", () -> late.get() == 3);
        await("the log", () -> !logs.containing("broken listener").isEmpty());
        assertThat(removed.get()).isEqualTo(0);
    }

    @Test
    void aWatchGetsTheValueAtOnceAndThenOnlyWhenItDiffers() {
        List<Integer> heard = new CopyOnWriteArrayList<>();
        Subscription watch = registry.bind(RETRIES).watch(ACME, heard::add);
        assertThat(heard).containsExactly(3);

        for (Runnable change : List.<Runnable>of(
                () -> admin.setRule(RETRIES, Context.of("tenant", "other"), 9),
                () -> admin.setRule(RETRIES, ACME, 3),
                () -> admin.setRule(RETRIES, ACME, 5),
                () -> admin.setRule(RETRIES, Context.empty(), 7),
                () -> admin.removeRule(RETRIES.name(), ACME),
                watch::close,
                () -> admin.setRule(RETRIES, ACME, 1))) {
            change.run();
            registry.awaitListeners(PATIENCE);
        }

        assertThat(heard).containsExactly(3, 5, 7).inOrder();
    }

    @Test
    void aWatchComparesValuesWhoseClassHasNoEquals() {
        Declaration<StringBuilder> name = Declaration.of(
                        "db.name",
                        FieldValues.converted(SettingType.STR, StringBuilder::new, StringBuilder::toString),
                        new StringBuilder("main"))
                .features("tenant");
        List<String> heard = new CopyOnWriteArrayList<>();
        registry.bind(name).watch(ACME, value -> heard.add(value.append('!').toString()));

        admin.setRule("db.name", ACME, "main");
        registry.awaitListeners(PATIENCE);

        assertThat(heard).containsExactly("main!");
    }

    @Test
    void aChangeDuringTheFirstCallIsNotLost() {
        List<Integer> heard = new CopyOnWriteArrayList<>();
        registry.bind(PORT).watch(Context.empty(), port -> {
            admin.setRule(PORT, Context.empty(), Math.min(port + 1, 3));
            heard.add(port);
        });
        registry.awaitListeners(PATIENCE);

        assertThat(heard).containsExactly(0, 1, 2, 3).inOrder();
    }

    @Test
    void waitingForAListenerThatBlocksNamesItsSetting() {
        Semaphore gate = new Semaphore(0);
        registry.bind(PORT).onChange(gate::acquireUninterruptibly);
        admin.setRule(PORT, Context.empty(), 80);

        PawlException refusal = assertThrows(PawlException.class, () -> registry.awaitListeners(Duration.ZERO));

        assertThat(refusal).hasMessageThat().startsWith("A listener of db.port has not finished.");
        gate.release();
        registry.awaitListeners(PATIENCE);
    }

    @Test
    void aSnapshotNeverMixesTwoRevisions() throws Exception {
        LiveGroup group = another().bind(DB);
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> IntStream.rangeClosed(1, 200)
                .forEach(i -> admin.edit()
                        .setRule(HOST, Context.empty(), "host" + i)
                        .setRule(PORT, Context.empty(), i)
                        .commit()));
        for (int port = 0; port < 200 && !writer.isCompletedExceptionally(); ) {
            GroupSnapshot snapshot = group.snapshot();
            assertThat(snapshot.get(PORT, Context.empty())).isAtLeast(port);
            port = snapshot.get(PORT, Context.empty());
            assertThat(snapshot.get(HOST, Context.empty())).isEqualTo("host" + port);
        }
        writer.get();
    }
}
