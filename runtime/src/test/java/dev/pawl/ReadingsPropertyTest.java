package dev.pawl;

import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.toMap;

import dev.pawl.testing.Database;
import dev.pawl.testing.RandomFleet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the fleet says of an instance is what that instance reads. */
class ReadingsPropertyTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void readingsReviewsAndArrivalsAgreeWithRealInstances(long seed) {
        String url = Database.SQLITE.newUrl(folder);
        try (Registry writer = Registry.open(url);
                RandomFleet fleet = new RandomFleet(seed, 25, url, writer)) {
            for (int round = 0; round < 4; round++) {
                List<Runnable> afterwards = new ArrayList<>();
                fleet.settings.forEach((name, bound) -> {
                    for (Context asked : RandomFleet.ASKED) {
                        assertWithMessage("%s %s", name, asked)
                                .that(said(writer.fleet().readings(name, asked), Reading::value))
                                .containsExactlyEntriesIn(read(bound, asked));
                    }
                    afterwards.add(change(writer, fleet.nextWrite(name), bound));
                });
                fleet.settle();
                afterwards.forEach(Runnable::run);
            }
        }
    }

    /** Reviews and makes a change, and gives the checks for the time when it has arrived. */
    private static Runnable change(Registry writer, RandomFleet.Write write, List<RandomFleet.Bound> all) {
        Context conditions = write.conditions();
        List<RandomFleet.Bound> bound = all.stream()
                .filter(each -> conditions.toMap().entrySet().stream()
                        .allMatch(wanted -> wanted.getValue()
                                .equals(each.process().toMap().getOrDefault(wanted.getKey(), wanted.getValue()))))
                .toList();
        List<String> usedBefore = usersOf(conditions, bound);
        Arrival review = writer.fleet().review(write.toEdit(writer));
        assertWithMessage("%s", write)
                .that(said(review.readings(), Reading::before))
                .containsExactlyEntriesIn(read(bound, conditions));
        EditResult result = write.toEdit(writer).commitAndReport();
        return () -> {
            for (Arrival arrival : List.of(review, writer.fleet().await(result, Duration.ZERO))) {
                String story = write + "\n" + arrival + "\n" + arrival.readings();
                assertWithMessage(story)
                        .that(said(arrival.readings(), Reading::value))
                        .containsExactlyEntriesIn(read(bound, conditions));
                List<String> reached =
                        arrival.reached().stream().map(InstanceReport::name).toList();
                List<String> users = new ArrayList<>(write.value() == null ? usedBefore : usersOf(conditions, bound));
                if (write.value() == null) {
                    assertWithMessage(story).that(reached).containsAtLeastElementsIn(users);
                } else {
                    // One that is frozen still uses the rule, with an earlier value.
                    arrival.deviations().stream()
                            .filter(each -> each.kind() == Deviation.Kind.FROZEN)
                            .forEach(each -> users.remove(each.instance().name()));
                    assertWithMessage(story).that(reached).containsExactlyElementsIn(users);
                }
            }
        };
    }

    private static List<String> usersOf(Context rule, List<RandomFleet.Bound> bound) {
        return bound.stream()
                .filter(each -> each.live().explain(rule).source() == Explanation.Source.RULE
                        && each.live().explain(rule).conditions().equals(rule))
                .map(RandomFleet.Bound::instance)
                .toList();
    }

    private static Map<String, Optional<String>> read(List<RandomFleet.Bound> bound, Context context) {
        return bound.stream().collect(toMap(RandomFleet.Bound::instance, each -> each.reads(context)));
    }

    private static Map<String, Optional<String>> said(
            List<Reading> readings, Function<Reading, Optional<String>> value) {
        return readings.stream()
                .flatMap(reading ->
                        reading.instances().stream().map(each -> Map.entry(each.name(), value.apply(reading))))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
