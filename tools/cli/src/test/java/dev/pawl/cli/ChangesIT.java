package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.internal.json.Json;
import dev.pawl.testing.Locks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The command {@code changes}, and a jar in place of a lock folder. */
class ChangesIT extends CommandTestBase {
    /** Records a build, and packs it as NAME.jar. */
    private void build(String group, String name, String members) throws IOException {
        Recording.record(folder, group, name, members).ok();
        pack(name);
    }

    private void pack(String name) {
        assertThat(ToolProvider.findFirst("jar")
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                "-cf",
                                folder.resolve(name + ".jar").toString(),
                                "-C",
                                folder.resolve(name).toString(),
                                "."))
                .isEqualTo(0);
    }

    @Test
    void itSaysWhatHasChangedAndWhatThatAsksOfFilesAndOfARollback() throws Exception {
        build("shop", "old", """
                @Setting int tries = 3;
                @Setting int idleSeconds = -1;
                @Setting int timeout = 30;
                @Setting int budget = 2;
                @Setting int pool = 8;
                @Setting int same = 1;""");
        build("shop", "new", """
                @Setting(version = "1.1", aliases = "tries") int attempts = 4;
                @Setting(version = "2.0", aliases = "idleSeconds") @Conversion(to = "2.0", values = "-1=null", unit = "s")
                java.time.Duration idle;
                @Setting(version = "2.0", defaultValue = "45s") @Conversion(to = "2.0", unit = "s") java.time.Duration timeout;
                @Setting(version = "2.0") long budget = 4;
                @Upgrade(setting = "budget", to = "2.0") static long twice(int old) { return 2L * old; }
                @Setting(version = "1.1", min = 1, max = 9) int pool = 8;
                /** Reworded. */ @Setting int same = 1;
                /** Shown as *is*. */ @Setting String motto = "a|b";""");
        environment.remove("PAWL_DB");
        assertThat(pawl("changes old.jar pawl").ok()).isEqualTo("""
                # Changes to settings

                ## What your config files need

                - A former key is still read, in its old unit, with a warning. Change it once you will no longer roll back, because the old build does not know the new key.
                - These keep their keys, and a value in the old form is still read. Write it in the new form once you will no longer roll back: `shop.timeout`.
                - These keep their keys, but an old value in a file may be read in another way, or refused. Convert it yourself when you deploy: `shop.budget`.
                - A converted value must fit its new type. One that does not stops the start, in a file or in a rule.
                - These no longer take every value that they did. One that does not fit stops the start, in a file or in a rule: `shop.pool`.

                ## What a rollback reads

                - The old build finds a renamed setting under its old name, with the same rules.
                - The old build reads a converted setting in its old form. Where a new value has no exact old form, it keeps the value that it had.
                - The old build reads these as they were at the deploy, because an upgrade method does not run backwards: `shop.budget`.
                - The old build reads the new default of these, unless it uses `ownDefaults()` or the Spring Boot starter: `shop.attempts`.

                ## Converted

                - `shop.budget` is now of type `int`. An upgrade method converts its values. It defaults to `4`, where it was `2`.
                - `shop.idleSeconds` is now `shop.idle`, of type `Optional<duration>`. For example, `90` becomes `1m30s`, and `-1` becomes `null`.
                - `shop.timeout` is now of type `duration`. For example, `30` becomes `30s`.

                ## Renamed

                - `shop.tries` is now `shop.attempts`.

                ## Another default

                - `shop.attempts` now defaults to `4`, where it was `3`.
                - `shop.timeout` now defaults to `45s`, where it was `30s`.

                ## Other changes

                - `shop.pool` changes its type from `int32` to `int[1..9]`.

                ## New

                - `shop.motto` is of type `str`, and defaults to a&#124;b. Shown as \\*is\\*.
                """);
        Json attempts = pawl("changes old.jar new.jar --json")
                .json()
                .get("settings")
                .asArray()
                .get(0);
        assertThat(attempts.get("changes").asStrings()).containsExactly("RENAMED", "NEW_DEFAULT");
        assertThat(attempts.get("before").string("name")).isEqualTo("shop.tries");
        assertThat(pawl("changes new.jar pawl").ok()).contains("No setting has changed.");
        assertThat(pawl("changes new.jar old.jar").ok())
                .containsMatch("(?s)## Lost history.*`shop.motto` was at version 1.0");
    }

    @Test
    void aTextThatBecomesAListUnderTheSameKeyIsNotSaidToBeReadAsBefore() throws Exception {
        build("shop", "old", "@Setting String hosts = \"a\";");
        build(
                "shop",
                "new",
                "@Setting(version = \"2.0\", defaultValue = \"a\") @Conversion(to = \"2.0\", wrap = true) java.util.List<String> hosts;");
        assertThat(pawl("changes old.jar pawl").ok()).contains("Convert it yourself when you deploy: `shop.hosts`.");
    }

    @Test
    void aSettingFromAnotherModuleIsARenameOnceItsPastIsPulled() throws Exception {
        build("pay", "old", "@Setting int fee;");
        build("pay", "new", "@Setting int fee; @Setting(version = \"1.1\", aliases = \"shop.tries\") int tries = 3;");
        assertThat(pawl("changes old.jar pawl").ok()).contains("It takes over the values and keys of `shop.tries`.");
        pawl("pull pawl").ok();
        assertThat(pawl("changes old.jar pawl").ok()).contains("- `shop.tries` is now `pay.tries`.");
    }

    @Test
    void aRetiredSettingIsNamedWithItsKey() throws Exception {
        build("shop", "old", "@Setting int tries = 3; @Setting int gone;");
        Path lock = folder.resolve("pawl/shop.json");
        Files.writeString(
                lock,
                Locks.withoutSeals(Files.readString(lock))
                        .replace("\"shop.gone\": {", "\"shop.gone\": {\"retired\": true,"));
        assertThat(pawl("changes old.jar pawl").ok())
                .containsMatch("(?s)taken them over: `shop.gone`.*## Retired\n\n- `shop.gone` is no longer read here.");
    }

    @Test
    void aJarIsPlannedWithTheLibrariesInsideIt() throws Exception {
        build("shop", "app", "@Setting(version = \"1.1\", min = 0, max = 10) int tries = 3;");
        Files.delete(folder.resolve("pawl/shop.json"));
        build("mail", "library", "@Setting int port = 25;");
        Files.move(
                folder.resolve("library.jar"),
                Files.createDirectories(folder.resolve("app/BOOT-INF/lib")).resolve("library.jar"));
        pack("app");
        Run plan = pawl("plan app.jar");
        assertThat(plan.exitCode()).isEqualTo(1);
        assertThat(plan.out()).containsMatch("(?s)mail: CREATED.*shop: REJECTED.*50 is outside the range");
        assertThat(pawl("pull app.jar").failed(1)).contains("Give the lock folder");
    }

    @Test
    void aJarThatLacksALockIsRefused() throws Exception {
        build("shop", "app", "@Setting int tries = 3;");
        Path compiled = folder.resolve("app/META-INF/pawl/locks/shop.json");
        Files.writeString(
                compiled, Files.readString(compiled).replace("\"sawDefaults\":true", "\"sawDefaults\":false"));
        pack("app");
        assertThat(pawl("plan app.jar").failed(1)).contains("did not show the defaults of Shop");

        Files.delete(compiled);
        pack("app");
        assertThat(pawl("plan app.jar").failed(1)).contains("app.jar has the config class Shop, but not its lock.");
        assertThat(pawl("docs pawl/shop.json").failed(1)).contains("is neither a lock folder nor a jar");
    }
}
