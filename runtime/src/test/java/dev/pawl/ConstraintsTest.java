package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Subtyping;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.format.TextStyle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstraintsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            str(minSize 2,maxSize 3)           | abc     | abcd     | has 4 characters, and may have at most 3
            Sequence<int>(minSize 1)           | 1       | []       | has 0 items, and needs at least 1
            Mapping<int>(maxSize 0)            | {}      | {"a":1}  | has 1 item
            Sequence<str(notBlank)>            | a       | [" "]    | Item 1: " " is blank
            str(pattern "[a-z]+")              | abc     | abc1     | does not match "[a-z]+"
            float(above 0)                     | 0.1     | 1e-400   | is not more than 0
            decimal(min 0.5,below 1)           | 0.50    | 1.0      | is not less than 1
            bigint(max 10)                     | 10      | 11       | is more than 10
            Optional<str(minSize 1,required)>  | a       | null     | requires a value
            Mapping<int>(keys Enum["A_B"])     | {"a-b":1} | {"c":1} | is not one of
            Mapping<int>(keys int32)           | {"1":1} | {"1":1,"+1":2} | appears twice
            """)
    void aRuleThatBreaksOneIsRefused(String spelling, String good, String bad, String words) {
        assertThat(SettingType.parse(spelling).toString()).isEqualTo(spelling);
        try (Registry registry = Registry.inMemory()) {
            registry.declare(Declaration.ofText("a", SettingType.parse(spelling), good));
            registry.admin().setRule("a", Context.empty(), good);
            assertThat(refusal(() -> registry.admin().setRule("a", Context.empty(), bad)))
                    .contains(words);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            str(maxSize 3)                  | str(maxSize 4)
            str(notBlank)                   | str(minSize 1)
            str(pattern "a")                | str
            decimal(above 0)                | decimal(min 0)
            int[1..5]                       | float(above 0)
            bigint(max 1)                   | decimal(below 2)
            Optional<str(required)>         | Optional<str>
            Mapping<int>(keys Enum["a"])    | Mapping<int>(keys Enum["a","b"])
            Record{a:int}                   | Record{a:int,b:int(default "1")}
            """)
    void tighteningIsAMinorStepAndLooseningAMajorOne(String narrow, String wide) {
        assertThat(Subtyping.isSubtype(Shape.parse(narrow), Shape.parse(wide))).isTrue();
        assertThat(Subtyping.isSubtype(Shape.parse(wide), Shape.parse(narrow))).isFalse();
    }

    @Test
    void boundsOfAWholeNumberBecomeItsRange() {
        assertThat(SettingType.optionalOf(SettingType.INT32)
                        .above(BigDecimal.ZERO)
                        .below(new BigDecimal("9.5"))
                        .toString())
                .isEqualTo("Optional<int[1..9]>");
        assertThat(SettingType.INT8.atMost(new BigDecimal("1e99"))).isEqualTo(SettingType.INT8);
        assertThat(refusal(() -> SettingType.INT8.above(new BigDecimal(127)))).contains("No value");
        assertThat(refusal(SettingType.BOOL::notBlank)).contains("does not apply to bool");
    }

    @Test
    void aBareNumberTakesTheUnitOfItsType() {
        assertThat(SettingType.DURATION.withUnit("s").read("90")).isEqualTo(Duration.ofSeconds(90));
        assertThat(SettingType.DURATION.withUnit("s").read("90ms")).isEqualTo(Duration.ofMillis(90));
        assertThat(SettingType.sequenceOf(SettingType.SIZE.withUnit("MB")).read("[1, \"2KB\"]"))
                .containsExactly(ByteSize.ofMegabytes(1), ByteSize.ofKilobytes(2));
        assertThat(refusal(() -> SettingType.DURATION.withUnit("MB"))).contains("not a valid duration");
    }

    @Test
    void aComponentThatIsLeftOutHasItsDefault() {
        SettingType<Object> type =
                SettingType.parse("Record{name:Optional<str(default \"x\")>,port:int32(default \"80\")}");
        assertThat(type.write(type.read("{}"))).isEqualTo("{\"name\":\"x\",\"port\":80}");
        assertThat(type.write(type.read("{\"name\": null}"))).isEqualTo("{\"name\":null,\"port\":80}");
        assertThat(type.shape.stored().toString()).isEqualTo("Record{name:Optional<str>,port:Optional<int32>}");
    }

    @Test
    void optionsAndKeysMayBeWrittenInAnotherConvention() {
        assertThat(SettingType.enumOf(TextStyle.class).read("full-standalone")).isEqualTo(TextStyle.FULL_STANDALONE);
        assertThat(SettingType.mappingOf(SettingType.enumOf(DayOfWeek.class), SettingType.INT32)
                        .read("{\"friday\": 5, \"monday\": 1}"))
                .containsExactly(DayOfWeek.MONDAY, 1, DayOfWeek.FRIDAY, 5)
                .inOrder();
        assertThat(refusal(() -> SettingType.parse("Enum[\"A_B\",\"AB\"]").read("a-b")))
                .contains("could be any of");
    }

    @Test
    void aPatternCannotHoldUpItsReader() {
        assertThat(refusal(() -> SettingType.STR.matching("(.*a){25}").read("a".repeat(60) + "!")))
                .contains("takes too long");
        assertThat(refusal(() -> SettingType.STR.matching("(a|b)*").read("a".repeat(500_000))))
                .contains("takes too long");
        assertThat(SettingType.STR.matching("[a-z]*").read("a".repeat(1_000_000)))
                .hasLength(1_000_000);
    }
}
