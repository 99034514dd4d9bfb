package dev.pawl.internal.rules;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.ShareCondition;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BreachSearchTest {
    private static final List<String> FEATURES = List.of("environment", "region", "tenant");
    private static final List<Conditions> CONTEXTS = everyContext();

    private final Random random = new Random(1);

    private static Definition setting(String name, List<String> features) {
        return Definition.of(name, Shape.parse("int32"), Json.of(0)).withFeatures(features);
    }

    private static BreachSearch search(List<String> minFeatures, int min, int max) {
        BreachSearch search =
                new BreachSearch(new Link(setting("min", minFeatures), Relation.AT_MOST, setting("max", FEATURES)));
        search.addDefault(Link.Side.HOLDER, Json.of(min), Json.of(min), null);
        search.addDefault(Link.Side.OTHER, Json.of(max), Json.of(max), null);
        return search;
    }

    /** Each feature is absent, has the value that rules name, or has one for each side of the shares. */
    private static List<Conditions> everyContext() {
        Map<List<Integer>, String> unnamed = new HashMap<>();
        for (int i = 0; unnamed.size() < 4; i++) {
            String name = "u" + i;
            unnamed.put(
                    Stream.of("a", "b")
                            .map(salt -> (new ShareCondition(1, salt).bucketOf(name) - 1) / 50)
                            .toList(),
                    name);
        }
        List<Conditions> all = List.of(Conditions.NONE);
        for (String feature : FEATURES) {
            all = all.stream()
                    .flatMap(known -> Stream.concat(
                            Stream.of(known),
                            Stream.concat(Stream.of("v"), unnamed.values().stream())
                                    .map(value -> known.with(feature, value))))
                    .toList();
        }
        return all;
    }

    private Conditions randomConditions() {
        Conditions conditions = Conditions.NONE;
        for (String feature : FEATURES) {
            int kind = random.nextInt(6);
            if (kind < 2) {
                conditions = conditions.with(feature, "v");
            } else if (kind == 2 && conditions.share() == null) {
                conditions = conditions.with(
                        feature, new ShareCondition(50 * random.nextInt(3), random.nextBoolean() ? "a" : "b").text);
            }
        }
        return conditions;
    }

    private static int read(Map<Conditions, Integer> rules, List<String> features, int fallback, Conditions context) {
        return rules.keySet().stream()
                .filter(rule -> rule.areMetBy(context))
                .min(Conditions.byPriority(features))
                .map(rules::get)
                .orElse(fallback);
    }

    /** The rules before the change are random too, so many of them break the relation already. */
    @Test
    void itFindsABreachExactlyIfSomeContextHasOneWithOtherValuesThanBefore() {
        int breaches = 0;
        for (int round = 0; round < 3_000; round++) {
            List<String> minFeatures = new ArrayList<>(FEATURES);
            Collections.shuffle(minFeatures, random);
            List<Map<Conditions, Integer>> before = List.of(new HashMap<>(), new HashMap<>());
            for (int i = random.nextInt(8); i > 0; i--) {
                before.get(random.nextInt(2)).put(randomConditions(), random.nextInt(4));
            }
            List<Map<Conditions, Integer>> after = List.of(new HashMap<>(before.get(0)), new HashMap<>(before.get(1)));
            Map<Conditions, Integer> edited = after.get(random.nextInt(2));
            if (edited.isEmpty() || random.nextBoolean()) {
                edited.put(randomConditions(), random.nextInt(4));
            } else {
                edited.remove(edited.keySet().iterator().next());
            }

            BreachSearch search = search(minFeatures, 1, 2);
            for (Link.Side side : Link.Side.values()) {
                Map<Conditions, Integer> was = before.get(side == Link.Side.HOLDER ? 0 : 1);
                Map<Conditions, Integer> is = after.get(side == Link.Side.HOLDER ? 0 : 1);
                Stream.concat(was.keySet().stream(), is.keySet().stream())
                        .distinct()
                        .forEach(rule -> search.addRule(
                                side,
                                rule,
                                was.containsKey(rule) ? Json.of(was.get(rule)) : null,
                                is.containsKey(rule) ? Json.of(is.get(rule)) : null));
            }
            boolean breaks = CONTEXTS.stream().anyMatch(context -> {
                int min = read(after.get(0), minFeatures, 1, context);
                int max = read(after.get(1), FEATURES, 2, context);
                return min > max
                        && (min != read(before.get(0), minFeatures, 1, context)
                                || max != read(before.get(1), FEATURES, 2, context));
            });
            assertWithMessage("from %s to %s by %s", before, after, minFeatures)
                    .that(search.breach().isPresent())
                    .isEqualTo(breaks);
            breaches += breaks ? 1 : 0;
        }
        assertThat(breaches).isAtLeast(500);
    }

    @Test
    void sharesWithSaltsOfTheirOwnAreWithinTheLimit() {
        BreachSearch search = search(FEATURES, 0, 1);
        for (int i = 0; i < 5_000; i++) {
            Conditions share =
                    Conditions.NONE.with("region", "r" + i).with("tenant", new ShareCondition(50, "salt" + i).text);
            search.addRule(Link.Side.HOLDER, share, null, Json.of(i));
            search.addRule(Link.Side.OTHER, share, null, Json.of(i));
        }
        assertThat(search.breach()).isEmpty();
    }

    /** Each environment's minimum clashes with each tenant's maximum, and a rule for the tenant in that region hides it. */
    @Test
    void tooManyHiddenClashesAreRefused() {
        BreachSearch search = search(FEATURES, 0, 9);
        for (int i = 0; i < 2_000; i++) {
            Conditions region = Conditions.NONE.with("region", "eu");
            search.addRule(Link.Side.HOLDER, region.with("environment", "e" + i), null, Json.of(8));
            search.addRule(Link.Side.OTHER, Conditions.NONE.with("tenant", "t" + i), null, Json.of(5));
            search.addRule(Link.Side.OTHER, region.with("tenant", "t" + i), null, Json.of(9));
        }
        assertThat(refusal(search::breach)).contains("The limit is two million lookups");
    }
}
