package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.error.PawlException;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Outcome;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conversions {@code values}, {@code split} and {@code parse}. */
class TextAndTableConversionTest {
    private static final Version SECOND = Version.parse("2.0");

    @AutoClose
    private final Registry registry = Registry.inMemory();

    private static Declaration<Object> after(Declaration<?> old, String name, String type, String value, String steps) {
        return Declaration.ofText(name, SettingType.parse(type), value)
                .version("2.0")
                .history(old)
                .conversion("2.0", steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bool            | true     | values true=ALWAYS,false=NEVER | Enum["ALWAYS","NEVER"] | ALWAYS | NEVER | false
            Enum["A","B","C"] | C      | values A=true,B=true,C=false   | bool                   | false  | true  | A
            Optional<bool>  | null     | values null=AUTO,true=ON,false=OFF | Enum["AUTO","ON","OFF"] | AUTO | ON | true
            int32           | -1       | values -1=null else unit ms    | Optional<duration>     | null   | 2s    | 2000
            int32           | 5        | values -1=null else unit ms    | Optional<duration>     | 5ms    | null  | -1
            decimal         | -1.00    | values -1=null else times 1    | Optional<decimal>      | null   | 2.50  | 2.50
            Mapping<int>    | {"a":0}  | values 0=1d else unit s        | Mapping<duration>      | {"a":"1d"} | {"b":"1m"} | {"b":60}
            str             | `a, b`   | split ,                        | Sequence<str>          | ["a","b"] | c,d | c,d
            str             | ``       | split ";"                      | Set<int32>             | []     | 2, 1  | 1;2
            str             | `a  b`   | split " "                      | Sequence<str>          | ["a","b"] | c,d | c d
            str             | none     | values none=[] else split ,    | Sequence<str>          | []     | c     | c
            str             | `1, 2`   | split ,; parse; unit s         | Sequence<duration>     | ["1s","2s"] | 1m | 60
            str             | 10MB     | parse                          | size                   | 10MB   | 1.5GB | 1536MB
            str             | 30s      | parse                          | duration               | 30s    | 1m30s | 90s
            str             | PT30S    | parse                          | duration               | 30s    | 1m30s | PT1M30S
            str             | read-only | parse                         | Enum["READ_ONLY","READ_WRITE"] | READ_ONLY | READ_WRITE | read-write
            str             | ``       | values ""=null else parse      | Optional<int32>        | null   | 7     | 7
            str             | {"a": 1} | parse                          | Mapping<int>           | {"a":1} | {"b":2} | {"b":2}
            """)
    void eachRunsBothWays(
            String from, String before, String steps, String into, String after, String set, String back) {
        Declaration<Object> old = Declaration.ofText("old", SettingType.parse(from), before);
        LiveSetting<Object> reader = registry.bind(old);
        registry.admin().setRule("old", Context.empty(), before);

        Declaration<Object> next = after(old, "new", into, set, steps);
        assertThat(next.type().write(registry.bind(next).get())).isEqualTo(after);
        assertThat(reader.get()).isEqualTo(old.defaultValue());

        assertThat(registry.admin()
                        .edit()
                        .setRule("new", Context.empty(), set)
                        .commitAndReport()
                        .warnings())
                .isEmpty();
        assertThat(old.type().write(reader.get())).isEqualTo(back);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32 | 5    | values -1=null else unit ms | Optional<duration> | -1ms
            bool  | true | values true=ON,false=OFF    | Enum["ON","OFF","AUTO"] | AUTO
            str   | a    | split ,                     | Sequence<str>      | ["b,c"]
            str   | a    | split ,                     | Sequence<str>      | [" b"]
            str   | a    | split ,                     | Sequence<str>      | [""]
            str   | 1    | parse                       | Optional<int32>    | null
            """)
    void aValueThatWouldMeanSomethingElseDoesNotGoBack(
            String from, String before, String steps, String into, String set) {
        Declaration<Object> old = Declaration.ofText("old", SettingType.parse(from), before);
        LiveSetting<Object> reader = registry.bind(old);
        registry.admin().setRule("old", Context.empty(), before);
        registry.bind(after(old, "new", into, set, steps));

        assertThat(registry.admin()
                        .edit()
                        .setRule("new", Context.empty(), set)
                        .commitAndReport()
                        .unreachedVersions("new"))
                .containsExactly(Version.parse("1.0"));
        assertThat(reader.get()).isEqualTo(old.defaultValue());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int32 | 2    | values 0=OFF,1=ON | Enum["ON","OFF"] | ON | 2 is not listed in values 0=OFF,1=ON
            str   | a,,b | split ,           | Sequence<str>    | a  | has an empty item
            str   | 30   | parse             | duration         | 1s | has no unit
            """)
    void aRuleThatDoesNotConvertIsNamed(
            String from, String rule, String steps, String into, String value, String cause) {
        Declaration<Object> old = Declaration.ofText("old", SettingType.parse(from), rule);
        registry.admin().setRule(old, Context.empty(), old.defaultValue());
        Reconciliation plan = registry.plan(after(old, "new", into, value, steps));
        assertThat(plan.outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(plan.conflicts().get(0)).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            values true=ON                 | does not say what becomes of false
            values true=ON,false=OF        | The entry false=OF does not lead
            values true=ON,false=null      | The entry false=null does not lead
            values true=ON,yes=OFF         | listed twice
            values true                    | is not a step of a conversion
            split ,                        | does not apply to bool
            """)
    void aListThatCannotBeRightIsRefused(String steps, String cause) {
        Declaration<Boolean> old = Declaration.of("old", SettingType.BOOL, true);
        assertThat(refusal(() -> registry.bind(after(old, "new", "Enum[\"ON\",\"OFF\"]", "ON", steps))))
                .contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            str   | a    | split ";"                   | Sequence<str>      | a  | a;b        | ["a","b"]
            str   | a    | split ";"                   | Sequence<str>      | a  | ["a;b"]    | ["a;b"]
            int32 | 1    | values -1=null else unit ms | Optional<duration> | 1s | -1         | null
            bool  | true | values true=ON,false=NEVER  | Enum["ON","NEVER"] | ON | false      | NEVER
            """)
    void anUntouchedLocalValueKeepsItsMeaningUnderTheSameName(
            String from, String before, String steps, String into, String value, String text, String read) {
        Declaration<Object> next =
                after(Declaration.ofText("it", SettingType.parse(from), before), "it", into, value, steps);
        try (Registry local = Registry.builder()
                .inMemory()
                .overridesFrom(LocalSource.of("the test", Map.of("it", text)))
                .open()) {
            assertThat(next.type().write(local.bind(next).get())).isEqualTo(read);
        }
    }

    @Test
    void textWithTheOldDelimiterIsRefusedWhereItMayBeNew() {
        Declaration<Object> next =
                after(Declaration.of("it", SettingType.STR, "a"), "it", "Sequence<str>", "a", "split \";\"");
        registry.bind(next);
        assertThat(refusal(() -> registry.admin().setRule("it", Context.empty(), "a;b")))
                .contains("Write a JSON array");
        try (Registry local = Registry.builder()
                .inMemory()
                .overridesFrom(LocalSource.of("the test", Map.of("it", "a;b,c")))
                .open()) {
            assertThat(refusal(() -> local.bind(next))).contains("its items are in doubt");
        }
    }

    /** A conversion, with the texts from which the values on its two sides are put together. */
    private record Kind(String steps, String from, String into, List<String> before, List<String> after) {}

    private static final List<String> NUMBERS = List.of("-1", "0", "1", "60", "1500", "2147483647", "-7");
    private static final List<Kind> KINDS = List.of(
            new Kind(
                    "values true=A,false=B",
                    "bool",
                    "Enum[\"A\",\"B\",\"C\"]",
                    List.of("true", "false"),
                    List.of("A", "B", "C")),
            new Kind("values A=1,B=1,C=2", "Enum[\"A\",\"B\",\"C\"]", "int", List.of("A", "B", "C"), NUMBERS),
            new Kind(
                    "values -1=null,0=1d else unit ms",
                    "int32",
                    "Optional<duration>",
                    NUMBERS,
                    List.of("null", "1d", "0s", "-1ms", "1us", "90s")),
            new Kind("values -1=0 else times 1000", "int32", "int32", NUMBERS, NUMBERS),
            new Kind("values -1=null else times 1", "int", "Optional<int>", NUMBERS, List.of("null", "-1", "5")),
            new Kind(
                    "split ,",
                    "str",
                    "Sequence<str>",
                    List.of("", "a", "a,b", " a , b", "a,,b", "a;b", "é,\""),
                    List.of("[]", "[\"\"]", "[\"a,b\"]", "[\"a \"]", "a,b")),
            new Kind(
                    "split \"::\"",
                    "str",
                    "Set<str>",
                    List.of("a::b", "b::a", "a:::b", "a::a"),
                    List.of("[\"a:\",\"b\"]", "a,b")),
            new Kind(
                    "parse",
                    "str",
                    "duration",
                    List.of("30", "30s", "PT1M", "1h30m", "x"),
                    List.of("0s", "-1m1ms", "1d1ns")),
            new Kind("parse", "str", "size", List.of("1", "1.5GB", "1 kb", "x"), List.of("0", "1025B", "3TB")),
            new Kind(
                    "parse",
                    "str",
                    "Enum[\"A\",\"a\",\"B_C\"]",
                    List.of("A", "a", "b-c", "x"),
                    List.of("A", "a", "B_C")),
            new Kind("parse; dividedBy 60", "str", "int", NUMBERS, NUMBERS));

    @Test
    void forwardAndBackGivesTheValueAgainOrIsRefused() {
        Random random = new Random(23);
        Map<String, Integer> fates = new TreeMap<>();
        for (int i = 0; i < 4_000; i++) {
            Kind kind = KINDS.get(random.nextInt(KINDS.size()));
            Shape from = Shape.parse(kind.from());
            Shape into = Shape.parse(kind.into());
            Json example = TextForm.read(from, pick(kind.before(), random));
            Json before = TextForm.read(from, pick(kind.before(), random));
            Json after = TextForm.read(into, pick(kind.after(), random));
            for (int depth = random.nextInt(3); depth > 0; depth--) {
                boolean list = random.nextBoolean();
                from = list ? new Shape.Sequence(from) : new Shape.Mapping(from);
                into = list ? new Shape.Sequence(into) : new Shape.Mapping(into);
                before = list ? new Json.Arr(List.of(before)) : new Json.Obj(Map.of("k", before));
                after = list ? new Json.Arr(List.of(after)) : new Json.Obj(Map.of("k", after));
            }
            Conversion conversion = Conversion.parse(kind.steps());
            assertThat(Conversion.parse(conversion.toString())).isEqualTo(conversion);
            Eras eras = new Eras(Lineage.of(
                    List.of(
                            Definition.of("a", from, example),
                            Definition.of("b", into, after).withVersion(SECOND)),
                    List.of(),
                    Map.of(SECOND, conversion)));
            String story = kind.steps() + " of " + before + " and " + after;

            Optional<Json> there = forward(eras, before);
            if (there.isPresent()) {
                // Readers that have had a value keep its very text. Others get one that means the same.
                assertWithMessage(story)
                        .that(eras.exactlyBefore(SECOND, there.get(), before))
                        .hasValue(before);
                eras.exactlyBefore(SECOND, there.get(), null)
                        .ifPresent(back -> assertWithMessage(story)
                                .that(forward(eras, back))
                                .isEqualTo(there));
            }
            Optional<Json> back = eras.exactlyBefore(SECOND, after, null);
            if (back.isPresent()) {
                assertWithMessage(story).that(forward(eras, back.get())).hasValue(after);
            }
            fates.merge(there.isPresent() + " " + back.isPresent(), 1, Integer::sum);
        }
        assertThat(fates).hasSize(4);
        assertThat(fates.get("true true")).isGreaterThan(1_500);
    }

    private static String pick(List<String> texts, Random random) {
        return texts.get(random.nextInt(texts.size()));
    }

    private static Optional<Json> forward(Eras eras, Json value) {
        try {
            return Optional.of(eras.forward(SECOND, value));
        } catch (PawlException refused) {
            return Optional.empty();
        }
    }

    @Test
    void stepsThatWouldNotReadBackOnceStoredAreRefused() {
        assertThat(refusal(() -> Declaration.of("a.b", SettingType.STR, "").conversion("2.0", "rename A=B\"; split n")))
                .contains("a quote that is not closed");
    }
}
