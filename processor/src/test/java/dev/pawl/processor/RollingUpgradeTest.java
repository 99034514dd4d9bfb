package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Compiles successive versions of a class, and runs them side by side on one SQLite file. */
@InBothStyles
class RollingUpgradeTest extends ProjectTestBase {
    private static final String BY_TENANT = ", features = \"tenant\"";

    private final List<Registry> instances = new ArrayList<>();
    private String file = "settings.db";

    @AfterEach
    void stopInstances() {
        instances.forEach(Registry::close);
    }

    private Registry instance() {
        instances.add(Registry.open("jdbc:sqlite:" + project.root.resolve(file)));
        return instances.get(instances.size() - 1);
    }

    private String read(Object live, String accessor, Context context) {
        instances.forEach(Registry::refresh);
        return Build.call(live, accessor, context).toString();
    }

    @Test
    void aDateAndATimeBecomeATimestamp() {
        Build old = project.config(BY_TENANT, """
                record Launch(LocalDate date, LocalTime time) {}
                @Setting Launch launch = new Launch(LocalDate.EPOCH, LocalTime.NOON);""").record();
        Build next = project.config(BY_TENANT, """
                record Before(LocalDate date, LocalTime time) {}
                record Launch(Instant timestamp) {}
                @Setting(version = "2.0") Launch launch = new Launch(Instant.EPOCH);
                @Upgrade(setting = "launch", to = "2.0")
                static Launch merge(Before old) { return new Launch(old.date().atTime(old.time()).toInstant(ZoneOffset.UTC)); }""").record();
        Object running = old.bind(instance());
        instance()
                .admin()
                .edit()
                .setRule("shop.launch", ACME, "{\"date\": \"2030-01-31\", \"time\": \"09:30\"}")
                .setRule("shop.launch", Context.empty(), "{\"date\": \"2031-02-01\", \"time\": \"00:00\"}")
                .commit();
        Object upgraded = next.bind(instance());
        assertThat(read(upgraded, "launch", ACME)).isEqualTo("Launch[timestamp=2030-01-31T09:30:00Z]");
        assertThat(read(upgraded, "launch", Context.empty())).isEqualTo("Launch[timestamp=2031-02-01T00:00:00Z]");
        for (Object live : List.of(running, old.bind(instance()))) {
            assertThat(read(live, "launch", ACME)).isEqualTo("Launch[date=2030-01-31, time=09:30]");
        }
    }

    @Test
    void threeBuildsReadTheirOwnUnitInAnyOrderOfStarts() {
        String toMillis =
                "@Upgrade(setting = \"millis\", to = \"2.0\") static int toMillis(int seconds) { return Math.multiplyExact(seconds, 1000); }";
        List<Build> builds = List.of(
                project.config(BY_TENANT, "@Setting int seconds = 30;").record(),
                project.config(
                                BY_TENANT,
                                "@Setting(version = \"2.0\", aliases = \"seconds\") int millis = 30_000;" + toMillis)
                        .record(),
                project.config(
                                BY_TENANT,
                                "@Setting(version = \"3.0\", aliases = \"millis\") Duration timeout = Duration.ofSeconds(30);"
                                        + toMillis
                                        + "@Upgrade(setting = \"timeout\", to = \"3.0\") static Duration toDuration(int millis) { return Duration.ofMillis(millis); }")
                        .record());
        List<String> names = List.of("seconds", "millis", "timeout");
        List<String> forms = List.of("%d", "%d000", "PT%dS");
        for (String order : List.of("012", "021", "102", "120", "201", "210")) {
            file = order + ".db";
            Map<Integer, Object> running = new TreeMap<>();
            // What each build must read for acme, in seconds.
            int[] expected = {30, 30, 30};
            int installed = 0;
            for (int step = 0; step < 3; step++) {
                int started = order.charAt(step) - '0';
                running.put(started, builds.get(started).bind(instance()));
                installed = Math.max(installed, started);
                for (int phase = 0; phase < 2; phase++) {
                    running.forEach((build, live) -> assertWithMessage("order %s, build %s", order, build)
                            .that(read(live, names.get(build), ACME))
                            .isEqualTo(forms.get(build).formatted(expected[build])));
                    instance()
                            .admin()
                            .setRule(
                                    "shop." + names.get(installed),
                                    ACME,
                                    forms.get(installed).formatted(step + 1));
                    Arrays.fill(expected, installed, 3, step + 1);
                }
            }
        }
    }

    @Test
    void anEnumConstantIsRenamedUnderItsRules() {
        Build old = project.config(BY_TENANT, "enum Mode { SLOW, FAST } @Setting Mode mode = Mode.SLOW;")
                .record();
        Build next = project.config(BY_TENANT, """
                enum Mode { SLOW, EXPRESS } @Setting(version = "2.0") Mode mode = Mode.SLOW;
                @Upgrade(setting = "mode", to = "2.0") static Mode rename(String old) { return old.equals("FAST") ? Mode.EXPRESS : Mode.valueOf(old); }""").record();
        Object running = old.bind(instance());
        instance().admin().setRule("shop.mode", ACME, "fast");
        assertThat(read(next.bind(instance()), "mode", ACME)).isEqualTo("EXPRESS");
        assertThat(read(running, "mode", ACME)).isEqualTo("FAST");
    }

    @Test
    void patchesReplaceEachOtherButNeitherAChangedSchemaNorALowerReleaseIsInstalled() {
        Build lower = project.config(", version = \"1.1.0\"", "@Setting int a;").record();
        String fields = "@Setting(version = \"1.1\") int a = 1;";
        Build nine = project.config(", version = \"1.2.9\"", fields).record();
        Build hotfix = project.config(", version = \"1.2.hotfix\"", fields).record();
        Build unchecked = project.config(", version = \"1.2.10\"", fields + "@Setting int b;")
                .compile(List.of(), project.newOutput());
        Registry shared = instance();
        for (Build patch : List.of(nine, hotfix, nine)) {
            patch.bind(instance());
            assertThat(shared.releases())
                    .containsExactly("shop", patch.group("LiveConfig").release().orElseThrow());
        }
        assertThat(assertThrows(PawlException.class, () -> shared.bind(unchecked.group("LiveConfig"))))
                .hasMessageThat()
                .contains("has another schema than the installed 1.2.9");
        assertThat(Build.call(lower.bind(shared), "a")).isEqualTo(1);
        assertThat(shared.releases()).containsExactly("shop", "1.2.9");
        assertThat(shared.lookup("shop.b")).isEmpty();
    }

    @Test
    void twoOperationsThatAreRecordedTogetherAreChained() {
        project.config("@Setting long a;").record().bind(instance());
        instance().admin().setRule("shop.a", Context.empty(), "5");
        String members = """
                @Setting(version = "3.1") List<String> a;
                @Upgrade(setting = "a", to = "2.0") static String two(long old) throws Exception { return "n" + old; }
                static String two(Long overload) { return "wrong"; }
                @Upgrade(setting = "a", to = "3.0") static List<String> three(%s old) { return List.of("" + old); }""";
        project.config(members.formatted("int")).check().assertError(5, "bad-upgrade", "before 3.0", "values: str");
        assertThat(read(project.config(members.formatted("String")).record().bind(instance()), "a", Context.empty()))
                .isEqualTo("[n5]");
    }
}
