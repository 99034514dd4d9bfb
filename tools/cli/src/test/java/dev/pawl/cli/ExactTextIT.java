package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.testing.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What an operator types must reach the rule that they mean, and what they read must be what is stored. */
class ExactTextIT extends CommandTestBase {
    /** Arguments and output pass through the locale only in a process of its own. */
    @Override
    boolean runsTheJar() {
        return true;
    }

    @Test
    void everyRuleCanBeNamedAndNoOtherIsHit() throws Exception {
        for (String tenant : List.of("acme ", "cn=a,ou=b", "")) {
            registry.admin().setRule(TRIES, Context.of("tenant", tenant), 1);
            assertThat(pawl("rule set shop.tries 2 --when", "tenant=" + tenant).failed(2))
                    .contains("--when-json '{\"tenant\":\"" + tenant + "\"}'");
            pawl("rule set shop.tries 2 --when-json", "{\"tenant\": \"" + tenant + "\"}")
                    .ok();
            assertThat(pawl("get shop.tries --when-json", "{\"tenant\": \"" + tenant + "\"}")
                            .ok())
                    .isEqualTo("2\n");
            pawl("rule remove shop.tries --when", "tenant=" + tenant).ok();
            assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50]");
        }
    }

    @Test
    void theEchoIsWhatWasStored() throws Exception {
        registry.declare(Declaration.of("shop.routes", SettingType.mappingOf(SettingType.INT32), Map.of()));
        assertThat(pawl("rule set shop.routes", "{\"/api/**\": 1, \"/**\": 2}").ok())
                .endsWith("= {\"/**\":2,\"/api/**\":1}\n");
    }

    @Test
    void aValueMayStartWithAHyphenAndAMistypedOptionIsNone() throws Exception {
        registry.declare(Declaration.of("shop.offset", SettingType.DURATION, Duration.ZERO));
        registry.declare(Declaration.of("shop.flag", SettingType.STR, ""));
        assertThat(pawl("rule set shop.offset -5s").ok()).endsWith("= -5s\n");
        assertThat(pawl("rule set shop.flag -help").failed(2)).contains("put -- before it");
        assertThat(pawl("rule set shop.flag --dry-run").failed(2)).contains("put -- before it");
        assertThat(pawl("rule set shop.flag -- -help").ok()).endsWith("= -help\n");
    }

    @Test
    void aPathIsPrintedUnderAnyLocale() throws Exception {
        registry.declare(Declaration.of("shop.dir", SettingType.PATH, Path.of("/tmp")));
        registry.admin().setRule("shop.dir", Context.empty(), "/srv/größe");
        environment.put("LC_ALL", "C");
        assertThat(pawl("get shop.dir").ok()).isEqualTo("/srv/größe\n");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aUserWhoMayOnlyReadTheFileIsToldWhyAndLeavesNothingBehind() throws Exception {
        registry.close();
        Files.copy(Path.of(JAR), folder.resolve("pawl.jar"));
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxrwxrwx"));
        Files.setPosixFilePermissions(folder.resolve("settings.db"), PosixFilePermissions.fromString("r--r--r--"));
        List<String> command = Jvm.java("-jar", "pawl.jar", "--db", "settings.db", "list");
        if (System.getProperty("user.name").equals("root")) {
            command.addAll(0, List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
        }
        Process reader = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8))
                .containsMatch("(?s)has a write-ahead log.*journal_mode = DELETE");
        assertThat(folder.toFile().list()).asList().containsExactly("pawl.jar", "settings.db");
    }
}
