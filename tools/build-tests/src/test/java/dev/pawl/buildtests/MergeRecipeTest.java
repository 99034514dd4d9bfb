package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Runs the code that release 1.2's manual gave for a merge and for a split, on random rules. Users have copied it. */
class MergeRecipeTest {
    private static final List<String> FEATURES = List.of("a", "b", "c", "d");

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

    private static void merge(Registry registry) {
        StoredSetting host = registry.lookup("shop.host").orElseThrow();
        StoredSetting port = registry.lookup("shop.port").orElseThrow();

        Set<Map<String, String>> combinations = new HashSet<>(Set.of(Map.of()));
        for (StoredSetting old : List.of(host, port)) {
            for (Rule rule : old.rules()) {
                for (Map<String, String> known : List.copyOf(combinations)) {
                    Map<String, String> both = new HashMap<>(known);
                    both.putAll(rule.conditions().toMap());
                    combinations.add(both);
                }
            }
        }
        Edit edit = registry.admin()
                .edit()
                .ifUnchanged(host.name(), host.revision())
                .ifUnchanged(port.name(), port.revision());
        for (Map<String, String> conditions : combinations) {
            Context context = Context.of(conditions);
            if (!host.rulesFor(context).isEmpty() || !port.rulesFor(context).isEmpty()) {
                edit.setRule(
                        "shop.address",
                        context,
                        host.rulesFor(context).stream()
                                        .findFirst()
                                        .map(Rule::value)
                                        .orElse(host.defaultValue()) + ":"
                                + port.rulesFor(context).stream()
                                        .findFirst()
                                        .map(Rule::value)
                                        .orElse(port.defaultValue()));
            }
        }
        edit.commit();
    }

    private static void split(Registry registry) {
        StoredSetting timeout = registry.lookup("shop.timeout").orElseThrow();
        Edit edit = registry.admin().edit().ifUnchanged(timeout.name(), timeout.revision());
        for (Rule rule : timeout.rules()) {
            edit.setRule("shop.readTimeout", rule.conditions(), rule.value());
            edit.setRule("shop.writeTimeout", rule.conditions(), rule.value());
        }
        edit.commit();
    }

    @Test
    void everyContextReadsWhatItDid() {
        Random random = new Random(23);
        for (int round = 0; round < 50; round++) {
            try (Registry registry = Registry.inMemory()) {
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

                merge(registry);
                split(registry);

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
