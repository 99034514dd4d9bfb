package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Looks for a secret's values in everything that Pawl writes or prints. */
class SecretIT {
    private static final String MARK = "hunter";

    private final Release pawl = Release.current();

    @Test
    void isInNoFileLogOrOutput(@TempDir Path project, @TempDir Path data) throws Exception {
        Path local = Files.writeString(
                project.resolve("local.properties"),
                "shop.password=hunter2\nshop.old-token=hunter3\nshop.pasword=hunter4\nshop.tries=4");
        Path broken = Files.writeString(project.resolve("broken.properties"), "shop.pin=hunter5");
        Checkout.write(project.resolve("Shop.java"), """
                import dev.pawl.annotation.*;
                @Settings(name = "shop") public class Shop {
                    @Setting(secret = true) String password;
                    @Setting(secret = true, aliases = "oldToken") String token = "hunter6";
                    @Setting(secret = true) String key = "hunter7";
                    @Setting(secret = true) int pin;
                    @Setting int tries;
                }""");
        Checkout.write(
                project.resolve("Main.java"),
                Instance.MAIN
                        .replace(".open()", ".defaultsFromFile(java.nio.file.Path.of(arguments[2])).open()")
                        .replace(
                                "System.out.println(\".\");",
                                "System.out.println(shop.live(LiveShop.KEY) + \" \" + shop.live(LiveShop.TOKEN).explain(Context.empty()) + \"\\n.\");"));
        Path classes = project.resolve("classes");
        Path database = data.resolve("settings.db");
        StringBuilder said =
                new StringBuilder(pawl.compile(project, classes, "record").orFail());

        try (Instance instance = new Instance(pawl.start(
                classes, database.toString(), data.resolve("cache.json").toString(), local.toString()))) {
            assertThat(List.of(instance.read("password"), instance.read("token"), instance.read("key")))
                    .containsExactly("Optional[hunter2]", "hunter3", "hunter7");
            said.append(instance.log());
        }
        said.append(new String(
                pawl.start(
                                classes,
                                database.toString(),
                                data.resolve("cache.json").toString(),
                                broken.toString())
                        .getInputStream()
                        .readAllBytes(),
                UTF_8));
        String lock = project.resolve("pawl").toString();
        List<String> commands = Stream.of(
                        "rule set shop.password hunter8",
                        "rule import " + local,
                        "rule import " + local + " --skip-unknown --dry-run",
                        "rule import " + local + " --skip-unknown",
                        "rule remove shop.password",
                        "list",
                        "show shop.key",
                        "get shop.key --explain",
                        "history",
                        "revert 2",
                        "metadata shop.key a=b --version 1.1",
                        "rename shop.key shop.lock --version 1.2",
                        "features shop.lock host --version 2.0",
                        "type shop.lock uri --version 3.0",
                        "plan " + lock + " --classpath " + classes,
                        "docs " + lock,
                        "matrix list",
                        "export",
                        "export " + data.resolve("export.json"),
                        "import " + data.resolve("export.json"),
                        "delete shop.token")
                .flatMap(command -> Stream.of(command, command + " --json"))
                .toList();
        said.append(pawl.pawlForEach(database, commands).orFail());

        assertThat(said.toString())
                .containsMatch(
                        "(?s)uses a former name.*\\(secret\\), from shop.old-token.*shop.pin takes values.*Deleted shop.token");
        assertThat(said.toString()).doesNotContain(MARK);
        try (Stream<Path> written = Files.list(data)) {
            List<Path> files = Stream.concat(written, Stream.of(Path.of(lock, "shop.json")))
                    .toList();
            assertThat(files.stream().map(file -> file.getFileName().toString()).toList())
                    .containsAtLeast("settings.db", "cache.json", "export.json", "shop.json");
            for (Path file : files) {
                assertWithMessage(file.toString())
                        .that(new String(Files.readAllBytes(file), ISO_8859_1))
                        .doesNotContain(MARK);
            }
        }
    }
}
