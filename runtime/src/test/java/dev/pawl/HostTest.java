package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class HostTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<Integer> MAX = setting("max", 5);
    private static final SettingGroup POOL = SettingGroup.of("pool", MAX);

    private final TestHost host = new TestHost();

    @AutoClose
    private final Registry registry = Registry.builder()
            .inMemory()
            .context(Context.of("region", "eu"))
            .defaultsFrom(host)
            .open();

    private final LiveGroup live = registry.bind(POOL);

    private static Declaration<Integer> setting(String name, int value) {
        return Declaration.of("pool." + name, SettingType.INT32, value).features("region", "tenant");
    }

    @Test
    void newLocalDefaultsGoBeneathTheRules() {
        registry.admin().setRule(MAX, ACME, 7);
        host.defaults.put("pool.max", "9");
        host.handle.reload();
        assertThat(List.of(live.setting(MAX).get(), live.setting(MAX).get(ACME)))
                .isEqualTo(List.of(9, 7));
        host.defaults.clear();
        host.handle.reload();
        assertThat(List.of(live.setting(MAX).get(), live.setting(MAX).get(ACME)))
                .isEqualTo(List.of(5, 7));
    }
}
