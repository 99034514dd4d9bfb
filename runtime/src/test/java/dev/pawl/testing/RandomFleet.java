package dev.pawl.testing;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.Explanation;
import dev.pawl.LiveSetting;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Real instances with random contexts and local values, each at a random version of some random settings that have rules. */
public final class RandomFleet implements AutoCloseable {
    public static final List<Context> ASKED =
            List.of(Context.empty(), Context.of("tenant", "acme"), Context.of("environment", "test"));
    private static final int INSTANCES = 6;
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** One instance's use of a setting. */
    public record Bound(String instance, Context process, LiveSetting<Integer> live) {
        /** What it reads, unless that is a local value. */
        public Optional<String> reads(Context context) {
            Explanation<Integer> why = live.explain(context);
            return why.source() == Explanation.Source.OVERRIDE || why.origin().endsWith("in defaults")
                    ? Optional.empty()
                    : Optional.of(live.get(context).toString());
        }
    }

    /** {@code value} is null for a removal. */
    public record Write(String setting, Context conditions, String value) {
        public Edit toEdit(Registry registry) {
            Edit edit = registry.admin().edit();
            return value == null ? edit.removeRule(setting, conditions) : edit.setRule(setting, conditions, value);
        }
    }

    /** By the settings' current names. */
    public final Map<String, List<Bound>> settings = new LinkedHashMap<>();

    private final Random random;
    private final Registry writer;
    private final List<Registry> instances = new ArrayList<>();
    private final List<Context> processes = new ArrayList<>();

    public RandomFleet(long seed, int count, String url, Registry writer) {
        this.random = new Random(seed);
        this.writer = writer;
        List<List<Declaration<Integer>>> histories =
                IntStream.range(0, count).mapToObj(this::history).toList();
        int[][] versions = new int[INSTANCES][count];
        for (int i = 0; i < INSTANCES; i++) {
            Map<String, String> overrides = new HashMap<>();
            Map<String, String> defaults = new HashMap<>();
            for (int s = 0; s < count; s++) {
                versions[i][s] = random.nextInt(histories.get(s).size());
                if (random.nextInt(4) == 0) {
                    (random.nextBoolean() ? overrides : defaults)
                            .put(histories.get(s).get(versions[i][s]).name(), "17");
                }
            }
            Context process = i == 0
                    ? Context.empty()
                    : Context.of("environment", pick("prod", "test")).with("host", "web-" + i);
            RegistryBuilder builder = Registry.builder()
                    .url(url)
                    .pollInterval(Duration.ofMillis(20))
                    .instanceName("web-" + i)
                    .context(process)
                    .overridesFrom(LocalSource.of("overrides", overrides))
                    .defaultsFrom(LocalSource.of("defaults", defaults));
            instances.add((i == 1 ? builder.ownDefaults() : builder).open());
            processes.add(process);
        }
        for (int s = 0; s < count; s++) {
            List<Declaration<Integer>> history = histories.get(s);
            List<Bound> bound = new ArrayList<>();
            for (int v = 0; v < history.size(); v++) {
                writer.declare(history.get(v));
                for (int i = 0; i < INSTANCES; i++) {
                    if (versions[i][s] == v) {
                        bound.add(new Bound(
                                "web-" + i, processes.get(i), instances.get(i).bind(history.get(v))));
                    }
                }
                for (int rule = 0; rule < 2; rule++) {
                    nextWrite(history.get(v).name()).toEdit(writer).commitAndReport();
                }
            }
            settings.put(history.get(history.size() - 1).name(), bound);
        }
        Waiting.await(
                "all reports",
                () -> writer.fleet().instances().stream()
                                .mapToInt(each -> each.settings().size())
                                .sum()
                        == INSTANCES * count);
        settle();
    }

    private List<Declaration<Integer>> history(int number) {
        List<Declaration<Integer>> history = new ArrayList<>();
        String name = "shop.setting" + number;
        SettingType<Integer> type = random.nextBoolean() ? SettingType.INT32.between(0, 40) : SettingType.INT32;
        List<String> features = new ArrayList<>(List.of("environment", "host"));
        int major = 1;
        int minor = 0;
        int fallback = 3;
        UnaryOperator<Declaration<Integer>> operations = UnaryOperator.identity();
        for (int left = random.nextInt(5); ; left--) {
            history.add(operations.apply(Declaration.of(name, type, fallback)
                    .features(features.toArray(String[]::new))
                    .version(major + "." + minor)
                    .history(history.toArray(Declaration<?>[]::new))));
            if (left == 0) {
                return history;
            }
            int step = random.nextInt(8);
            major += step < 2 ? 0 : 1;
            minor = step < 2 ? minor + 1 : 0;
            String to = major + ".0";
            SettingType<Integer> from = type;
            type = step < 2 ? type : SettingType.INT32;
            name += step == 0 || step > 4 ? "x" : "";
            fallback += step == 1 || step > 4 ? 1 : 0;
            if (step == 3 && !features.contains("tenant")) {
                features.add("tenant");
            } else if (step == 4 || step == 7) {
                Collections.reverse(features);
            }
            UnaryOperator<Declaration<Integer>> earlier = operations;
            operations = switch (step) {
                case 5 -> next -> earlier.apply(next).conversion(to, "times 10");
                case 6 -> next -> earlier.apply(next).conversion(to, "values 0=7 else times 2");
                case 7 -> next -> earlier.apply(next).upgrade(to, from, old -> old + 1);
                default -> earlier;
            };
        }
    }

    /** A change that the registry accepts. */
    public Write nextWrite(String name) {
        StoredSetting setting = writer.lookup(name).orElseThrow();
        if (!setting.rules().isEmpty() && random.nextInt(5) == 0) {
            return new Write(
                    name,
                    setting.rules().get(random.nextInt(setting.rules().size())).conditions(),
                    null);
        }
        Context conditions = Context.empty();
        for (String feature : setting.features()) {
            if (random.nextInt(3) == 0) {
                conditions = conditions.with(
                        feature,
                        feature.equals("environment")
                                ? pick("prod", "test", "typo")
                                : feature.equals("host") ? pick("web-1", "web-2") : "acme");
            }
        }
        return new Write(
                name,
                conditions,
                setting.type().toString().contains("40") ? pick("1", "20", "40") : pick("5", "20", "200", "4000"));
    }

    /** Waits until every instance has every change. */
    public void settle() {
        assertThat(writer.fleet().awaitReaders(List.of(), PATIENCE).reached()).hasSize(INSTANCES);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    @Override
    public void close() {
        instances.forEach(Registry::close);
    }
}
