package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import com.google.common.collect.Range;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class ShareTest extends RegistryTestBase {
    private static final List<String> TENANTS =
            IntStream.range(0, 1_000).mapToObj(i -> "t" + i).toList();

    private static final Declaration<Integer> TENTHS = Declaration.of("checkout.tenths", SettingType.INT32, 30)
            .features("environment", "tenant")
            .version("2.0")
            .history(RETRIES)
            .conversion("2.0", "times 10");

    private static Context share(int percent) {
        return Context.empty().withShare("tenant", percent);
    }

    private static List<String> reading(int value, LiveSetting<Integer> live) {
        return TENANTS.stream().filter(name -> live.get(tenant(name)) == value).toList();
    }

    @Test
    void raisingAShareOnlyAddsTenantsThroughARenameAndARevert() {
        LiveSetting<Integer> live = registry.bind(RETRIES);
        admin.setRule(RETRIES, share(10), 9);
        List<String> first = reading(9, live);
        assertThat(first.size()).isIn(Range.closed(70, 130));
        assertThat(live.get()).isEqualTo(3);
        admin.rename(RETRIES.name(), "checkout.attempts", "1.1");
        long raised = admin.edit()
                .setRule("checkout.attempts", share(50), "9")
                .commit()
                .orElseThrow();
        assertThat(reading(9, live)).containsAtLeastElementsIn(first);
        assertThat(rulesOf("checkout.attempts")).containsExactly("{50% by tenant} = 9");
        assertThat(live.explain(tenant(first.get(0)))
                        .conditions()
                        .share()
                        .orElseThrow()
                        .salt())
                .isEqualTo(RETRIES.name());

        admin.setRule("checkout.attempts", share(100), "9");
        assertThat(reading(9, live)).isEqualTo(TENANTS);
        assertThat(live.get(Context.of("environment", "prod"))).isEqualTo(3);
        admin.revert(raised);
        assertThat(reading(9, live)).isEqualTo(first);
        assertThat(admin.removeRule("checkout.attempts", share(0))).isTrue();
        assertThat(rulesOf("checkout.attempts")).isEmpty();
    }

    @Test
    void aShareSurvivesAConversionAndAnExport() {
        LiveSetting<Integer> old = registry.bind(RETRIES);
        admin.setRule(RETRIES, share(30), 9);
        List<String> inside = reading(9, old);
        assertThat(reading(90, registry.bind(TENTHS))).isEqualTo(inside);
        admin.setRule(TENTHS, share(30), 70);
        assertThat(reading(7, old)).isEqualTo(inside);
        admin.exportTo(folder.resolve("export.json"));
        url = database.newUrl(folder);
        Registry copy = open(builder());
        copy.admin().importFrom(folder.resolve("export.json"));
        assertThat(reading(70, copy.bind(TENTHS))).isEqualTo(inside);
    }

    @Test
    void oldReadersKeepTheirValueForANewShareWhoseOwnHasNoExactForm() {
        LiveSetting<Integer> old = registry.bind(RETRIES);
        Registry deployed = another();
        LiveSetting<Integer> live = deployed.bind(TENTHS);
        admin.setRule(TENTHS, share(10), 90);
        for (int percent : List.of(20, 50, 5)) {
            EditResult result = admin.edit().setRule(TENTHS, share(percent), 95).commitAndReport();
            deployed.refresh();
            assertThat(reading(95, live)).isNotEmpty();
            assertThat(reading(9, old)).isEqualTo(reading(95, live));
            assertThat(result.warnings().toString()).contains("They keep the value that they had, for the new share");
        }
        if (url != null) {
            await(
                    "both reports",
                    () -> registry.fleet().readings(TENTHS.name(), ACME).size() == 2);
            Edit raise = admin.edit().setRule(TENTHS, share(60), 96);
            assertThat(registry.fleet().review(raise).deviations()).hasSize(1);
            assertThat(registry.fleet()
                            .await(raise.commitAndReport(), Duration.ofMinutes(1))
                            .deviations())
                    .hasSize(1);
        }
    }

    @Test
    void aReviewShowsWhoLeavesAShareAndWhoJoinsIt() {
        admin.edit().setRule(RETRIES, share(10), 9).commit();
        assertThat(review(share(5), 9)).containsExactly("10%: 9 -> 3", "5%: 9 -> 9");
        assertThat(review(share(0), 9)).containsExactly("10%: 9 -> 3", "0%: 3 -> 3");
        assertThat(review(share(10), 8)).containsExactly("10%: 9 -> 8");
        assertThat(review(share(50), 8)).containsExactly("10%: 9 -> 8", "50%: 3 -> 8");
        assertThat(review(Context.empty().withShare("tenant", 50, "other"), 9))
                .containsExactly("10%: 9 -> 3", "50%: 3 -> 9");
        assertThat(registry.fleet()
                        .review(admin.edit().setRule(RETRIES, share(5), 9))
                        .toString())
                .contains("The share {5% by tenant} replaces {10% by tenant}.");
    }

    private List<String> review(Context share, int value) {
        return registry.fleet().review(admin.edit().setRule(RETRIES, share, value)).readings().stream()
                .map(reading -> reading.context().share().orElseThrow().percent() + "%: "
                        + reading.before().orElseThrow() + " -> "
                        + reading.value().orElseThrow())
                .toList();
    }

    @Test
    void aShareOfHostsReachesThoseInsideIt() {
        Declaration<Integer> byHost = RETRIES.features("host");
        Context canary = Context.empty().withShare("host", 50, "gr1");
        Share share = canary.share().orElseThrow();
        for (int i = 0; i < (url == null ? 1 : 6); i++) {
            String host = "web-" + i;
            Registry instance = open(builder().instanceName(host).context(Context.of("host", host)));
            LiveSetting<Integer> live = instance.bind(byHost);
            await("its report", () -> instance.fleet().instances().toString().contains(host));
            EditResult result =
                    instance.admin().edit().setRule(byHost, canary, 9).commitAndReport();
            Arrival arrival = instance.fleet().await(result, Duration.ofMinutes(1));
            assertThat(live.get()).isEqualTo(share.bucketOf(host) <= 50 ? 9 : 3);
            assertThat(arrival.reached().toString().contains(host)).isEqualTo(live.get() == 9);
            assertThat(arrival.deviations()).isEmpty();
        }
    }

    @Test
    void badInputWritesNothing() {
        registry.declare(RETRIES);
        assertThat(refusal(() -> share(101))).contains("from 0 to 100");
        assertThat(refusal(() -> share(-1))).contains("from 0 to 100");
        assertThat(refusal(() -> ACME.withShare("tenant", 5))).contains("by a feature that it does not name");
        assertThat(refusal(() -> share(5).withShare("environment", 5))).contains("one share at most");
        assertThat(refusal(() -> admin.setRule(RETRIES, Context.empty().withShare("tennant", 5), 1)))
                .contains("Did you mean tenant?");
        assertThat(refusal(() -> admin.edit()
                        .setRule(RETRIES, share(5), 1)
                        .setRule(RETRIES, share(6), 1)
                        .commit()))
                .contains("Keep one");
        assertThat(registry.catalog().revision()).isEqualTo(1);
    }

    /** A read, the catalog and the fleet all give the first rule that a plain model finds, among many for other tenants. */
    @Test
    void aShareRanksJustBelowTheRuleThatNamesTheValue() {
        List<String> features = List.of("user", "environment", "tenant");
        Declaration<Integer> setting = RETRIES.features("user", "environment", "tenant");
        LiveSetting<Integer> live = registry.bind(setting);
        Edit crowd = admin.edit();
        for (int i = 0; i < 60; i++) {
            crowd.setRule(setting, tenant("a" + i), -1)
                    .setRule(setting, tenant("z" + i).with("environment", "v1"), -1)
                    .setRule(setting, tenant("v1").with("user", "é" + i), -1);
        }
        crowd.commit();
        Random random = new Random(28);
        Map<String, Map.Entry<Context, Integer>> model = new HashMap<>();
        for (int step = 10; step < 90; step++) {
            String by = random.nextInt(3) == 0 ? "" : features.get(random.nextInt(3));
            Context named = Context.empty();
            for (String feature : features) {
                named = feature.equals(by) || random.nextBoolean()
                        ? named
                        : named.with(feature, "v" + random.nextInt(3));
            }
            Context rule = by.isEmpty() ? named : named.withShare(by, 25 * random.nextInt(5), "s" + random.nextInt(2));
            if (random.nextInt(5) == 0) {
                assertThat(admin.removeRule(setting, rule)).isEqualTo(model.remove(named + by) != null);
            } else {
                admin.setRule(setting, rule, step);
                model.put(named + by, Map.entry(rule, step));
            }
            boolean asksFleet = step == 89;
            if (asksFleet) {
                await(
                        "the report",
                        () -> registry.fleet().instances().stream()
                                .anyMatch(each ->
                                        each.revision() == registry.catalog().revision()));
            }
            for (int read = 0; read < (asksFleet ? 60 : 4); read++) {
                Map<String, String> values = new HashMap<>();
                features.forEach(feature -> values.compute(
                        feature, (key, none) -> random.nextInt(4) == 0 ? null : "v" + random.nextInt(4)));
                Context context = Context.of(values);
                int expected = model.values().stream()
                        .filter(each -> values.entrySet()
                                .containsAll(
                                        each.getKey().withoutShare().toMap().entrySet()))
                        .filter(each -> each.getKey()
                                .share()
                                .map(share -> values.containsKey(share.feature())
                                        && share.bucketOf(values.get(share.feature())) <= share.percent())
                                .orElse(true))
                        .max(Comparator.comparingInt(each -> 10
                                        * each.getKey().toMap().keySet().stream()
                                                .mapToInt(feature -> 1 << features.indexOf(feature))
                                                .sum()
                                - each.getKey()
                                        .share()
                                        .map(share -> 1 + features.indexOf(share.feature()))
                                        .orElse(0)))
                        .map(Map.Entry::getValue)
                        .orElse(3);
                assertWithMessage("%s among %s", context, model.values())
                        .that(live.get(context))
                        .isEqualTo(expected);
                assertThat(registry.catalog().lookup(setting.name(), context).orElseThrow().rulesFor(context).stream()
                                .map(Rule::value)
                                .findFirst()
                                .orElse("3"))
                        .isEqualTo("" + expected);
                if (asksFleet) {
                    assertThat(registry.fleet()
                                    .readings(setting.name(), context)
                                    .get(0)
                                    .value())
                            .hasValue("" + expected);
                }
            }
        }
    }
}
