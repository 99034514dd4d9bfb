package dev.pawl;

import static com.google.common.truth.Truth.assertThat;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class GroupSnapshotTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final SettingType<int[]> INTS = FieldValues.converted(
            SettingType.sequenceOf(SettingType.INT32),
            items -> FieldValues.toArray(items, int[]::new, (array, index, item) -> array[index] = item),
            given -> FieldValues.toList(given, array -> array.length, (array, index) -> array[index]));
    private static final Declaration<Map<String, int[]>> PORTS = Declaration.ofText(
                    "shop.ports", SettingType.mappingOf(INTS), "{\"a\": [1]}")
            .features("tenant");

    @AutoClose
    private final Registry registry = Registry.inMemory();

    private final LiveGroup group = registry.bind(SettingGroup.of("shop", PORTS));

    @Test
    void aCopyMayBeChanged() {
        group.snapshot().copyOf(PORTS, ACME).get("a")[0] = 9;
        assertThat(group.snapshot().get(PORTS, ACME).get("a")).asList().containsExactly(1);
    }

    @Test
    void aValueIsConfiguredByARuleOrByAnotherStoredDefault() {
        registry.admin().setRule("shop.ports", ACME, "{\"a\": [1]}");
        registry.admin().changeMetadata("shop.ports", Map.of("a", "b"), "1.1");
        assertThat(group.snapshot().isConfigured(PORTS, ACME)).isTrue();
        assertThat(group.snapshot().isConfigured(PORTS, Context.empty())).isFalse();

        registry.declare(Declaration.ofText("shop.ports", PORTS.type(), "{}")
                .version("1.2")
                .features("tenant"));
        assertThat(group.snapshot().isConfigured(PORTS, Context.empty())).isTrue();
    }
}
