package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code that docs/changes.md gives for a merge and for a split, on random rules. */
class MergeRecipeTest {
    private static final List<String> FEATURES = List.of("a", "b", "c", "d");

    @TempDir
    Path folder;

    private static Declaration<String> setting(String name, String fallback) {
        return Declaration.of("shop." + name, SettingType.STR, fallback).features(FEATURES.toArray(String[]::new));
    }

    /** Each feature is left out, or has one of two values. */
    private static Context context(int number) {
        Context context = Context.empty();
        for (int i = 0, rest = number; i < FEATURES.size(); i++, rest /= 3) {
            context = rest % 3 == 0 ? context : context.with(FEATURES.get(i), "v" + rest % 3);
        }
        return context;
    }

    @Test
    void everyContextReadsWhatItDid() throws Exception {
        List<String> recipes = Checkout.blocks(Checkout.ROOT.resolve("docs/changes.md"), "java").stream()
                .filter(block -> block.startsWith("StoredSetting"))
                .toList();
        assertThat(recipes).hasSize(2);
        Path source = Checkout.write(
                folder.resolve("Recipes.java"),
                "import dev.pawl.*; import java.util.*; public class Recipes { public static void run(Registry registry) {{"
                        + String.join("}{", recipes) + "}}}");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isEqualTo(0);

        Random random = new Random(23);
        for (int round = 0; round < 50; round++) {
            try (Registry registry = Registry.inMemory();
                    URLClassLoader loader = new URLClassLoader(
                            new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
                Map<String, LiveSetting<String>> live = new HashMap<>();
                for (String name : List.of("host", "port", "timeout", "readTimeout", "writeTimeout", "address")) {
                    live.put(name, registry.bind(setting(name, name.equals("address") ? "0:0" : "0")));
                }
                for (int rule = 1; rule <= 12; rule++) {
                    registry.admin()
                            .setRule(
                                    "shop." + List.of("host", "port", "timeout").get(rule % 3),
                                    context(random.nextInt(81)),
                                    "" + rule);
                }

                loader.loadClass("Recipes").getMethod("run", Registry.class).invoke(null, registry);

                for (Context context : IntStream.range(0, 81)
                        .mapToObj(MergeRecipeTest::context)
                        .toList()) {
                    Function<String, String> read = name -> live.get(name).get(context);
                    assertThat(List.of(read.apply("address"), read.apply("readTimeout"), read.apply("writeTimeout")))
                            .containsExactly(
                                    read.apply("host") + ":" + read.apply("port"),
                                    read.apply("timeout"),
                                    read.apply("timeout"))
                            .inOrder();
                }
            }
        }
    }
}
