package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Declaration;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Applications' own YAML and properties files. */
class ApplicationFilesIT extends CommandTestBase {
    @BeforeEach
    void declare() {
        registry.declare(SettingGroup.of(
                "shop",
                Declaration.of("shop.hosts", SettingType.sequenceOf(SettingType.STR), List.of()),
                Declaration.of("shop.fees", SettingType.mappingOf(SettingType.STR), Map.of("eu", "1")),
                Declaration.of("shop.note", SettingType.STR, "")));
    }

    private Run importing(String name, String text, String options) throws Exception {
        Files.writeString(folder.resolve(name), text);
        return pawl("rule import " + name + " " + options);
    }

    @Test
    void whatStandsUnderOtherKeysDoesNotMatter() throws Exception {
        Run run = importing("a.yml", """
            x-base: &base {tries: 4, note: base}
            x: {b: [1, 2, 3], header: null, empty: {}, tagged: !ENV a}
            version: @project.version@
            shop:
              <<: *base
              note: to @me@ only
              fees: {}
            """, "--skip-unknown");
        assertThat(run.err()).containsMatch("(?s)Ignored 6 keys.*line 2: [^\n]*\"x.b\"");
        assertThat(rules("shop.tries") + rules("shop.note") + rules("shop.fees"))
                .isEqualTo("[{tenant=acme} = 50, {} = 4][{} = to @me@ only][{} = {}]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fees: {\"items[0]\": a} | would become \"items.0\"",
                "note: @project.version@ | Maven would fill in",
                "note: null | could be text",
                "note: {} | is not a value of type",
                "tries: 010 | Spring reads 010 as 8"
            })
    void aSettingsValueThatIsInDoubtIsRefused(String line, String fault) throws Exception {
        assertThat(importing("a.yml", "shop:\n  " + line, "--skip-unknown").failed(1))
                .contains(fault);
    }

    @Test
    void textStaysAsItIsWrittenAndANumberMayBeSprings() throws Exception {
        assertThat(importing("a.yml", "shop: {note: no, tries: 0x1F}", "").err())
                .contains("no, which Spring reads as false");
        assertThat(rules("shop.note") + rules("shop.tries")).isEqualTo("[{} = no][{tenant=acme} = 50, {} = 31]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.yml", "a.properties"})
    void documentsForAProfileAreLeftOutUnlessItIsNamed(String name) throws Exception {
        String text = """
            shop.note: base
            shop.hosts[0]: a
            shop.hosts[1]: b
            shop.fees.us: 2x
            spring.profiles.group.prod: live
            #---
            spring.config.activate.on-profile: live & !eu
            shop.Note: live
            shop.hosts[0]: c
            shop.fees.ch: 3x
            #---
            spring.profiles: dev, test
            shop.note: dev
            """.replace("#---", name.endsWith("yml") ? "---" : "#---");
        assertThat(importing(name, text, "--skip-unknown").err())
                .containsMatch("(?s)Left out 2 documents.*--profile NAME.*line 7: for live");
        assertThat(rules("shop.note") + rules("shop.hosts")).isEqualTo("[{} = base][{} = [\"a\",\"b\"]]");
        assertThat(importing(name, text, "--skip-unknown --profile prod").err()).contains("Left out 1 document");
        assertThat(rules("shop.note") + rules("shop.hosts") + rules("shop.fees"))
                .isEqualTo("[{} = live][{} = [\"c\"]][{} = {\"ch\":\"3x\",\"eu\":\"1\",\"us\":\"2x\"}]");
        assertThat(importing(name, text, "--skip-unknown --profile prod,eu,test")
                        .exitCode())
                .isEqualTo(0);
        assertThat(rules("shop.note") + rules("shop.hosts")).isEqualTo("[{} = dev][{} = [\"a\",\"b\"]]");
        assertThat(importing(name, text, "--skip-unknown --profile prdo").failed(1))
                .contains("No document of the file names");
    }

    @Test
    void aMapThatLosesItsOrderIsNamed() throws Exception {
        assertThat(importing("a.yml", "shop.fees: {z: x, f: x}", "").err()).contains("order is lost for shop.fees");
        importing("a.yml", "shop.fees: {f: x, z: x}", "").ok();
    }

    @Test
    void aProfileThatIsAlwaysIncludedAlwaysCounts() throws Exception {
        importing(
                "a.yml",
                "spring.profiles.include: db\nshop.note: a\n---\nspring.profiles: db\nshop.note: b\n---\nspring.profiles: '!prod'\nshop.note: c",
                "--skip-unknown");
        assertThat(rules("shop.note")).isEqualTo("[{} = b]");
    }

    @Test
    void aKeyThatIsBothDottedAndNestedIsTakenIfItsValuesAgree() throws Exception {
        registry.declare(Declaration.of("shop.caps", SettingType.mappingOf(SettingType.INT32), Map.of()));
        String yaml = "shop.tries: 4\nshop.caps.a: 1\nshop:\n  tries: %s\n  caps:\n    a: %s\n";

        Files.writeString(folder.resolve("twice.yaml"), yaml.formatted(5, 2));
        assertThat(pawl("rule import twice.yaml").failed(1))
                .containsMatch("(?s)line 4: .*another value in line 1.*line 6: .*another value in line 2");

        Files.writeString(folder.resolve("twice.yaml"), yaml.formatted(4, 1));
        pawl("rule import twice.yaml").ok();
        assertThat(rules("shop.tries") + rules("shop.caps")).isEqualTo("[{tenant=acme} = 50, {} = 4][{} = {\"a\":1}]");
    }
}
