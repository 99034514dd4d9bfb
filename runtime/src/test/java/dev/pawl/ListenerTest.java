package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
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
