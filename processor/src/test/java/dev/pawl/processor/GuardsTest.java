package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.LocalSource;
import dev.pawl.Reconciliation;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.version.Outcome;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the compiler cannot see, the stored values, is held against a conversion by {@code plan} and {@code bind}. */
@InBothStyles
class GuardsTest extends ProjectTestBase {
    private static final String NEXT =
            "@Setting(version = \"2.0\", aliases = \"a\"%s) @Conversion(to = \"2.0\", %s) %s;";

    private void deploy(String field, String rule) {
        project.config(field + ";").record().bind(registry);
        registry.admin().setRule("shop.a", Context.empty(), rule);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting int a = 1            | -1      | unit = "ms"    | Duration b = Duration.ZERO    | values = "-1=0"    | PT-0.001S
            @Setting(min = -1) int a = 1  | -1      | times = 1000   | long b                        | a negative min     | -1000
            @Setting int a = 1            | -2      | values = "-1=0", times = 10 | int b            | values = "-2=-2"   | -20
            @Setting List<Long> a         | [60, -60] | dividedBy = 60 | List<Double> b               | -60 is negative    | [1.0, -1.0]
            @Setting String a = "x"       | x,y     | wrap = true    | List<String> b                | split = ","        | [x,y]
            @Setting String a = "x"       | x;y     | wrap = true    | Set<String> b                 | split = ";"        | [x;y]
            """)
    void aDoubtfulValueIsRefusedUntilTheSourceSaysSo(
            String before, String rule, String step, String after, String fix, String read) {
        deploy(before, rule);
        Build guarded = project.config(NEXT.formatted("", step, after)).record();

        Reconciliation plan = registry.plan(project.lock).get(0).settings().get(0);
        assertThat(plan.outcome()).isEqualTo(Outcome.REJECTED);
        assertThat(plan.conflicts().get(0)).startsWith("rule {} = ");
        assertThat(plan.conflicts().get(0)).contains(fix);
        assertThat(assertThrows(PawlException.class, () -> registry.bind(guarded.group("LiveConfig")))
                        .getMessage())
                .contains("anyValue = true");

        project.config(NEXT.formatted("", step + ", anyValue = true", after))
                .check()
                .assertAdvice("MANDATORY_WARNING", "unrecorded", "the conversion to 2.0 takes any value");
        assertThat(Build.call(project.record().bind(registry), "b").toString()).isEqualTo(read);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting int a = 1            | , min = -9000 | times = 1000 | long b                     | -5000
            @Setting(min = -60) int a = 1 | ''            | unit = "s"   | Duration b = Duration.ZERO | PT-5S
            @Setting int a = 1            | ''            | values = "-5=null", unit = "s" | Duration b | Optional.empty
            """)
    void aNegativeNumberPassesWhereItIsMeantOrListed(
            String before, String bounds, String step, String after, String read) {
        deploy(before, "-5");
        assertThat(Build.call(
                                project.config(NEXT.formatted(bounds, step, after))
                                        .record()
                                        .bind(registry),
                                "b")
                        .toString())
                .isEqualTo(read);
    }

    @Test
    void aWriteOrALocalValueUnderTheFormerNameIsGuardedToo() {
        deploy("@Setting int a = 1", "5");
        Build next =
                project.config(NEXT.formatted("", "times = 1000", "long b")).record();
        next.bind(registry);
        assertThat(assertThrows(PawlException.class, () -> registry.admin().setRule("shop.a", Context.empty(), "-1"))
                        .getMessage())
                .contains("-1 is negative");
        try (Registry local = Registry.builder()
                .inMemory()
                .overridesFrom(LocalSource.of("a file", Map.of("shop.a", "-1")))
                .open()) {
            assertThat(assertThrows(PawlException.class, () -> local.bind(next.group("LiveConfig")))
                            .getMessage())
                    .contains("-1 is negative");
        }
    }

    @Test
    void aGuardThatIsLiftedLaterIsNoOtherConversion() {
        deploy("@Setting int a = 1", "5");
        Build guarded =
                project.config(NEXT.formatted("", "times = 1000", "long b")).record();
        guarded.bind(registry);
        Build lifted = project.config(NEXT.formatted("", "times = 1000, anyValue = true", "long b"))
                .record();
        assertThat(Build.call(lifted.bind(registry), "b")).isEqualTo(5_000L);
        assertThat(registry.pull(project.lock)).isEmpty();

        String url = "jdbc:sqlite:" + project.root.resolve("settings.db");
        try (Registry first = Registry.open(url);
                Registry local = Registry.builder()
                        .url(url)
                        .overridesFrom(LocalSource.of("a file", Map.of("shop.a", "-1")))
                        .open()) {
            guarded.bind(first);
            assertThat(Build.call(lifted.bind(local), "b")).isEqualTo(-1_000L);
        }
    }
}
