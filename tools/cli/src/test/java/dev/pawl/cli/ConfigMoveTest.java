package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Config files with a setting that has moved to another group. */
class ConfigMoveTest extends ConfigTestBase {
    @BeforeAll
    static void recordTheOtherGroup() throws IOException {
        Path other = Files.createDirectory(build.resolve("other"));
        Recording.record(other, "pay", "pay", "@Setting(version = \"1.1\", aliases = \"shop.fee\") int fee;")
                .ok();
        Files.copy(other.resolve("pawl/pay.json"), build.resolve("pawl/pay.json"));
    }

    @Test
    void itsKeyGoesToThatGroup() throws IOException {
        write("a.yml", "shop:\n  fee: 2\n  max: 5\n");
        config("migrate a.yml").ok();
        assertThat(read("a.yml")).isEqualTo("shop:\n  max: 5\npay:\n  fee: 2\n");
    }

    @Test
    void aFileOfOneGroupIsToldWhereItHasGone() throws IOException {
        write("a.yml", "fee: 2\nmax: 5\nmin: 1\n");
        assertThat(config("check a.yml").out()).contains("add --group shop");
        assertThat(config("migrate a.yml --group shop").out())
                .contains(
                        "fee is a former key of pay.fee. It is left alone. That setting is outside this file's group.");
    }
}
