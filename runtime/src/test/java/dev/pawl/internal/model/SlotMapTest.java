package dev.pawl.internal.model;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SlotMapTest {
    private final Random random = new Random(1);

    private Conditions randomConditions() {
        Conditions conditions = Conditions.NONE;
        for (String feature : List.of("environment", "region", "tenant")) {
            conditions = random.nextBoolean() ? conditions : conditions.with(feature, "v" + random.nextInt(3));
        }
        return conditions;
    }

    @Test
    void aSearchFindsWhatTryingEverySlotFinds() {
        SlotMap<Integer> map = new SlotMap<>();
        for (int step = 0; step < 2_000; step++) {
            Slot slot = new Slot(randomConditions(), random.nextBoolean() ? null : "host");
            if (random.nextInt(3) == 0) {
                map.remove(slot);
            } else {
                map.put(slot, step);
            }
            Conditions given = randomConditions();
            assertThat(map.beside(given))
                    .containsExactlyElementsIn(map.asMap().keySet().stream()
                            .filter(each -> !each.named().contradict(given))
                            .toList());
        }
    }

    @Test
    void sharesByOneFeatureHaveOneSlot() {
        Context prod = Context.of("environment", "prod");
        Slot tenth = Slot.of(prod.withShare("tenant", 10, "a").toMap());
        assertThat(tenth).isEqualTo(Slot.of(prod.withShare("tenant", 50).toMap()));
        assertThat(tenth)
                .isNoneOf(
                        Slot.of(prod.toMap()),
                        Slot.of(prod.withShare("host", 10).toMap()));
    }
}
