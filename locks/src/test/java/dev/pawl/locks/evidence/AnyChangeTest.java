package dev.pawl.locks.evidence;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Advice is worked out for every pair of settings in an edit, so it has to hold for any two types, names and defaults. */
class AnyChangeTest {
    /** Each has a type, and then some defaults. */
    private static final List<String> KINDS = List.of(
            "bool|true|false",
            "int32|0|-1|30|2147483647|-2147483648|-5",
            "int|1|30000|9223372036854775807",
            "int[1..9]|5",
            "float|0.5|0|1e300|1e-300",
            "decimal|19.90|-1.00|1e900",
            "bigint|7",
            "str||a|a,b| |30|1e3|-1|PT30S|fast|10MB|a; b|null|\"|a=b",
            "duration|0s|30s|-1ms|1ns|100000d",
            "size|0|1KB|-1|8000",
            "uri|http://a",
            "path|/a",
            "charset|UTF-8",
            "char|,",
            "period|P1D",
            "Enum[\"FAST\",\"SLOW\"]|FAST",
            "Enum[\"OFF\",\"ON\"]|ON",
            "Enum[\"FAST\",\"ON\",\"null\"]|null",
            "Enum[\"A\"]|A",
            "Record{a:int}|{\"a\":1}",
            "Record{b:int}|{\"b\":1}");

    private static final List<String> NAMES = List.of(
            "wait",
            "waitMs",
            "waitWeeks",
            "waitNanos",
            "sizeTb",
            "sizeMbps",
            "sizeKbPerDay",
            "callsPerNanos",
            "sharePct",
            "min",
            "_",
            "a1",
            "noCache",
            "cacheEnabled",
            "cacheDisabled",
            "s",
            "allow",
            "deny",
            "é");

    private final Random random = new Random(23);

    private <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }

    private Side anySide() {
        List<String> kind = List.of(pick(KINDS).split("\\|", -1));
        Shape type = Shape.parse(kind.get(0));
        Json value = TextForm.read(type, pick(kind.subList(1, kind.size())));
        while (random.nextInt(3) == 0) {
            int container = random.nextInt(type instanceof Shape.OptionalOf ? 3 : 6);
            type = container == 0
                    ? new Shape.Sequence(type)
                    : container == 1
                            ? new Shape.SetOf(type)
                            : container == 2 ? new Shape.Mapping(type) : new Shape.OptionalOf(type);
            value = container < 2
                    ? new Json.Arr(random.nextBoolean() ? List.of() : List.of(value))
                    : container == 2 ? new Json.Obj(Map.of("k", value)) : container == 3 ? value : Json.Null.INSTANCE;
        }
        return Side.of(
                        "g",
                        Definition.of("g.x", type, value),
                        random.nextInt(9) > 0,
                        pick(List.of("", "", "In seconds.", "In KB (bytes).")))
                .named(pick(NAMES));
    }

    @Test
    void thereIsAlwaysAnAnswerAndEachConversionInItFitsBothTypes() {
        int conversions = 0;
        for (int i = 0; i < 30_000; i++) {
            SettingChange change = new SettingChange(anySide(), anySide());
            try {
                Assessment assessment = change.assess();
                Pairing.weigh("old", "new", change, true);
                assertThat(assessment.treatments()).isNotEmpty();
                assertThat(!assessment.isCertain() || assessment.treatments().get(0) instanceof Treatment.Steps)
                        .isTrue();
                assertThat(assessment.reason().isEmpty()).isEqualTo(assessment.equals(Assessment.SAME));
                List<String> effects = assessment.treatments().stream()
                        .map(each -> Effects.of(change, assessment, each))
                        .toList();
                assertThat(effects).doesNotContain("");
                for (Treatment treatment : assessment.treatments()) {
                    if (treatment instanceof Treatment.Steps steps && !steps.equals(Treatment.KEEP)) {
                        assertThat(Conversion.parse(steps.conversion().spelling()))
                                .isEqualTo(steps.conversion());
                        conversions++;
                    }
                }
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError(
                        Stream.of(change.before(), change.now())
                                        .map(side -> side.type() + " " + side.name() + " = " + side.defaultValue() + " "
                                                + side.description())
                                        .toList()
                                + ": " + e,
                        e);
            }
        }
        assertThat(conversions).isGreaterThan(5_000);
    }
}
