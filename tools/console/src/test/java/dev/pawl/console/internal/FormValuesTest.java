package dev.pawl.console.internal;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.SettingType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
}
