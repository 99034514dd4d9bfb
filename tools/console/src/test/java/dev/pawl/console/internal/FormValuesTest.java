package dev.pawl.console.internal;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.SettingType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormValuesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Sequence<Record{a:str,b:Optional<int32>}> | [{"a":""},{"a":"x","b":1}]
            Sequence<Record{a:Optional<str>}> | [{},{"a":""},{"a":"x"}]
            Sequence<Record{a:Sequence<str>}> | [{"a":[]},{"a":["x"]}]
            Optional<Record{a:Optional<str>}> | {}
            Optional<Record{a:str,m:Mapping<str>}> | {"a":"","m":{}}
            Sequence<str> | ["a\\u2028,b"]
            """)
    void aComponentThatIsLeftAloneStaysAsItWas(String component, String json) {
        SettingType<Object> type = SettingType.parse("Record{a:int32,z:" + component + "}");
        String text = type.write(type.read("{\"a\":1,\"z\":" + json + "}"));
        assertThat(type.write(type.read(Control.of(type, text).text()))).isEqualTo(text);
    }

    @Test
    void aColumnMayHaveATitleInQuotesOrInThePlural() {
        assertThat(ValueLists.split("tenant", "\"tenant\"\n\"a1\"\n\"a2\"")).containsExactly("a1", "a2");
        assertThat(ValueLists.split("tenant", "Tenants\nO'Neil\nMacys'")).containsExactly("O'Neil", "Macys'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"Big\nCorp\"", "[\"a1\",\"a2\"]", "'a1','a2'", "“a1”, “a2”"})
    void aListInAnotherFormIsRefused(String list) {
        assertThat(refusal(() -> ValueLists.split("tenant", list))).contains("a quote or a bracket");
    }
}
