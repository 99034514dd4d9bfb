package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static java.util.stream.Collectors.toMap;

import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The keys of a merge's sources, in a file that nobody has updated. */
class MergedLocalValuesTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<String> HOST =
            Declaration.of("db.host", SettingType.STR, "localhost").features("tenant");
    private static final Declaration<Integer> PORT =
            Declaration.of("db.port", SettingType.INT32, 80).features("tenant");

    @AutoClose
    final Logs logs = new Logs();

    private static Declaration<String> merged(String name) {
        Declaration<String> plain =
                Declaration.of(name, SettingType.STR, "db:1").features("tenant");
        UpgradeOperation<SourceValues, String> join = old -> old.get(HOST) + ":" + old.get(PORT);
        return name.equals("db.address")
                ? plain.upgradeFrom(List.of(HOST, PORT), join)
                : plain.version("2.0").history(HOST).upgradeFrom("2.0", List.of(HOST, PORT), SettingType.STR, join);
    }

    private static SettingGroup build(Declaration<String> merged) {
        return SettingGroup.of("db", merged).retired("db.host", "db.port");
    }

    private static LocalSource file(String name, String entries) {
        return LocalSource.of(
                name,
                Stream.ofNullable(entries)
                        .flatMap(text -> Stream.of(text.split(" ")))
                        .collect(toMap(entry -> "db." + entry.split("=", 2)[0], entry -> entry.split("=", 2)[1])));
    }

    private static RegistryBuilder with(String defaults, String overrides) {
        return Registry.builder().defaultsFrom(file("a file", defaults)).overridesFrom(file("a vault", overrides));
    }

    private static String read(String name, String defaults, String overrides) {
        try (Registry registry = with(defaults, overrides).inMemory().open()) {
            Declaration<String> merged = merged(name);
            return registry.bind(build(merged)).setting(merged).get();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            db.address | host=a port=1         |               | a:1          | takes its local default from db.host in a file and db.port in a file
            db.address | port=1                |               | localhost:1  | Give it under db.address
            db.host    | host=a port=1         |               | a:1          | and remove db.port in a file in the same edit
            db.address | host=a                | port=2        | a:2          | takes its override from db.port in a vault
            db.address | address=b:2 host=a    |               | b:2          | Only old builds read db.host in a file
            db.address | address=b:2           | host=a port=1 | a:1          | takes its override
            db.address | address=a:1 host=a port=1 |           | a:1          |
            db.url     | host=a                |               | a:80         | takes its local default from db.host in a file
            db.url     | url=b:2               |               | b:2          |
            db.host    | host=a port=1         |               | a:1          | takes its local default
            db.host    | host=a:1              |               | a:1          |
            """)
    void formerKeysGoThroughTheMethod(String name, String defaults, String overrides, String value, String warning) {
        assertThat(read(name, defaults, overrides)).isEqualTo(value);
        if (warning == null) {
            assertThat(logs.containing("db.")).isEmpty();
        } else {
            assertThat(logs.containing("db.")).hasSize(1);
            assertThat(logs.containing("db.").get(0)).contains(warning);
        }
    }

    @Test
    void aBadValueOrAPartOverTheWholeStopsTheStart() {
        assertThat(refusal(() -> read("db.address", "port=x", null))).contains("db.port in a file");
        assertThat(refusal(() -> read("db.address", "address=b:2", "port=1"))).contains("only a part of the value");
    }

    @Test
    void aRuleBesideALocalValueRefusesTheMergeAndWarnsALaterInstance(@TempDir Path folder) {
        String url = Database.SQLITE.newUrl(folder);
        SettingGroup next = build(merged("db.address"));
        String cause = "For {tenant=acme}, db.port comes from a rule, and db.host from db.host in a file.";
        try (Registry plain = with("host=localhost", null).url(url).open();
                Registry own = with("host=a", null).url(url).open()) {
            plain.bind(SettingGroup.of("db", HOST, PORT));
            plain.admin().setRule(PORT, ACME, 443);
            assertThat(refusal(() -> own.bind(next))).contains(cause);
            plain.bind(next);
            assertThat(logs.containing("db.").toString()).doesNotContain(cause);
            own.bind(next);
            assertThat(logs.containing("db.").toString()).contains(cause);
        }
    }

    @Test
    void aSourceThatIsRetiredLaterIsKnownByTheInstancesThatNoLongerReadIt(@TempDir Path folder) {
        Declaration<String> address = merged("db.address");
        try (Registry registry = Registry.open(Database.SQLITE.newUrl(folder))) {
            registry.declare(SettingGroup.of("db", HOST, PORT, address));
            registry.bind(build(address));
            await("the report", () -> !registry.fleet().instances().isEmpty());
            assertThat(registry.admin()
                            .edit()
                            .setRule(PORT, ACME, 1)
                            .commitAndReport()
                            .warnings()
                            .toString())
                    .contains("These read only db.address");
        }
    }
}
