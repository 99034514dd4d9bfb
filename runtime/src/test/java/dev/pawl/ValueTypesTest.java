package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.testing.Logs;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JDK's value types, sizes and adapters. */
class ValueTypesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            char    | ;                  | ;
            bigint  | 1e21               | 1000000000000000000000
            url     | file:/a%20b        | file:/a%20b
            charset | utf8               | UTF-8
            locale  | en_gb              | en-GB
            zone    | Europe/Paris       | Europe/Paris
            period  | 1y2w               | P1Y14D
            uuid    | 123E4567-E89B-12D3-A456-426614174000 | 123e4567-e89b-12d3-a456-426614174000
            regex   | (?i)a+             | (?i)a+
            ip      | ::1                | 0:0:0:0:0:0:0:1
            ip      | 10.0.0.1           | 10.0.0.1
            size    | 10 MiB             | 10MB
            size    | 1.5gb              | 1536MB
            size    | 2048               | 2KB
            size    | -1                 | -1B
            """)
    void textHasOneCanonicalForm(String spelling, String text, String canonical) {
        SettingType<Object> type = SettingType.parse(spelling);
        assertThat(type.write(type.read(text))).isEqualTo(canonical);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            char            | ab            | one character
            bigint          | 1.5           | not a whole number
            bigint          | 1e999999      | more digits
            url             | /relative     | not a valid url
            url             | nope://a      | not a valid url
            charset         | utf-9         | such as UTF-8
            locale          | english       | such as de or en-GB
            zone            | Paris         | such as Europe/Paris
            period          | 30            | such as 1y6m
            uuid            | 1-1-1-1-1     | five groups
            regex           | a(            | Java's syntax
            ip              | localhost     | names are not looked up
            ip              | 10.1          | not a valid ip
            ip              | 010.0.0.1     | not a valid ip
            ip              | :::           | not a valid ip
            size            | 0.5           | whole number of bytes
            size            | 1.024KB       | could group thousands
            size            | 9000PB        | not a valid size
            Sequence<regex> | a{1,3}        | Write a JSON array
            Sequence<size>  | 1,5MB,2       | Write
            """)
    void textWithNoMeaningOrTwoIsRefused(String spelling, String text, String words) {
        assertThat(refusal(() -> SettingType.parse(spelling).read(text)))
                .ignoringCase()
                .contains(words);
    }

    @Test
    void aValueThatTextCannotHoldIsRefused() {
        assertThat(refusal(() -> SettingType.REGEX.write(Pattern.compile("a", Pattern.CASE_INSENSITIVE))))
                .contains("such as (?i)");
        assertThat(refusal(() -> SettingType.LOCALE.write(new Locale("en_US")))).contains("no language tag");
        assertThat(refusal(() -> SettingType.TIME_ZONE.read("+01:02:03"))).contains("cannot hold");
        assertThat(SettingType.TIME_ZONE.read("UTC+02:00").getRawOffset()).isEqualTo(7_200_000);
    }

    @Test
    void aSizeCountsInPowersOf1024() {
        assertThat(SettingType.SIZE.read("10MB")).isEqualTo(ByteSize.ofBytes(10_485_760));
        assertThat(ByteSize.parse("1GiB")).isEqualTo(ByteSize.ofGigabytes(1));
        assertThat(ByteSize.ofKilobytes(1_024).toString()).isEqualTo("1MB");
    }

    @Test
    void aReaderSkipsWhatItsAdapterRefuses() {
        SettingType<Currency> type = SettingType.STR.adapt(new TypeAdapter<>() {
            @Override
            public Currency decode(String code) {
                return Currency.getInstance(code);
            }

            @Override
            public String encode(Currency currency) {
                return currency.getCurrencyCode();
            }
        });
        try (Registry registry = Registry.inMemory();
                Logs logs = new Logs()) {
            LiveSetting<Currency> live = registry.bind(Declaration.of("currency", type, Currency.getInstance("EUR")));
            registry.admin().setRule("currency", Context.empty(), "CHF");
            assertThat(live.get().getCurrencyCode()).isEqualTo("CHF");
            registry.admin().setRule("currency", Context.empty(), "gold");
            assertThat(live.get().getCurrencyCode()).isEqualTo("EUR");
            assertThat(logs.containing("The adapter threw")).hasSize(1);
        }
    }
}
