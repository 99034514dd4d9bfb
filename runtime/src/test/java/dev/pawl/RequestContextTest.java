package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RequestContextTest {
    private static final List<String> FEATURES = List.of("region", "plan", "tenant");
    private static final Declaration<Integer> SIZE =
            Declaration.of("shop.size", SettingType.INT32, 0).features("region", "plan", "tenant");
    private static final SettingGroup SHOP = SettingGroup.of("shop", SIZE);
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Context PROCESS = Context.of("region", "v0");

    @SuppressWarnings("ThreadLocalUsage") // Each test needs its own.
    private final ThreadLocal<Context> request = new InheritableThreadLocal<>();

    @AutoClose
    private final Registry registry = Registry.builder()
            .inMemory()
            .context(PROCESS)
            .contextFrom(request::get)
            .open();

    @Test
    void everyReadEqualsOneWithTheThreeContextsMerged() {
        Random random = new Random(42);
        try (Registry plain = Registry.inMemory()) {
            LiveGroup group = registry.bind(SHOP);
            LiveSetting<Integer> size = group.setting(SIZE);
            LiveSetting<Integer> expected = plain.bind(SIZE);
            for (int value = 1; value <= 60; value++) {
                Context rule = anyContext(random);
                if (!rule.toMap().containsKey("tenant") && random.nextBoolean()) {
                    rule = rule.withShare("tenant", 50);
                }
                registry.admin().setRule(SIZE, rule, value);
                plain.admin().setRule(SIZE, rule, value);
                for (int read = 0; read < 30; read++) {
                    request.set(anyContext(random));
                    Context own = anyContext(random);
                    Map<String, String> merged = new HashMap<>(PROCESS.toMap());
                    merged.putAll(request.get().toMap());
                    assertThat(size.get()).isEqualTo(expected.get(Context.of(merged)));

                    merged.putAll(own.toMap());
                    Explanation<Integer> answer = expected.explain(Context.of(merged));
                    assertThat(size.explain(own).toString()).isEqualTo(answer.toString());
                    assertThat(size.get(own)).isEqualTo(answer.value());
                    assertThat(FieldValues.copyOf(size, own)).isEqualTo(answer.value());
                    assertThat(group.snapshot().get(SIZE, own)).isEqualTo(answer.value());
                    assertThat(group.snapshot().copyOf(SIZE, own)).isEqualTo(answer.value());
                    assertThat(group.snapshot().isConfigured(SIZE, own)).isEqualTo(answer.value() != 0);
                }
            }
        }
    }

    private static Context anyContext(Random random) {
        Context context = Context.empty();
        for (String feature : FEATURES) {
            context = random.nextBoolean() ? context : context.with(feature, "v" + random.nextInt(3));
        }
        return context;
    }

    @Test
    void outsideARequestOnlyTheProcessCounts() {
        registry.admin().setRule(SIZE, ACME, 5);
        registry.admin().setRule(SIZE, PROCESS, 2);

        assertThat(registry.bind(SIZE).get()).isEqualTo(2);
    }

    @Test
    void aReadFailsWithItsSupplierInsteadOfGivingAnotherTenantsValue() {
        try (Registry failing = Registry.builder()
                .inMemory()
                .contextFrom(() -> {
                    throw new IllegalStateException("no request");
                })
                .open()) {
            LiveSetting<Integer> size = failing.bind(SIZE);
            failing.admin().setRule(SIZE, ACME, 5);

            assertThrows(IllegalStateException.class, size::get);
        }
    }

    @Test
    void aListenerDoesNotInheritTheRequestThatMadeTheChange() {
        LiveSetting<Integer> size = registry.bind(SIZE);
        CompletableFuture<Integer> heard = new CompletableFuture<>();
        size.onChange(() -> heard.complete(size.get()));
        request.set(ACME);
        registry.admin().setRule(SIZE, ACME, 5);

        assertThat(heard.join()).isEqualTo(0);
    }

    @Test
    void aReadAllocatesNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        LiveSetting<Integer> size = registry.bind(SIZE);
        registry.admin().setRule(SIZE, ACME.with("plan", "gold"), 5);
        Context gold = Context.of("plan", "gold");
        request.set(ACME);
        int reads = 100_000;
        long sum = 0;

        long before = threads.getCurrentThreadAllocatedBytes();
        for (int read = 0; read < reads; read++) {
            sum += size.get(gold) + size.get();
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(sum).isEqualTo(5L * reads);
        assertThat(allocated).isLessThan(reads);
    }
}
