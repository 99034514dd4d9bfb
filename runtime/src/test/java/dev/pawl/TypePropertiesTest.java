package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.Values;
import dev.pawl.testing.RandomTypes;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TypePropertiesTest {
    private final RandomTypes random = new RandomTypes(2026);
    private final List<Shape> shapes =
            Stream.generate(() -> random.shape(2)).limit(1_500).distinct().toList();

    @Test
    void subtypingIsAPartialOrder() {
        int chains = 0;
        for (Shape a : shapes) {
            assertThat(Subtyping.isSubtype(a, a)).isTrue();
            for (Shape b : strictSupertypesOf(a)) {
                assertWithMessage("%s <: %s", b, a)
                        .that(Subtyping.isSubtype(b, a))
                        .isFalse();
                for (Shape c : strictSupertypesOf(b)) {
                    assertWithMessage("%s <: %s <: %s", a, b, c)
                            .that(Subtyping.isSubtype(a, c))
                            .isTrue();
                    chains++;
                }
            }
        }
        assertThat(chains).isGreaterThan(500);
    }

    @Test
    void valuesOfASubtypeFitItsSupertypes() {
        for (Shape sub : shapes) {
            for (Shape sup : strictSupertypesOf(sub)) {
                Json value = random.value(sub);
                assertWithMessage("%s of %s in %s", value, sub, sup)
                        .that(Values.misfit(sup, value))
                        .isEmpty();
            }
        }
    }

    @Test
    void spellingsAndTextsRoundTrip() {
        for (Shape shape : shapes) {
            SettingType<Object> type = SettingType.parse(shape.toString());
            assertThat(type.shape).isEqualTo(shape);
            for (int i = 0; i < 10; i++) {
                Json json = random.value(shape);
                assertThat(Json.parse(json.toString())).isEqualTo(json);
                Object value = type.decode(json);
                Object again = type.read(type.write(value));
                assertWithMessage("%s as %s", json, type)
                        .that(type.encode(again))
                        .isEqualTo(json);
                // A Pattern equals nothing but itself.
                if (!shape.toString().contains("regex")) {
                    assertWithMessage("%s as %s", json, type).that(again).isEqualTo(value);
                }
            }
        }
    }

    private List<Shape> strictSupertypesOf(Shape sub) {
        return shapes.stream()
                .filter(sup -> !sup.equals(sub) && Subtyping.isSubtype(sub, sup))
                .toList();
    }
}
