package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.Schedules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check of a relation agrees with trying every context, whatever kind of write it is. */
class RelationPropertyTest {
    private static final List<String> NAMES = List.of("pool.min", "pool.max");
    private static final List<List<String>> FEATURES =
            List.of(List.of("environment", "tenant"), List.of("tenant", "user", "environment"));
    private static final List<String> SALTS = List.of("a", "b");
    private static final List<Map<String, String>> CONTEXTS = everyContext();

    /** Each side's rules by their place, and its default. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Model(List<Map<String, Map.Entry<Context, Integer>>> rules, int[] defaults) {
        Model copy() {
            return new Model(
                    rules.stream()
                            .<Map<String, Map.Entry<Context, Integer>>>map(HashMap::new)
                            .toList(),
                    defaults.clone());
        }

        boolean holds() {
            return CONTEXTS.stream().allMatch(context -> value(0, context) <= value(1, context));
        }

        int value(int side, Map<String, String> context) {
            return rules.get(side).values().stream()
                    .filter(rule -> context.entrySet()
                            .containsAll(rule.getKey().withoutShare().toMap().entrySet()))
                    .filter(rule -> rule.getKey()
                            .share()
                            .map(share -> context.containsKey(share.feature())
                                    && share.bucketOf(context.get(share.feature())) <= share.percent())
                            .orElse(true))
                    .max(Comparator.comparingInt(rule -> 10
                                    * rule.getKey().toMap().keySet().stream()
                                            .mapToInt(feature ->
                                                    1 << FEATURES.get(side).indexOf(feature))
                                            .sum()
                            - (rule.getKey().share().isPresent() ? 1 : 0)))
                    .map(Map.Entry::getValue)
                    .orElse(defaults[side]);
        }
    }

    /** The named values, none, and an unnamed tenant for each pair of halves that the two salts can give. */
    private static List<Map<String, String>> everyContext() {
        Map<List<Boolean>, String> unnamed = new HashMap<>();
        for (int i = 0; unnamed.size() < 4; i++) {
            String name = "u" + i;
            unnamed.putIfAbsent(
                    SALTS.stream()
                            .map(salt -> Context.empty()
                                            .withShare("tenant", 50, salt)
                                            .share()
                                            .orElseThrow()
                                            .bucketOf(name)
                                    <= 50)
                            .toList(),
                    name);
        }
        List<Map<String, String>> all = new ArrayList<>();
        for (String tenant : Stream.concat(Stream.of("", "v0", "v1"), unnamed.values().stream())
                .toList()) {
            for (String environment : List.of("", "v0", "v1")) {
                for (String user : List.of("", "v0", "v1")) {
                    Map<String, String> context =
                            new HashMap<>(Map.of("tenant", tenant, "environment", environment, "user", user));
                    context.values().removeIf(String::isEmpty);
                    all.add(context);
                }
            }
        }
        return all;
    }

    @TempDir
    Path folder;

    private final Map<String, int[]> verdicts = new TreeMap<>();
    private Random random;
    private Model model;

    @Test
    void aWriteIsRefusedExactlyIfSomeContextWouldBreak() {
        for (int seed = 0; seed < 12; seed++) {
            random = new Random(seed);
            model = new Model(List.of(new HashMap<>(), new HashMap<>()), new int[] {2, 7});
            String url = Database.SQLITE.newUrl(folder);
            try (Registry registry = Registry.open(url + "?synchronous=OFF")) {
                follow(registry, url);
            }
        }
        assertThat(verdicts.keySet()).containsExactly("default", "edit", "end", "revert");
        verdicts.forEach((kind, counts) -> assertWithMessage("%s taken and refused", kind)
                .that(Math.min(counts[0], counts[1]))
                .isAtLeast(3));
    }

    private SettingGroup group(int[] defaults, int minor) {
        return SettingGroup.of(
                "pool",
                IntStream.range(0, 2)
                        .mapToObj(side -> {
                            Declaration<Integer> setting = Declaration.of(
                                            NAMES.get(side), SettingType.INT32, defaults[side])
                                    .features(FEATURES.get(side).toArray(String[]::new))
                                    .version("1." + minor);
                            return side == 0 ? setting.atMost("pool.max") : setting;
                        })
                        .toList());
    }

