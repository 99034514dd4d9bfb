package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fields that are merged or split by an upgrade method with {@code from}. */
@InBothStyles
class MergedFieldsTest extends ProjectTestBase {
    private static final String TENANT = ", features = \"tenant\"";
    private static final String RETIRED = TENANT + ", retired = {\"date\", \"time\"}";
    private static final String OLD =
            "@Setting LocalDate date = LocalDate.of(2030, 1, 1); @Setting LocalTime time = LocalTime.NOON;";
    private static final String FIELD = "@Setting Instant timestamp = Instant.parse(\"2030-01-01T12:00:00Z\");\n";
    private static final String METHOD = """
            @Upgrade(setting = "timestamp", from = {"date", "time"})
            static Instant join(LocalDate date, LocalTime time) { return date.atTime(time).toInstant(ZoneOffset.UTC); }""";

    private void deployOld() {
        project.config(TENANT, OLD).record().bind(registry);
        registry.admin().setRule("shop.time", ACME, "08:30");
    }

    private String read(Build build, String accessor) {
        return Build.call(build.bind(registry), accessor, ACME).toString();
    }

    @Test
    void theMethodThatTheErrorOffersFinishesTheChangeAndTheFixRetiresItsSources() {
        deployOld();
        String offered = project.config(TENANT, FIELD)
                .check()
                .diagnostics
                .get(0)
                .lines()
                .filter(line -> line.contains("@Upgrade(setting"))
                .findFirst()
                .orElseThrow()
                .strip();
        assertThat(offered)
                .isEqualTo(
                        "@Upgrade(setting = \"timestamp\", from = {\"date\", \"time\"}) static Instant toTimestamp(LocalDate date, LocalTime time) { ... }");
        project.config(TENANT, FIELD + offered.replace("...", "return date.atTime(time).toInstant(ZoneOffset.UTC);"));
        assertThat(project.fix().left()).isEmpty();
        assertThat(read(project.record(), "timestamp")).isEqualTo("2030-01-01T08:30:00Z");
        assertThat(project.lockText("shop")).contains("\"pawl:from:1.0\": \"shop.date 1.0,shop.time 1.0\"");
        project.compile("locked").assertClean();
    }

    @Test
    void aSplitMayKeepItsSourceOrGoOnAsIt() {
        project.config(TENANT, "@Setting String address = \"a:1\";").record().bind(registry);
        registry.admin().setRule("shop.address", ACME, "b:2");
        Build build = project.config(TENANT, """
                @Setting(version = "2.0", aliases = "address") String host = "a";
                @Setting int port = 1;
                @Upgrade(setting = "host", to = "2.0") static String host(String address) { return address.split(":", 2)[0]; }
                @Upgrade(setting = "port", from = "address") static int port(String address) { return Integer.parseInt(address.split(":", 2)[1]); }
                """).record();
        assertThat(read(build, "host") + read(build, "port")).isEqualTo("b2");
    }

    @Test
    void aSettingTakesInAnotherAndIsConvertedLater() {
        project.config(TENANT, "@Setting int delay = 5; enum U { SECONDS, MINUTES } @Setting U unit = U.SECONDS;")
                .record()
                .bind(registry);
        registry.admin().setRule("shop.unit", ACME, "MINUTES");
        String method = """
                @Upgrade(setting = "delay", to = "2.0", from = {"unit", "delay"})
                static int seconds(String unit, int delay) { return unit.equals("MINUTES") ? 60 * delay : delay; }""";
        String attributes = TENANT + ", retired = \"unit\"";
        project.config(attributes, "@Setting(version = \"2.0\", aliases = \"delay\") int delaySeconds = 5;" + method)
                .record();
        project.config(
                attributes,
                "@Setting(version = \"3.0\", aliases = {\"delay\", \"delaySeconds\"}) @Conversion(to = \"3.0\", unit = \"s\") Duration pause = Duration.ofSeconds(5);"
                        + method);
        assertThat(read(project.record(), "pause")).isEqualTo("PT5M");
    }

    @Test
    void aRegistryThatNeedsAMethodWhichHasLeftWithItsFieldIsRefused() {
        deployOld();
        Build between = project.config(RETIRED, FIELD + METHOD).record();
        Build last = project.config(TENANT + ", retired = \"timestamp\"", """
                @Setting long second;
                @Upgrade(setting = "second", from = "timestamp") static long second(Instant old) { return old.getEpochSecond() % 86_400; }
                """).record();
        assertThat(refusal(() -> registry.bind(last.group("LiveConfig"))))
                .containsMatch(
                        "failed. This build lacks that method of shop.timestamp. First deploy one that has it.$");
        try (Registry files = Registry.builder()
                .inMemory()
                .defaultsFrom(LocalSource.of("the file", Map.of("shop.time", "08:30")))
                .open()) {
            assertThat(refusal(() -> files.bind(last.group("LiveConfig"))))
                    .endsWith("Give the whole value there, under shop.second.");
        }
        between.bind(registry);
        assertThat(read(last, "second")).isEqualTo("30600");
    }

