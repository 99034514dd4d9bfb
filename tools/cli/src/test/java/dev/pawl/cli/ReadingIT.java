package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.internal.json.Json;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingIT extends CommandTestBase {
    @Test
    void listsAndShows() throws Exception {
        registry.declare(SettingGroup.of(
                        "shop",
                        Declaration.of("shop.pause", SettingType.DURATION, Duration.ZERO)
                                .version("2.0")
                                .features("region", "tenant")
                                .history(TRIES)
                                .upgrade("2.0", SettingType.INT32, tries -> Duration.ofMinutes(tries)))
                .release("1.1.0"));
        assertThat(pawl("list").ok()).isEqualTo("""
                NAME        VERSION  RULES  TYPE      DEFAULT
                shop.pause  2.0      1      duration  0s

                GROUP  RELEASE
                shop   1.1.0
                """);
        assertThat(pawl("show shop.tries").ok()).endsWith("""
                VERSION  NAME        TYPE      DEFAULT  FEATURES
                1.0      shop.tries  int32     3        region, tenant
                2.0      shop.pause  duration  0s       region, tenant

                Rules, from the highest priority to the lowest:
                WHEN           VALUE
                {tenant=acme}  50m

                Old readers at 1.0 get the default 3, and:
                WHEN           VALUE
                {tenant=acme}  50
                """);
        assertThat(pawl("--json list").json().get("releases").toString()).isEqualTo("{\"shop\":\"1.1.0\"}");
        assertThat(pawl("show shop.pause --json").json().get("oldReaders").toString())
                .contains("\"rules\":[{\"when\":{\"tenant\":\"acme\"},\"value\":50}]");
        assertThat(pawl("get shop.tries").failed(1))
                .contains("shop.pause is 0s, which has no exact form under its former name");
    }

    @Test
    void getsTheBareValueOrExplainsIt() throws Exception {
        registry.admin().setRule(TRIES, Context.of("region", "eu"), 4);
        assertThat(pawl("get shop.tries").ok()).isEqualTo("3\n");
        assertThat(pawl("get --when region=eu tenant=acme shop.tries --explain").ok())
                .startsWith("""
                50

                RESULT  WHEN           VALUE
                won     {tenant=acme}  50
                lost    {region=eu}    4
                lost    the default    3
                """);
        assertThat(pawl("get shop.tries --when region=eu --when tenant=b --json")
                        .json()
                        .get("value"))
                .isEqualTo(Json.of(4));
        assertThat(pawl("get shop.tries --when tennant=acme").err()).contains("Did you mean tenant?");
        assertThat(pawl("get shop.trys").failed(1)).contains("Did you mean shop.tries?");
    }

    @Test
    void storedTextCannotDriveTheTerminal() throws Exception {
        String text = "\u001b[2J\u009b\r\u202e";
        registry.admin()
                .setRule(
                        Declaration.of("text", SettingType.STR, text)
                                .features("tenant")
                                .metadata("k", text),
                        Context.of("tenant", text),
                        text);
        for (String command : List.of("list", "show text", "get text --explain", "history", "delete text")) {
            Run run = pawl(command);
            assertThat(run.out() + run.err()).contains("\\u001b[2J");
            assertThat(run.out() + run.err()).doesNotContainMatch("[\u001b\u009b\r\u202e]");
        }
        assertThat(pawl("get text --json").json().get("value").asString()).isEqualTo(text);
    }

    @Test
    void eachKindOfFailureHasItsExitCode() throws Exception {
        assertThat(pawl("lst").failed(2)).contains("Did you mean list?");
        assertThat(pawl("rule").failed(2)).contains("pawl rule --help");
        assertThat(pawl("get shop.tries --when region=eu,tenant=acme").failed(2))
                .contains("--when region=eu tenant=acme");
        assertThat(pawl("list jdbc:postgresql:db?password=hunter2").failed(2)).doesNotContain("hunter2");
        assertThat(pawl("list --db typo.db").failed(3)).contains("typo.db cannot be opened");
        assertThat(Files.exists(folder.resolve("typo.db"))).isFalse();
        environment.put("PAWL_DB", "");
        assertThat(pawl("list").failed(2)).contains("PAWL_DB");
    }

    @Test
    void everyHelpHasAnExampleAndEveryCommandCompletes() throws Exception {
        String completion = pawl("completion").ok();
        Deque<String> commands = new ArrayDeque<>(List.of(""));
        int seen = 0;
        for (; !commands.isEmpty(); seen++) {
            String command = commands.remove();
            String help = pawl(command + "--help").ok();
            assertThat(help).containsMatch("Example:\n .*pawl " + command.strip());
            assertThat(completion).contains(("_picocli_pawl " + command).strip().replace(' ', '_'));
            Pattern.compile("(?m)^  ([a-z]+)  ")
                    .matcher(help)
                    .results()
                    .forEach(sub -> commands.add(command + sub.group(1) + " "));
        }
        assertThat(seen).isEqualTo(39);
    }

    @Test
    void theDriversTroubleWithAnotherProcessesFileIsNotPrinted() throws Exception {
        // The driver fails to delete this, as it does when another process has deleted the file first.
        Files.createDirectories(
                folder.resolve("tmp/sqlite-" + org.sqlite.SQLiteJDBCLoader.getVersion() + "-stale/full"));
        environment.put("JDK_JAVA_OPTIONS", "-Dorg.sqlite.tmpdir=tmp");
        Run run = pawl("list");
        assertThat(run.out()).contains("shop.tries");
        assertThat(run.err()).doesNotContain("pawl:");
    }

    @Test
    void showPagesTheRulesWhenAskedAndElseGivesAll() throws Exception {
        Edit edit = registry.admin().edit();
        IntStream.range(100, 250).forEach(n -> edit.setRule(TRIES, Context.of("tenant", "t" + n), n));
        edit.commit();
        assertThat(pawl("show shop.tries --json").json().get("rules").asArray()).hasSize(151);
        assertThat(pawl("show shop.tries --json --page 2").json().get("rules").asArray())
                .hasSize(51);
        String first = pawl("show shop.tries --page 1").ok();
        assertThat(first).containsMatch("(?s)t198.*page 1 of 2, of 151 rules");
        assertThat(first).doesNotContain("t199");
    }
}
