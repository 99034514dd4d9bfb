package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;

/** Classes that do more than hold their values, and values that only Spring can hold. */
class ClassShapesTest extends CompiledApplicationTestBase {
    private static final String SHOP =
            "@ConfigurationProperties(\"shop\") @Settings(name = \"shop\", keepNulls = true) public ";

    private void shop(String declaration) {
        compile(SHOP + declaration, List.of("Shop"));
    }

    private String beanWith(boolean withPawl, String... properties) {
        return run(withPawl, List.of(properties), context -> bean(context, "Shop"));
    }

    private String liveWith(String method, String... properties) {
        return run(
                true,
                List.of(properties),
                context -> live(context, "Shop", method).orElseThrow());
    }

    @Test
    void aRecordWithAComponentThatIsNoSettingGetsItsRulesAndFormerKeys(CapturedOutput output) {
        shop("record Shop(@Setting int tries, @Setting int size, String label) {}");
        shop(
                "record Shop(@Setting(version = \"1.1\", aliases = \"tries\") int retries, @Setting int size, String label) {}");
        assertThat(liveWith("retries", "shop.tries=4")).isEqualTo("4");
        setRules(Map.of("shop.size", "9"));
        String springs = beanWith(false, "shop.retries=4", "shop.size=9", "shop.label=a");

        assertThat(beanWith(true, "shop.tries=4", "shop.label=a")).isEqualTo(springs);
        assertThat(liveWith("snapshot", "shop.tries=4", "shop.label=a")).isEqualTo(springs);
        assertThat(output.toString()).doesNotContain("is wrong");
    }

    @Test
    void aConstructorSeesEachValueOnceAlsoBesideAFormerKeyInASection(CapturedOutput output) {
        String shop =
                "record Shop(@Setting(defaultValue = \"null/v1\") String url, @Setting int size, @Setting Pool pool) { public Shop { url = url + \"/v1\"; } public record Pool(%s) {} }";
        shop(shop.formatted("@Setting int was"));
        shop(shop.formatted("@Setting(version = \"1.1\", aliases = \"shop.idle\") int was"));
        liveWith("size");
        setRules(Map.of("shop.size", "9"));
        String springs = beanWith(false, "shop.url=a", "shop.size=9", "shop.pool.was=1");

        assertThat(beanWith(true, "shop.url=a", "shop.idle=1")).isEqualTo(springs);
        assertThat(liveWith("snapshot", "shop.url=a", "shop.idle=1")).isEqualTo(springs);
        assertThat(output.toString()).doesNotContain("is wrong");
    }

    @Test
    void aSectionStaysAbsentUntilARuleMakesItAndThenHasItsStatedDefaults() {
        shop(
                "record Shop(@Setting Pool pool) { public record Pool(@Setting(defaultValue = \"5\") int size, @Setting int idle) {} }");
        assertThat(beanWith(true)).isEqualTo(beanWith(false));

        setRules(Map.of("shop.pool.idle", "2"));

        assertThat(beanWith(true)).isEqualTo(beanWith(false, "shop.pool.idle=2", "shop.pool.size=5"));
    }

    @Test
    void aRandomPlaceholderHasOneValue() {
        shop("record Shop(@Setting String id, @Setting int size) {}");
        liveWith("size");
        setRules(Map.of("shop.size", "9"));

        run(true, List.of("shop.id=${random.uuid}"), context -> {
            String id = live(context, "Shop", "id").orElseThrow().replaceAll("Optional.(.*).", "$1");
            assertThat(bean(context, "Shop")).isEqualTo("Shop[id=" + id + ", size=9]");
            assertThat(context.getEnvironment().containsProperty("shop.size")).isFalse();
            return id;
        });
    }

    @Test
    void aNameOnAParameterIsTheKeyThatCounts() {
        String shop =
                "static class Shop { %s final int %s; Shop(@Name(\"import\") int %2$s) { this.%2$s = %2$s; } public String toString() { return \"\" + %2$s; } }";
        shop(shop.formatted("@Setting", "was"));
        shop(shop.formatted("@Setting(version = \"1.1\", aliases = \"was\")", "now"));
        System.setProperty("shop.was", "1");
        try {
            assertThat(beanWith(true, "shop.import=2")).isEqualTo(beanWith(false, "shop.import=2"));
            assertThat(beanWith(true)).isEqualTo("1");
        } finally {
            System.clearProperty("shop.was");
        }
    }

    @Test
    void aRuleForAMapReplacesItsEntriesAndANullUnsetsAField() {
        shop("""
                static class Shop {
                    @Setting Map<String, Integer> limits = new TreeMap<>(Map.of("a", 1));
                    @Setting Map<String, Integer> fixed = Map.of("a", 1);
                    @Setting String note;
                    public Map<String, Integer> getLimits() { return limits; }
                    public void setLimits(Map<String, Integer> limits) { this.limits = limits; }
                    public Map<String, Integer> getFixed() { return fixed; }
                    public void setFixed(Map<String, Integer> fixed) { this.fixed = fixed; }
                    public void setNote(String note) { this.note = note; }
                    public String toString() { return limits + " " + fixed + " " + note; }
                }""");
        liveWith("note");
        setRules(Map.of("shop.limits", "{\"b\": 2}", "shop.fixed", "{}", "shop.note", "null"));

        assertThat(beanWith(true, "shop.limits.c=3", "shop.note=a")).isEqualTo("{b=2} {} null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            List<Integer>        | shop.value=1,,2
            Locale               | shop.value=no_NO_NY
            Double               | shop.value=Infinity
            Float                | shop.value=NaN
            Map<String, Double>  | shop.value.a=-Infinity
            List<Duration>       | shop.value=1s,,2s
            """)
    void aValueThatPawlCannotHoldIsLeftToTheBeanWithAWarning(String type, String property, CapturedOutput output) {
        shop("record Shop(@Setting " + type + " value, @Setting int size) {}");
        liveWith("size", property);
        setRules(Map.of("shop.size", "9"));
        String springs = beanWith(false, property, "shop.size=9");

        assertThat(beanWith(true, property)).isEqualTo(springs);
        assertThat(liveWith("snapshot", property)).isEqualTo(springs);
        assertThat(output.toString()).contains("value: The accessor is wrong. It does not give the configured value.");
    }

    @Test
    void anInterfaceReadsItsKeysAndItsFormerKeys() {
        compile(
                "@Settings(name = \"shop\") public interface Shop { @Setting default int timeoutSeconds() { return 2; } }",
                List.of());
        compile(
                "@Settings(name = \"shop\") public interface Shop { @Setting(version = \"2.0\", aliases = \"timeoutSeconds\")"
                        + " @Conversion(to = \"2.0\", times = 1000) default int timeoutMillis() { return 2000; } }",
                List.of());

        assertThat(liveWith("timeoutMillis", "shop.timeout-millis=7")).isEqualTo("7");
        assertThat(liveWith("timeoutMillis", "shop.timeout-seconds=7")).isEqualTo("7000");
        assertThat(liveWith("snapshot", "pawl.override.shop.timeout-millis=8")).contains("timeoutMillis=8");
    }
}
