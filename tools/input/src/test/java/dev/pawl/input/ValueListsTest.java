package dev.pawl.input;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ValueListsTest {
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
