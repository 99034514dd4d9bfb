package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.testing.Database;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TransferIT extends CommandTestBase {
    @Test
    void aRegistryMovesFromSqliteToPostgresUnchanged() throws Exception {
        registry.admin().rename("shop.tries", "shop.größe", "1.1");
        registry.admin().setClient("Vim", "9", "8", "7");
        pawl("export backup.json").ok();
        String url;
        try (EmbeddedPostgres server = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .start()) {
            url = server.getJdbcUrl("postgres", "postgres") + "&password=hunter2";
            assertThat(pawl("list --db", url).failed(3)).contains("holds no Pawl registry");
            assertThat(pawl("import backup.json --db", url).ok()).isEqualTo("Imported 1 setting and 1 rule.\n");
            assertThat(pawl("export --db", url).ok()).isEqualTo(Files.readString(folder.resolve("backup.json")));
            assertThat(pawl("import backup.json --db", url).failed(1)).contains("not empty");
        }
        assertThat(pawl("list --db", url).failed(3)).doesNotContain("hunter2");
        pawl("import backup.json --db new.db").ok();
    }

    @Test
    void importsPropertiesUnderNamesAndAliasesHoweverTheyAreSaved() throws Exception {
        registry.admin().rename("shop.tries", "shop.attempts", "1.1");
        registry.declare(Declaration.of("shop.dessert", SettingType.STR, "").features("region"));
        String text = "# Europe\r\n\r\nshop.tries = 4  \r\nshop.dessert: crème \r\n";
        List<String> encodings = List.of("UTF-8", "UTF-16", "ISO-8859-1");
        for (String encoding : encodings) {
            Files.write(
                    folder.resolve("eu.properties"),
                    ((encoding.equals("UTF-8") ? "\uFEFF" : "") + text).getBytes(encoding));
            Context region = Context.of("region", encoding);
            assertThat(pawl("rule import eu.properties --dry-run --when region=" + encoding)
                            .ok())
                    .contains("Would set 2 rules");
            assertThat(registry.lookup("shop.dessert").orElseThrow().rulesFor(region))
                    .isEmpty();
            pawl("rule import eu.properties --when region=" + encoding).ok();
            assertThat(rules("shop.dessert")).containsMatch(Pattern.quote(region + " = crème") + "[,\\]]");
            assertThat(rules("shop.attempts")).contains(region + " = 4");
        }
    }

    @Test
    void listsEveryBadPropertyWithItsLineAndImportsNone() throws Exception {
        registry.admin().rename("shop.tries", "shop.attempts", "1.1");
        Files.writeString(
                folder.resolve("bad.properties"),
                "shop.attempts=1\nshop.atempts=2\nshop.tries=3\nshop.tries=many\nx=\\u12\n");
        assertThat(pawl("rule import bad.properties").failed(1))
                .containsMatch(
                        "(?s)4 faults.*line 2: .*Did you mean shop.attempts.*line 3: .*given twice.*line 4: .*not a number.*line 5: .*escape");
        assertThat(rules("shop.attempts")).isEqualTo("[{tenant=acme} = 50]");
    }

    @Test
    void aBadExportCreatesNoDatabase() throws Exception {
        Files.writeString(folder.resolve("cut.json"), "{\"pawlExport\": 1, ");
        assertThat(pawl("import cut.json --db new.db").failed(1)).contains("The JSON is not valid");
        assertThat(Files.exists(folder.resolve("new.db"))).isFalse();
    }

    @Test
    void aPlaceholderIsImportedWithAWarning() throws Exception {
        registry.declare(Declaration.of("shop.host", SettingType.STR, ""));
        Files.writeString(folder.resolve("a.properties"), "shop.host=${HOST}");
        assertThat(pawl("rule import a.properties").err()).contains("Placeholders are not expanded");
        assertThat(rules("shop.host")).isEqualTo("[{} = ${HOST}]");
    }

    @Test
    void theCommandsOneDriverAlsoTakesAUrlForMySqls() throws Exception {
        String target = Database.MARIADB.newUrl(folder).replace("jdbc:mariadb:", "jdbc:mysql:");
        pawl("export all.json").ok();
        pawl("import all.json --db", target).ok();
        assertThat(pawl("get shop.tries --when tenant=acme --db", target).ok()).isEqualTo("50\n");
    }

    @Test
    void aRulesFileOfRelease13Applies() throws Exception {
        Path fixtures = MODULE.resolve("../../runtime/src/test/resources/fixtures/release-1.3");
        String rules = fixtures.resolve("rules.yaml").toString();
        pawl("import --db fixture.db", fixtures.resolve("export.json").toString())
                .ok();
        pawl("rule remove --all --when tenant=acme --yes --db fixture.db");
        assertThat(pawl("diff --db fixture.db", rules).exitCode()).isEqualTo(1);
        assertThat(pawl("apply --db fixture.db", rules).exitCode()).isEqualTo(0);
        assertThat(pawl("dump --db fixture.db").ok()).isEqualTo(Files.readString(Path.of(rules)));
    }

    @Test
    void aRulesFileOfRelease12Applies() throws Exception {
        Path fixtures = MODULE.resolve("../../runtime/src/test/resources/fixtures/release-1.2")
                .toAbsolutePath();
        String rules = fixtures.resolve("rules.yaml").toString();
        pawl("import --db fixture.db", fixtures.resolve("export.json").toString())
                .ok();
        pawl("revert 4 --db fixture.db").ok();
        assertThat(pawl("diff --db fixture.db", rules).exitCode()).isEqualTo(1);
        assertThat(pawl("apply --db fixture.db", rules).out()).contains("added 4, changed 0, removed 0");
        assertThat(pawl("dump --db fixture.db").ok()).isEqualTo(Files.readString(Path.of(rules)));
    }

    @Test
    void aRulesFileOfRelease11Applies() throws Exception {
        Path fixtures = MODULE.resolve("../../runtime/src/test/resources/fixtures/release-1.1")
                .toAbsolutePath();
        pawl("import --db fixture.db", fixtures.resolve("export.json").toString())
                .ok();
        pawl("rule remove shop.locale --db fixture.db").ok();
        assertThat(pawl("apply --db fixture.db", fixtures.resolve("rules.yaml").toString())
                        .ok())
                .contains("added 1, changed 0, removed 0");
    }

    @Test
    void anExportSaysWhenItReplacesAFile() throws Exception {
        assertThat(pawl("export again.json").ok()).isEqualTo("Exported to again.json.\n");
        assertThat(pawl("export again.json").ok()).contains("replaced the file that was there");
        assertThat(pawl("export again.json --json").json().toString()).contains("\"replaced\":true");
    }
}
