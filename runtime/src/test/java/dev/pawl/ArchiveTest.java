package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.matrix.VersionMatrix;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class ArchiveTest extends RegistryTestBase {
    private static final Path EXPORT = Fixtures.file("format-1/export.json");

    @Test
    void anExportOfTheFirstFormatOpensWhole() throws IOException {
        VersionMatrix waiting = another().matrix();
        admin.importFrom(EXPORT);
        assertThat(exportOf(registry)).isEqualTo(Files.readString(EXPORT));
        Fixtures.check(registry);
        await("an instance that was already running", () -> waiting.rows().containsKey("VS Code"));
    }

    @Test
    void filesAsPeopleSaveThemGiveTheSameRegistry() throws IOException {
        String clean = Files.readString(EXPORT);
        for (byte[] saved : List.of(
                ("\uFEFF" + clean.replace("\n", "  \r\n\r\n")).getBytes(UTF_8),
                clean.getBytes(StandardCharsets.UTF_16),
                clean.getBytes(StandardCharsets.UTF_16LE))) {
            openRegistry();
            admin.importFrom(Files.write(folder.resolve("saved.json"), saved));
            assertThat(exportOf(registry)).isEqualTo(clean);
        }
    }

    @Test
    void everyBadEntryIsListedWithItsLineAndNothingIsImported() throws IOException {
        Path file = Files.writeString(folder.resolve("bad.json"), """
                {"pawlExport": 1, "revision": 1, "groups": [], "history": [], "colour": 1,
                "settings": [{"id":1,"revision":1,"versions":[{"version":"1.0","name":"a","type":"int","default":1}]}],
                "rules": [{"setting":"a","when":{},"value":1},
                {"setting":"a","when":{},"value":2},
                {"setting":"a","when":{},"value":"x"},
                {"setting":"b","when":{},"valeu":1}],
                "clients": [{"clientType":"c","currentRelease":"1","minimumPreferredRelease":"2","earliestSupportedRelease":"1"}]}
                """);
        assertThat(refusal(() -> admin.importFrom(file)))
                .containsMatch(
                        "(?s)line 1: The key \"colour\".*line 4: The rule \\{\\} appears twice.*line 5: a takes.*line 6: .*Did you mean value.*line 7: The releases are out of order");
        assertThat(registry.settings()).isEmpty();
    }

    @Test
    void anImportNeverOverwrites() throws IOException {
        Path newer = Files.writeString(
                folder.resolve("newer.json"),
                Files.readString(EXPORT).replace("\"pawlExport\": 1", "\"pawlExport\": 2"));
        assertThat(refusal(() -> admin.importFrom(newer))).contains("Upgrade Pawl");
        assertThat(refusal(() -> admin.importFrom(Fixtures.file("format-1/cache.json"))))
                .contains("not an export");
        registry.declare(RETRIES);
        assertThat(refusal(() -> admin.importFrom(EXPORT))).contains("not empty");
    }

    @Test
    void aLongHistorySurvivesTheRoundTrip() throws IOException {
        registry.declare(RETRIES);
        for (String value : List.of("1", "2")) {
            Edit edit = admin.edit();
            IntStream.range(0, 10_500).forEach(i -> edit.setRule(RETRIES.name(), tenant("t" + i), value));
            edit.commit();
        }
        Path file = folder.resolve("long.json");
        admin.exportTo(file);
        openRegistry();
        admin.importFrom(file);
        assertThat(exportOf(registry).equals(Files.readString(file))).isTrue();
        assertThat(stored(RETRIES.name()).rules()).hasSize(10_500);
    }

    @Test
    void aValueKeepsItsSpellingForAnOldReader() throws IOException {
        Declaration<String> text = Declaration.of("wait", SettingType.STR, "1s");
        admin.setRule(text, Context.empty(), "PT30S");
        admin.changeType("wait", SettingType.DURATION, "2.0");
        Path file = Files.writeString(folder.resolve("backup.json"), exportOf(registry));
        openRegistry();
        admin.importFrom(file);
        assertThat(registry.bind(text).get()).isEqualTo("PT30S");
    }

    @Test
    void oneBadValueIsOneFaultWithItsKeyAndLine() throws IOException {
        String export = Files.readString(EXPORT);
        Map<String, String> edits = Map.of(
                "(\"time\":\"[^\"]*)Z", "$1+0000",
                "\"id\":1,", "\"id\":\"one\",",
                "\"pawlExport\": 1", "\"pawlExport\": \"1\"",
                "\"revision\": \\d+", "\"revision\": 1.5");
        for (Map.Entry<String, String> edit : edits.entrySet()) {
            Path file = Files.writeString(
                    folder.resolve("edited.json"), export.replaceFirst(edit.getKey(), edit.getValue()));
            assertThat(refusal(() -> admin.importFrom(file)))
                    .containsMatch(
                            "Correct 1 fault, and try again.\n +line \\d+: At \"(time|id|pawlExport|revision)\": ");
        }
    }

    @Test
    void anExportPassesThroughEachOtherDatabaseAndComesBackEqual() throws IOException {
        Declaration<String> text = Declaration.of("a.text", SettingType.STR, "").features("tenant");
        List.of("acme", "ACME ", "größe😀")
                .forEach(name -> admin.because(name).setRule(text, tenant(name), name + "\0\\'\"\n"));
        admin.setClient("VS Code", "3", "2", "1");
        String export = exportOf(registry);
        for (Database other : List.of(Database.SQLITE, Database.POSTGRES, Database.MARIADB)) {
            Registry next = open(Registry.builder().url(other.newUrl(folder)));
            next.admin().importFrom(Files.writeString(folder.resolve(other + ".json"), export));
            export = exportOf(next);
        }
        assertThat(export).isEqualTo(exportOf(registry));
    }
}
