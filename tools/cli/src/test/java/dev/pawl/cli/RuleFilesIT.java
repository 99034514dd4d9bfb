package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Database;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Dump, diff and apply, from a staging registry in SQLite to each kind of database. */
@ParameterizedClass
@EnumSource(value = Database.class, names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class RuleFilesIT extends CommandTestBase {
    private static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 30).features("tenant");
    private static final Declaration<Integer> MILLIS = Declaration.of("shop.millis", SettingType.INT32, 30_000)
            .features("tenant")
            .version("2.0")
            .history(SECONDS);
    private static final Declaration<Optional<String>> SIGNATURE = Declaration.of(
                    "mail.signature", SettingType.optionalOf(SettingType.STR), Optional.empty())
            .features("tenant");

    @Parameter
    Database database;

    @Override
    Database database() {
        return database;
    }

    private Registry staging() {
        return Registry.open("jdbc:sqlite:" + folder.resolve("staging.db"));
    }

    private void write(String text) throws IOException {
        Files.writeString(folder.resolve("rules.yaml"), text);
    }

    @Test
    void rulesMoveFromStagingAndPruneStaysInsideTheScope() throws Exception {
        try (Registry staging = staging()) {
            Stream.of("no", "010", "null")
                    .forEach(tenant -> staging.admin().setRule(TRIES, Context.of("tenant", tenant), 7));
            staging.admin().setRule(SIGNATURE, ACME, Optional.of("null"));
            staging.admin().setRule(SIGNATURE, Context.empty(), Optional.empty());
            staging.admin().setClient("VS Code", "2.0.0", "1.5.0", "1.0.0");
        }
        registry.admin().setRule(SIGNATURE, Context.of("tenant", "b"), Optional.of("Bye"));
        pawl("dump rules.yaml --db staging.db").ok();
        String dumped = Files.readString(folder.resolve("rules.yaml"));
        assertThat(dumped).isEqualTo(Files.readString(MODULE.resolve("src/test/resources/fixtures/rules-1.yaml")));

        Run diff = pawl("diff rules.yaml");
        assertThat(diff.exitCode()).isEqualTo(1);
        assertThat(diff.out()).containsMatch("(?s)- +shop.tries +\\{tenant=acme} +50 +\\(none\\).*\\+ +VS Code");
        assertThat(pawl("apply rules.yaml").ok())
                .startsWith("Revision 3: added 6, changed 0, removed 0\nThe registry has 2 more than the file.");

        pawl("dump shop.yaml --group shop --db staging.db").ok();
        assertThat(pawl("apply shop.yaml --prune --json")
                        .json()
                        .get("removedCount")
                        .asLong())
                .isEqualTo(1);
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=010} = 7, {tenant=no} = 7, {tenant=null} = 7]");
        pawl("dump acme.yaml --when tenant=acme --db staging.db").ok();
        assertThat(pawl("apply acme.yaml --prune").ok()).isEqualTo("Nothing to change.\n");
        assertThat(rules("mail.signature")).contains("Bye");

        Files.write(
                folder.resolve("rules.yaml"),
                ("\uFEFF"
                                + dumped.replace("\"no\"", "no")
                                        .replace("\"010\"", "010")
                                        .replace("tenant: \"null\"", "tenant: null")
                                        .replace("\n", "\r\n"))
                        .getBytes(StandardCharsets.UTF_16LE));
        assertThat(pawl("apply rules.yaml --prune").ok()).contains("added 0, changed 0, removed 1");
        pawl("diff rules.yaml").ok();
        assertThat(pawl("dump").ok()).isEqualTo(dumped);
    }

    @Test
    void aFileFromBeforeAConversionIsConvertedAndOneFromAfterARenameIsTaken() throws Exception {
        registry.declare(MILLIS.conversion("2.0", "times 1000"));
        write("""
            pawlRules: 1
            settings:
              shop.seconds: {version: 1.0, rules: [{when: {tenant: acme}, value: 45}]}
              shop.retries: {version: 1.1, aliases: [shop.tries], rules: [{when: {tenant: acme}, value: 4}]}
            """);
        pawl("apply rules.yaml").ok();
        assertThat(rules("shop.millis") + rules("shop.tries")).isEqualTo("[{tenant=acme} = 45000][{tenant=acme} = 4]");
        pawl("diff rules.yaml").ok();

        write("pawlRules: 1\nsettings:\n  shop.seconds: {version: 2.0, rules: [{when: {}, value: 45}]}");
        assertThat(pawl("apply rules.yaml").failed(1))
                .contains("line 3: In this registry, shop.seconds is not the name of shop.millis at version 2.0");
    }

    @Test
    void everyFaultIsListedWithItsLineAndNothingIsApplied() throws Exception {
        registry.declare(MILLIS.upgrade("2.0", SettingType.INT32, seconds -> 1000 * seconds));
        registry.declare(SIGNATURE);
        write("""
            pawlRules: 1
            settings:
              shop.tries:
                version: "1.0"
                rules:
                  - {when: {tenant: good}, value: 1}
                  - {when: {tenant: good}, value: 2}
                  - {when: {tenat: a}, value: 1}
                  - {when: {tenant: b}, value: many}
                  - {value: 1}
                  - {when: {tenant:c}, value: 1}
              shop.seconds: {version: "1.0", rules: [{when: {}, value: 45}]}
              mail.signature: {version: "2.0", rules: [{when: {}, value: Bye}]}
              shop.trys: {version: "1.0", rules: [{when: {}, value: 1}]}
            matrx: {}
            """);
        assertThat(pawl("apply rules.yaml --prune").failed(1))
                .containsMatch(
                        "(?s)has 9 faults.*line 7: .*twice.*line 8: .*Did you mean.*line 9: .*many.*line 10: .*when: \\{}.*line 11: .*has no value"
                                + ".*line 12: .*An upgrade method has converted.*line 13: .*Deploy it here first.*line 14: .*shop.tries.*line 15: .*matrix");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50]");

        write("pawlRules: 1\nsettings:\n  shop.tries:\n\tversion: 1.0");
        assertThat(pawl("diff rules.yaml").failed(1)).contains("line 4: This is not YAML");
    }

    @Test
    void aSpreadsheetAndAnApplicationsYamlAreImported() throws Exception {
        registry.declare(SECONDS);
        Files.write(
                folder.resolve("tenants.csv"),
                "sep=;\r\nTenant;shop.tries;shop.seconds;\r\n;;;\r\nno;1;;\r\n=\"010\";2;20;\r\n Müller ;3;;\r\n"
                        .getBytes("windows-1252"));
        Run guessed = pawl("rule import tenants.csv");
        assertThat(guessed.out()).contains("imported 4 rules");
        assertThat(guessed.err()).containsMatch("(?s)read as windows-1252.*Müller");
        Files.writeString(folder.resolve("long.csv"), "\uFEFFsetting,tenant,value\nshop.seconds,null,9\n");
        pawl("rule import long.csv").ok();
        Files.writeString(folder.resolve("application.yml"), "shop:\n  tries: 8\n");
        pawl("rule import application.yml --when region=eu").ok();
        assertThat(rules("shop.tries"))
                .isEqualTo(
                        "[{tenant=010} = 2, {tenant=Müller} = 3, {tenant=acme} = 50, {tenant=no} = 1, {region=eu} = 8]");
        assertThat(rules("shop.seconds")).isEqualTo("[{tenant=010} = 20, {tenant=null} = 9]");

        Files.writeString(folder.resolve("bad.csv"), "tenant,shop.tries\na,1\n,2\n1.23E+11,3\nb,1,5\na,x\nc\n");
        assertThat(pawl("rule import bad.csv").failed(1))
                .containsMatch(
                        "(?s)has 5 faults.*line 3: .*everybody.*line 4: .*rounded.*line 5: .*no name.*line 6: .*line 7: .*fewer cells");
        Files.writeString(folder.resolve("bad.csv"), "tenant;shop.tries\na;1.000\n");
        assertThat(pawl("rule import bad.csv").failed(1)).contains("may mark thousands. Write 1000");
        Files.writeString(folder.resolve("bad.csv"), "tennant,shop.tries\na,1\n");
        assertThat(pawl("rule import bad.csv --skip-unknown").failed(1))
                .contains("line 1: The column \"tennant\" names no feature.");
    }
}
