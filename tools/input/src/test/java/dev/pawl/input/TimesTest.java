package dev.pawl.input;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2030-01-31T20:00:00Z",
                "2030-01-31T20:00Z",
                "2030-01-31t20:00:00.000z",
                "2030-01-31 20:00 UTC",
                "2030-01-31 20:00:00+00",
                "2030-01-31T21:00+01:00",
                "2030-01-31 21:00 +0100",
                "2030-01-31 21:00:00 +0100 CET",
                "2030-01-31T21:00+01:00[Europe/Paris]",
                "2030-01-31 21:00 europe/berlin",
                "2030-01-31 21:00 CET",
                "2030-01-31 13:00:00-07:00 MST",
                "2030-01-31 21:00 UTC+1",
                "2030-02-01 1:30 GMT+5:30",
                "20300131T200000Z",
                "20300131T2000Z",
                "Thu, 31 Jan 2030 20:00:00 GMT",
                "Thu Jan 31 20:00:00 UTC 2030",
                "Fri Feb  1 05:00:00 JST 2030",
                "January 31, 2030 at 3pm EST",
                "2030/01/31 12:00 PM America/Los_Angeles",
                "31.01.2030 21:00 Europe/Berlin",
                "Thu Jan 31 2030 21:00:00 GMT+0100 (Central European Standard Time)",
                " 2030-01-31T15:00:00-05:00 "
            })
    void aTimeWithAZoneIsTakenInAnyCommonSpelling(String text) {
        assertThat(Times.parse(text)).isEqualTo(Instant.parse("2030-01-31T20:00:00Z"));
    }

    @ParameterizedTest
    @CsvSource({
        "2030-01-31T20:00, no time zone",
        "2030-01-31 8pm, no time zone",
        "2030-01-31, not a date with a time",
        "tomorrow, not a date with a time",
        "01/02/2030 09:00 UTC, two ways",
        "2030-02-30 09:00 UTC, not a time that exists",
        "Mon 31 Jan 2030 09:00 UTC, not a time that exists",
        "2030-01-31 13:00 pm UTC, not a time that exists",
        "2030-01-31 09:00 IST, different countries",
        "2030-01-01 09:00-17:00 UTC, range",
        "2030-01-01 09:00-17:00, range",
        "2030-01-01 09:00-10:00 UTC, range",
        "2030-01-01 09:00-10:00 (CET), range",
        "2030-01-01 09:00-10:00 IST, range",
        "2030-01-01 09:00-11:00 Europe/Paris, range",
        "2030-01-01 9:00-5:00 pm, range",
        "2030-01-01 9:00 AM-5:00 PM, range",
        "2030-01-01 9am-5 pm, range",
        "2030-01-01 09:00-11:00 Europe/Pariss, range",
        "2030-07-01 09:00-10:00 CET, range",
        "2030-07-01 09:00 CET, an hour off",
        "2030-03-31 02:30 Europe/Paris, never",
        "2030-10-27 02:30 Europe/Paris, twice"
    })
    void oneWithNoMeaningOrTwoIsRefused(String text, String cause) {
        assertThat(refusal(() -> Times.parse(text))).contains(cause);
    }
}