    private void follow(Registry registry, String url) {
        registry.declare(group(model.defaults, 0));
        Map<Long, Consumer<Model>> undoing = new TreeMap<>();
        for (int step = 1; step <= 60; step++) {
            Model next = model.copy();
            int kind = random.nextInt(10);
            if (kind == 0) {
                next.defaults[random.nextInt(2)] = random.nextInt(10);
                SettingGroup group = group(next.defaults, step);
                judge("default", next, () -> !registry.declare(group).outcome().isRefusal());
            } else if (kind <= 2 && !undoing.isEmpty()) {
                long revision = List.copyOf(undoing.keySet()).get(random.nextInt(undoing.size()));
                undoing.get(revision).accept(next);
                judge("revert", next, () -> isTaken(() -> registry.admin().revert(revision)));
            } else if (kind <= 5) {
                raiseForAWhile(registry, url);
            } else {
                Edit edit = registry.admin().edit();
                Consumer<Model> undo = change(edit, next, 1 + random.nextInt(3), "", () -> {});
                judge(
                        "edit",
                        next,
                        () -> isTaken(() -> edit.commit().ifPresent(revision -> undoing.put(revision, undo))));
            }
        }
    }

    /** A value that ends, with another edit before its end. */
    private void raiseForAWhile(Registry registry, String url) {
        Model raised = model.copy();
        Edit timed = registry.admin().edit();
        Consumer<Model> end = change(timed, raised, 1, "", () -> timed.until(Schedules.LATER));
        judge("edit", raised, () -> isTaken(timed::commit));
        List<ScheduledChange> scheduled = registry.catalog().schedule();
        if (!scheduled.isEmpty()) {
            Model between = model.copy();
            Edit other = registry.admin().edit();
            change(other, between, 2, scheduled.get(0).setting(), () -> {});
            judge("edit", between, () -> isTaken(other::commit));
            Model ended = model.copy();
            end.accept(ended);
            Schedules.makeDue(url, 1);
            try (Registry instance =
                    Registry.builder().url(url).reporting(false).open()) {
                instance.bind(Declaration.of("other.flag", SettingType.BOOL, true));
            }
            judge("end", ended, () -> registry.catalog().schedule().isEmpty());
            registry.catalog()
                    .schedule()
                    .forEach(left ->
                            registry.admin().edit().cancelScheduled(left.id()).commit());
        }
    }

    /** Adds random steps to an edit and to a model, and gives what undoes them in a model. */
    private Consumer<Model> change(Edit edit, Model next, int steps, String spared, Runnable afterEach) {
        Set<String> places = new HashSet<>();
        Consumer<Model> undo = any -> {};
        for (int i = 0; i < steps; i++) {
            int side = spared.isEmpty() ? random.nextInt(2) : 1 - NAMES.indexOf(spared);
            boolean isShare = random.nextInt(3) == 0;
            Context named = Context.empty();
            for (String feature : FEATURES.get(side)) {
                named = ((isShare && feature.equals("tenant")) || random.nextBoolean())
                        ? named
                        : named.with(feature, "v" + random.nextInt(2));
            }
            Context rule =
                    isShare ? named.withShare("tenant", 50 * random.nextInt(3), SALTS.get(random.nextInt(2))) : named;
            String place = named + " " + isShare;
            Map.Entry<Context, Integer> before = next.rules.get(side).get(place);
            Map.Entry<Context, Integer> after =
                    (before != null && random.nextBoolean()) ? null : Map.entry(rule, random.nextInt(10));
            if (!Objects.equals(before, after) && places.add(side + place)) {
                next.rules.get(side).compute(place, (key, old) -> after);
                undo = undo.andThen(any -> any.rules.get(side).compute(place, (key, old) -> before));
                if (after == null) {
                    edit.removeRule(NAMES.get(side), rule);
                } else {
                    edit.setRule(NAMES.get(side), rule, after.getValue().toString());
                }
                afterEach.run();
            }
        }
        return undo;
    }

    private static boolean isTaken(Runnable write) {
        try {
            write.run();
            return true;
        } catch (PawlException refused) {
            assertThat(refused).hasMessageThat().contains("pool.min must be at most pool.max");
            return false;
        }
    }

    private void judge(String kind, Model next, BooleanSupplier write) {
        boolean holds = next.holds();
        assertWithMessage("%s from %s to %s %s", kind, model.rules, next.rules, Arrays.toString(next.defaults))
                .that(write.getAsBoolean())
                .isEqualTo(holds);
        verdicts.computeIfAbsent(kind, key -> new int[2])[holds ? 0 : 1]++;
        model = holds ? next : model;
    }
}
