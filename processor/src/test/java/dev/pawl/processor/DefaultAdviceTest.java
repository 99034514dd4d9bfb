package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each piece of advice in a {@code bad-default} error, followed to the letter. */
class DefaultAdviceTest extends RealClassTestBase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @Setting int n = "ab".hashCode();                | Set computed = true                                  | @Setting(computed = true) int n = "ab".hashCode();
            @Setting int n = "ab".hashCode();                | remove the initializer, and give the default as text | @Setting(defaultValue = "3") int n;
            @Setting(defaultValue = "3") int n = 3;          | Remove one                                           | @Setting(defaultValue = "3") int n;
            @Setting(defaultValue = "3") int n = 3;          | Remove one                                           | @Setting int n = 3;
            @Setting(min = 5) int n = 3;                     | Change it to one that fits                           | @Setting(min = 5) int n = 5;
            @Setting(min = 5) int n = 3;                     | With computed = true                                 | @Setting(min = 5, computed = true) int n = 3;
            @Setting(defaultValue = "x") int n;              | Change it to one that fits                           | @Setting(defaultValue = "1") int n;
            @Setting(min = 5) Integer n;                     | Give an initializer or a defaultValue                | @Setting(min = 5) Integer n = 5;
            @Setting(min = 5) Integer n;                     | Give an initializer or a defaultValue                | @Setting(min = 5, defaultValue = "5") Integer n;
            @Setting(min = 5) Integer n;                     | mark it @Nullable                                    | @Setting(min = 5) @Nullable Integer n;
            @Setting int n; public Config() { n = 3; }       | Move the value to the field's initializer            | @Setting int n = 3; public Config() {}
            @Setting int n; public Config() { n = 3; }       | or to @Setting(defaultValue                          | @Setting(defaultValue = "3") int n; public Config() {}
            @Setting int n; public Config() { n = 3; }       | or set computed = true                               | @Setting(computed = true) int n; public Config() { n = 3; }
            @Setting int n = 1; public Config() { n = 3; }   | Move the value to the field's initializer            | @Setting int n = 3; public Config() {}
            @Setting int n = 1; public Config() { n = 3; }   | in place of any initializer                          | @Setting(defaultValue = "3") int n; public Config() {}
            @Setting final int n; public Config(int n) { this.n = n == 0 ? 3 : n; } | with @Setting(defaultValue    | @Setting(defaultValue = "3") final int n; public Config(int n) { this.n = n == 0 ? 3 : n; }
            @Setting BigDecimal n = BigDecimal.valueOf(2e23); | Write the digits as text                            | @Setting BigDecimal n = new BigDecimal("2E+23");
            @Setting final int n = "ab".hashCode();          | Set computed = true                                  | @Setting(computed = true) final int n = "ab".hashCode();
            @Setting final int n = "ab".hashCode();          | and the word final                                   | @Setting(defaultValue = "3") int n;
            """)
    void theAdviceCompiles(String wrong, String advice, String advised) {
        config("", wrong).check().assertOnly("ERROR", "[pawl:bad-default]", advice);
        Build build = config("", advised).recordAnyway();
        assertThat(build.diagnostics.toString()).doesNotContainMatch("ERROR|WARNING");
        build.bind(registry);
    }
}
