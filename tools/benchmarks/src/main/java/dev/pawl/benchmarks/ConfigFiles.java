package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.pawl.Declaration;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.cli.ConfigTool;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Whether ten times the config file takes at most twelve times as long to migrate. */
final class ConfigFiles {
    private static final int WARM_UPS = 3;
    private static final int RUNS = 7;
    private static final int PIECES = 4_000;
    private static final double IN_STEP = 12;

    private static final SettingGroup SHOP = SettingGroup.of(
            "shop",
            Declaration.of("shop.pool.size", SettingType.INT32, 3)
                    .version("1.1")
                    .aliases("shop.poolSize"),
            Declaration.of("shop.limits", SettingType.mappingOf(SettingType.INT32), Map.of())
                    .version("1.1")
                    .aliases("shop.quotas"));

    private final Report report;
    private final Path folder;

    private ConfigFiles(Report report, Path folder) {
        this.report = report;
        this.folder = folder;
    }

    static void run(Report report, Path folder) throws Exception {
        ConfigFiles all = new ConfigFiles(report, folder);
        all.compare(
                "a.properties", "documents", count -> repeat(count, "#---\nshop.pool-size=%1$d\nother.key=%1$d\n", ""));
        all.compare(
                "a.yml",
                "documents",
                count -> repeat(count, "---\nshop:\n  pool-size: %1$d # note\nother: %1$d\n", ""));
        all.compare(
                "a.json",
                "entries of a map and other keys",
                count -> "{\"shop\": {\"quotas\": {" + repeat(count, "\"t%1$d\": %1$d", ",\n") + "}},\n"
                        + repeat(count, "\"other%1$d\": {\"key\": %1$d}", ",\n") + "}");
        all.compare(
                "a.env",
                "entries of a map and other keys",
                count -> repeat(count, "SHOP_QUOTAS_T%1$d=%1$d\nOTHER_%1$d='a b'\n", ""));
    }

    private static String repeat(int count, String piece, String between) {
        return IntStream.range(0, count).mapToObj(piece::formatted).collect(joining(between));
    }

    private void compare(String name, String pieces, IntFunction<String> text) throws Exception {
        Samples small = new Samples();
        Samples large = new Samples();
        for (int run = -WARM_UPS; run < RUNS; run++) {
            migrate(name, text.apply(PIECES), run < 0 ? new Samples() : small);
            migrate(name, text.apply(10 * PIECES), run < 0 ? new Samples() : large);
        }
        report.row(
                        "migrating a %s file with %,d %s".formatted(name.substring(1), 10 * PIECES, pieces),
                        large.median(),
                        "ms")
                .beside("a tenth as many", small.median(), IN_STEP);
    }

    private void migrate(String name, String text, Samples samples) throws Exception {
        Path file = Files.writeString(folder.resolve(name), text);
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()));
        try {
            samples.timeOnCpu(() -> ConfigTool.of("config", SHOP).run("migrate", file.toString()));
        } finally {
            System.setOut(out);
        }
        if (Files.readString(file).matches("(?is).*(pool-size|quotas).*")) {
            throw new IllegalStateException(name + " was not migrated.");
        }
    }
}