    @Test
    void aPlanOfTheLockChecksAllButTheMethod() {
        deployOld();
        project.config(RETIRED, FIELD + METHOD).record();
        assertThat(registry.plan(project.lock)
                        .get(0)
                        .settings()
                        .get(0)
                        .uncheckedUpgrades()
                        .toString())
                .isEqualTo("[1.0]");
        registry.admin()
                .edit()
                .setRule("shop.date", ACME, "2031-01-01")
                .at(Instant.parse("2099-01-01T00:00:00Z"))
                .commit();
        assertThat(registry.plan(project.lock).get(0).message()).contains("shop.date has the scheduled change");
    }

    @Test
    void aWriteToASourceThatAnotherGroupHasMergedGetsAWarning() {
        deployOld();
        project.config(RETIRED, "@Setting int other;")
                .source(
                        "Net",
                        "@Settings(name = \"net\"" + TENANT + ") class Net {" + FIELD
                                + METHOD.replace("\"date\", \"time\"", "\"shop.date\", \"shop.time\"") + "}")
                .record();
        SettingGroup net = project.check().assertClean().group("LiveNet");
        registry.bind(net);
        assertThat(registry.admin()
                        .edit()
                        .setRule("shop.time", ACME, "09:45")
                        .commitAndReport()
                        .warnings()
                        .toString())
                .contains("net.timestamp");
        assertThat(registry.plan(net).settings().get(0).warnings().toString())
                .contains("shop.time has changed since it was merged");
    }

    @Test
    void aPullLeavesTheLockAsItIs() {
        deployOld();
        project.config(RETIRED, FIELD + METHOD).record().bind(registry);
        assertThat(registry.pull(project.lock)).isEmpty();
    }

    @Test
    void aLaterUseOfASectionsClassHasNothingToMerge() {
        String pool = "static class Pool { %s } @Setting final Pool a = new Pool();";
        String next =
                "@Setting int size; @Upgrade(setting = \"size\", from = \"half\") static int size(int half) { return 2 * half; }";
        project.config(TENANT, pool.formatted("@Setting int half;")).record().bind(registry);
        registry.admin().setRule("shop.a.half", ACME, "4");
        project.config(TENANT, pool.formatted(next) + "@Setting final Pool b = new Pool();");
        assertThat(project.fix().left()).isEmpty();
        project.record().bind(registry);
        assertThat(registry.lookup("shop.a.size").orElseThrow().rules().get(0).value())
                .isEqualTo("8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "date", "time"}                | "date", "tmie"}             | takes "shop.tmie", which is not in the lock
            "date", "time"}                | "date", "date"}             | takes one setting twice
            "date", "time"}                | "time", "date"}             | date of join would get the value of time
            "date", "time"}                | "date"}                     | has 2 parameters
            , from = {"date", "time"}      |                             | has neither to nor from
            from =                         | to = "2.0", from =          | If it is new, remove to
            LocalTime time) { return date.atTime(time) | int time) { return date.atStartOfDay() | cannot take every value that shop.time has in version 1.0
            @Setting Instant               | @Setting(features = "env") Instant | Give it those features too
            static Instant join            | static Comparable<?> join   | The result of join
            """)
    void aMistakeInTheMethodIsNamed(String right, String wrong, String words) {
        deployOld();
        Build build = project.config(RETIRED, (FIELD + METHOD).replace(right, Objects.toString(wrong, "")))
                .check();
        build.assertOnly("ERROR", "[pawl:bad-upgrade]", words);
    }

    @Test
    void aRecordedMergeCanBeNeitherLostNorChanged() {
        deployOld();
        project.config(RETIRED, FIELD + METHOD).record();
        project.config(RETIRED, FIELD)
                .check()
                .assertOnly("ERROR", "has lost its recorded method", "from = {\"date\", \"time\"}");
        project.config(
                        RETIRED,
                        FIELD
                                + "@Upgrade(setting = \"timestamp\", from = \"date\") static Instant join(LocalDate date) { return null; }")
                .check()
                .assertOnly("ERROR", "is recorded with the sources shop.date 1.0 and shop.time 1.0");
    }

    @Test
    void aMergeThatComesAfterItsSettingIsRecordedMustTakeItIn() {
        project.config(TENANT, OLD + FIELD).record();
        project.config(RETIRED, FIELD + METHOD).check().assertOnly("ERROR", "would never run", "to = \"2.0\"");
        project.config(
                        RETIRED,
                        FIELD.replace("@Setting", "@Setting(version = \"2.0\")")
                                + METHOD.replace("from", "to = \"2.0\", from"))
                .check()
                .assertOnly("ERROR", "Add \"timestamp\" to from");
    }
}
