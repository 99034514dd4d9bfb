package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.internal.type.Subtyping;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingTypeTest {
    enum Colour {
        RED,
        GREEN
    }

    record Endpoint(String host, Optional<Integer> port) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int                  | ` 42 `              | 42
            int                  | 1_000               | 1000
            bool                 | TRUE                | true
            bool                 | yes                 | true
            bool                 | off                 | false
            float                | .5                  | 0.5
            str                  | ` a `               | ` a `
            Enum["RED","GREEN"]  | red                 | RED
            Flags["a","b"]       | b, a, B             | ["a","b"]
            Sequence<int>        | 1, 2                | [1,2]
            Sequence<str>        | ``                  | []
            Mapping<int>         | {"b": 1, "a": 2.0}  | {"a":2,"b":1}
            Optional<int>        | ``                  | null
            Optional<str>        | "null"              | "null"
            duration             | PT90M               | 1h30m
            duration             | 1.5 seconds         | 1s500ms
            instant              | 2030-01-31 10:30+01:00 | 2030-01-31T09:30:00Z
            time                 | 9:30                | 09:30
            decimal              | 19.90               | 19.90
            """)
    void readsTextWithOneMeaning(String spelling, String text, String canonical) {
        SettingType<Object> type = SettingType.parse(spelling);
        assertThat(type.write(type.read(text))).isEqualTo(canonical);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int                 | 1,000        | could group thousands
            int                 | 1.000        | could group thousands
            int                 | 010          | octal
            int                 | 2.5          | not a whole number
            int32               | 3000000000   | outside the range of int32
            int[0..10]          | 11           | outside the range of int[0..10]
            float               | NaN          | not a number
            float               | 1e999        | outside the range
            bool                | maybe        | not true or false
            duration            | 30           | Write 30s or 30ms
            duration            | 1M           | minutes or months
            instant             | 2030-01-31T09:30 | with its zone
            date                | 01/02/2030   | year-month-day
            Enum["a","A"]       | ` b`         | not one of
            Enum["ab","AB"]     | Ab           | exact case
            Sequence<int>       | 1,000        | one number or several
            Sequence<int>       | 1,500, 2,500 | one number or several
            Set<int>            | 7 , 2,500    | one number or several
            Sequence<str>       | [a, b]       | Write a JSON array
            Sequence<int>       | [1, "2"]     | Item 2
            Mapping<int>        | {"a":1,"a":2} | appears twice
            Record{port:int}    | {"prot":1}   | Did you mean port?
            Optional<str>       | ``           | no value or an empty one
            """)
    void refusesTextWithNoMeaningOrTwo(String spelling, String text, String cause) {
        assertThat(refusal(() -> SettingType.parse(spelling).read(text))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            int[0..10]     | int32                           | true
            int            | float                           | true
            float          | int                             | false
            Enum["a"]      | Enum["b","a"]                   | true
            Enum["a"]      | str                             | false
            Flags["a"]     | Flags["a","b"]                  | true
            Flags["a"]     | Sequence<Enum["a"]>             | false
            int32          | Optional<int>                   | true
            Sequence<int>  | Sequence<float>                 | true
            Record{a:int}  | Record{b:Optional<str>,a:float} | true
            Record{a:int}  | Record{a:int,b:str}             | false
            """)
    void knowsItsSubtypes(String sub, String sup, boolean expected) {
        assertThat(Subtyping.isSubtype(SettingType.parse(sub).shape, SettingType.parse(sup).shape))
                .isEqualTo(expected);
    }

    @Test
    void givesJavaValuesThatCannotBeChanged() {
        Set<Colour> flags = SettingType.flagsOf(Colour.class).read("green, red");
        assertThat(flags).containsExactly(Colour.RED, Colour.GREEN).inOrder();
        assertThrows(UnsupportedOperationException.class, flags::clear);
        Map<String, List<Long>> map =
                SettingType.mappingOf(SettingType.sequenceOf(SettingType.INT)).read("{\"a\": [1]}");
        assertThrows(UnsupportedOperationException.class, map::clear);
        assertThrows(UnsupportedOperationException.class, map.get("a")::clear);
    }

    @Test
    void buildsRecords() {
        SettingType<Endpoint> type = SettingType.<Endpoint>recordOf()
                .component("port", SettingType.optionalOf(SettingType.INT32), Endpoint::port)
                .component("host", SettingType.STR, Endpoint::host)
                .build(values -> new Endpoint(values.get("host"), values.get("port")));
        assertThat(type.toString()).isEqualTo("Record{host:str,port:Optional<int32>}");
        assertThat(type.read("{\"host\": \"a\"}")).isEqualTo(new Endpoint("a", Optional.empty()));
        assertThat(type.write(new Endpoint("a", Optional.of(80)))).isEqualTo("{\"host\":\"a\",\"port\":80}");
        assertThat(refusal(() -> type.write(new Endpoint(null, Optional.empty()))))
                .contains("null");
    }

    @Test
    void refusesValuesOutsideTheType() {
        assertThat(refusal(() -> SettingType.INT32.between(0, 10).write(11))).contains("int[0..10]");
        assertThat(refusal(() -> SettingType.FLOAT.write(Double.NaN))).contains("not a finite number");
        assertThat(refusal(() -> SettingType.FLOAT32.read("1e300"))).contains("too large");
        assertThat(refusal(() -> SettingType.parse("int").write("1"))).contains("java.lang.String");
        assertThat(refusal(() -> SettingType.STR.between(0, 1))).contains("cannot have the bounds");
        assertThat(refusal(() -> SettingType.parse("Sequence<integer>"))).contains("\"integer\" is unknown");
    }

    @Test
    void namesEachLimit() {
        assertThat(refusal(() -> SettingType.STR.write("é".repeat(600_000)))).contains("1 MiB");
        assertThat(refusal(() -> SettingType.parse("Sequence<".repeat(33) + "int" + ">".repeat(33))))
                .contains("limit of 32");
        assertThat(refusal(() -> SettingType.parse("Sequence<int>").read("[".repeat(100_000))))
                .contains("limit of 32");
        assertThat(refusal(() -> Declaration.of("a".repeat(256), SettingType.BOOL, true)))
                .contains("limit is 255");
        String[] features = IntStream.range(0, 17).mapToObj(i -> "f" + i).toArray(String[]::new);
        assertThat(refusal(() -> Declaration.of("a", SettingType.BOOL, true).features(features)))
                .contains("limit is 16");
    }
}
