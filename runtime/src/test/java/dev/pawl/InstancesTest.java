package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Version;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(value = Database.class, names = "MEMORY", mode = EnumSource.Mode.EXCLUDE)
class InstancesTest extends RegistryTestBase {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Declaration<Integer> NARROW = Declaration.of(
                    "checkout.retries", SettingType.INT32.between(0, 9), 3)
            .features("environment", "tenant");

    private Registry instance(String name, Declaration<?> setting, UnaryOperator<RegistryBuilder> options) {

        Registry made = open(options.apply(builder().instanceName(name)));
        made.bind(setting);
        await(name, () -> names().contains(name));
        return made;
    }

    private List<String> names() {
        return registry.fleet().instances().stream().map(InstanceReport::name).toList();
    }

    private Arrival set(Context conditions, String value) {
        return registry.fleet()
                .await(
                        admin.edit()
                                .setRule("checkout.retries", conditions, value)
                                .commitAndReport(),
                        PATIENCE);
    }

    private static RegistryBuilder overriding(RegistryBuilder builder, String value) {
        return builder.overridesFromEnvironment(Map.of("CHECKOUT_RETRIES", value));
    }

    @Test
    void aReportIsNoRevisionAndGoesAtClose() {
        Registry web = instance("web", RETRIES, builder -> builder.context(Context.of("environment", "prod")));
        web.bind(SettingGroup.of("mail", Declaration.of("mail.port", SettingType.INT32, 25))
                .release("2.1.0"));
        open(builder().reporting(false)).bind(RETRIES);
        await(
                "the second bind",
                () -> registry.fleet().instances().get(0).revision() == 2
                        && !registry.fleet().instances().get(0).groups().isEmpty());

        InstanceReport report = registry.fleet().instances().get(0);
        assertThat(report.settings().toString()).isEqualTo("[checkout.retries 1.0, mail.port 1.0]");
        assertThat(report.groups()).containsExactly("mail", Optional.of("2.1.0"));
        assertThat(report.context()).isEqualTo(Context.of("environment", "prod"));
        assertThat(admin.history(1).get(0).revision()).isEqualTo(2);
        assertThat(registry.fleet().unusedSettings()).isEmpty();

        web.close();
        assertThat(names()).isEmpty();
        assertThat(registry.fleet().unusedSettings().get("mail.port").orElseThrow())
                .isAtLeast(LocalDate.ofInstant(report.lastSeen(), ZoneOffset.UTC));
    }

    @Test
    void aChangeHasNotArrivedWhileAWatchRunsOrAfterItHasThrown() {
        Semaphore gate = new Semaphore(1);
        instance("web", RETRIES, builder -> builder).bind(RETRIES).watch(ACME, retries -> {
            gate.acquireUninterruptibly();
            if (retries == 7) {
                throw new IllegalStateException("hunter2");
            }
        });
        EditResult edit = admin.edit().setRule(RETRIES, ACME, 7).commitAndReport();
        await(
                "the watch",
                () -> registry.fleet().await(edit, Duration.ZERO).toString().contains("still running"));
        assertThat(registry.fleet().await(edit, Duration.ZERO).isUnderWay()).isTrue();

        gate.release(10);
        Arrival failed = registry.fleet().await(edit, PATIENCE);

        assertThat(failed.reached()).isEmpty();
        assertThat(failed.deviations().toString())
                .isEqualTo(
                        "[web has a listener of checkout.retries that threw java.lang.IllegalStateException. Its log has the cause]");
        assertThat(set(Context.of("tenant", "other"), "1").isComplete()).isTrue();
        assertThat(set(ACME, "8").reached()).hasSize(1);
    }

    @Test
    void aListenerOfTheGroupThatThrowsIsReportedToo() {
        Declaration<Integer> port = Declaration.of("mail.port", SettingType.INT32, 25);
        Registry web = instance("web", RETRIES, builder -> builder);
        web.bind(SettingGroup.of("mail", port)).onChange(() -> {
            throw new IllegalStateException();
        });
        EditResult edit = admin.edit().setRule(port, Context.empty(), 26).commitAndReport();

        await(
                "the report",
                () -> registry.fleet()
                        .await(edit, Duration.ZERO)
                        .toString()
                        .contains("web has a listener of mail that threw"));
        assertThat(set(ACME, "8").isComplete()).isTrue();
    }

    @Test
    void aReportThatWasLostIsWrittenAgain() {
        instance("web", RETRIES, builder -> builder);
        Database.execute(url, "DELETE FROM pawl_instance");
        admin.setRule(RETRIES, ACME, 5);
        await("the report", () -> names().contains("web"));
    }

    @Test
    void eachReaderThatLacksAChangeIsNamedWithItsCause() {
        instance("narrow", NARROW, builder -> builder);
        Declaration<Integer> wide = RETRIES.version("2.0").history(NARROW);
        instance("wide", wide, builder -> builder);
        instance("pinned", wide, builder -> overriding(builder, "7").context(Context.of("environment", "test")));
        instance(
                "other",
                Declaration.of("mail.port", SettingType.INT32, 25),
                builder -> builder.pollInterval(Duration.ofDays(1)).notifications(false));

        for (int again = 0; again < 2; again++) {
            Arrival arrival = set(ACME, "50");
            assertThat(arrival.reached().stream().map(InstanceReport::name).toList())
                    .containsExactly("wide");
            assertThat(arrival.deviations().stream().map(Deviation::kind).toList())
                    .containsExactly(Deviation.Kind.SKIPS, Deviation.Kind.OVERRIDES)
                    .inOrder();
            assertThat(arrival.toString())
                    .containsMatch(
                            "narrow skips the rule \\{tenant=acme} of checkout.retries 1.0: 50 is outside.*\n.*pinned overrides checkout.retries with the environment variable CHECKOUT_RETRIES");
        }
        assertThat(set(Context.of("environment", "prod"), "4").isComplete()).isTrue();
        assertThat(set(ACME, "5").deviations().stream().map(Deviation::kind).toList())
                .containsExactly(Deviation.Kind.OVERRIDES);
    }

    @Test
    void anOldBuildIsFrozenBehindCodeUntilItIsGivenItsValue() {
        instance("old", RETRIES, builder -> builder);
        registry.declare(RETRIES.version("2.0").history(RETRIES).upgrade("2.0", SettingType.INT32, tries -> tries - 1));
        assertThat(set(ACME, "5").deviations().toString())
                .isEqualTo(
                        "[old keeps what it had for checkout.retries 1.0, because an upgrade method converts the values to version 2.0]");
        assertThat(registry.fleet()
                        .await(
                                admin.edit()
                                        .setRuleFor(Version.parse("1.0"), "checkout.retries", ACME, "6")
                                        .commitAndReport(),
                                PATIENCE)
                        .isComplete())
                .isTrue();
    }

    @Test
    void aValueForOneVersionReachesOnlyTheInstancesThatGetIt() {
        Declaration<Integer> tenths = Declaration.of("checkout.tenths", SettingType.INT32, 30)
                .features("environment", "tenant")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10");
        instance("old", RETRIES, builder -> builder);
        instance("mid", tenths, builder -> builder);
        instance(
                "new",
                tenths.version("3.0").history(RETRIES, tenths).upgrade("3.0", SettingType.INT32, old -> old + 1),
                builder -> builder);
        admin.setRule("checkout.tenths", ACME, "51");

        Arrival arrival = registry.fleet()
                .await(
                        admin.edit()
                                .setRuleFor(Version.parse("2.0"), "checkout.tenths", ACME, "55")
                                .commitAndReport(),
                        PATIENCE);
        assertThat(arrival.reached().stream().map(InstanceReport::name).toList())
                .containsExactly("mid");
        assertThat(arrival.deviations().toString()).startsWith("[old keeps what it had");
        assertThat(arrival.deviations()).hasSize(1);
    }

    @Test
    void aRevertThatGivesAnOldBuildItsValueBackReachesIt() {
        instance("old", RETRIES, builder -> builder);
        admin.setRule(RETRIES, ACME, 5);
        registry.declare(RETRIES.version("2.0").history(RETRIES).upgrade("2.0", SettingType.INT32, tries -> tries - 1));
        EditResult back = admin.revertAndReport(
                admin.edit().removeRule("checkout.retries", ACME).commit().orElseThrow());

        assertThat(back.warnings().toString()).contains("They go back to what they had then");
        assertThat(registry.fleet().await(back, PATIENCE).toString()).isEqualTo("The change has reached 1 instance.");
    }

    @Test
    void anInstanceFromAHistoryThatARestoreDroppedLags() {
        instance(
                "web",
                RETRIES,
                builder -> builder.pollInterval(Duration.ofDays(1)).notifications(false));
        long revision = admin.edit().setRule(RETRIES, ACME, 5).commit().orElseThrow();
        assertThat(registry.fleet().await(revision, Duration.ZERO).isUnderWay()).isTrue();
        Database.execute(url, "UPDATE pawl_instance SET revision = " + revision);
        assertThat(registry.fleet().await(revision, Duration.ZERO).isUnderWay()).isTrue();
    }

    @Test
    void onlyALocalValueThatDiffersIsADeviationAndNoneIsStored() {
        instance("same", RETRIES, builder -> overriding(builder, "3"));
        instance("pinned", RETRIES, builder -> overriding(builder, "987654321"));
        instance(
                "local",
                RETRIES,
                builder -> builder.defaultsFrom(LocalSource.of("app.yml", Map.of("checkout.retries", "8"))));
        instance("canary", RETRIES, RegistryBuilder::ownDefaults);
        assertThat(registry.fleet().deviations("checkout.retries", ACME).stream()
                        .map(Deviation::toString)
                        .toList())
                .containsExactly(
                        "local takes the default of checkout.retries from checkout.retries in app.yml",
                        "pinned overrides checkout.retries with the environment variable CHECKOUT_RETRIES");

        registry.declare(Declaration.of("checkout.retries", SettingType.INT32, 4)
                .features("environment", "tenant")
                .version("1.1"));
        set(ACME, "3");
        assertThat(registry.fleet().deviations("checkout.retries", ACME).stream()
                        .map(each -> each.instance().name())
                        .toList())
                .containsExactly("pinned");
        assertThat(registry.fleet()
                        .deviations("checkout.retries", Context.empty())
                        .toString())
                .contains("canary takes the default of checkout.retries from its own code, at version 1.0");
        // In one literal, Error Prone would take the number for the width of a format, and fill a gigabyte.
        assertThat(Database.query(url, "SELECT COUNT(*) FROM pawl_instance WHERE body LIKE '%" + 987654321 + "%'"))
                .isEqualTo("0");
    }

    @Test
    void aHiddenChangeAndAMistypedConditionReachNobodyAndSayWhy() {
        Context production = Context.of("environment", "production");
        instance("web-1", RETRIES, builder -> builder.context(production));
        instance("web-2", RETRIES, builder -> builder.context(production));
        assertThat(set(production, "20").reached()).hasSize(2);

        Edit typo =
                admin.edit().ifUnchanged("checkout.retries", 2).setRule(RETRIES, Context.of("environment", "prod"), 5);
        assertThat(registry.fleet().review(typo).reached()).isEmpty();
        Arrival review = registry.fleet().review(admin.edit().setRule(RETRIES, Context.empty(), 5));
        assertThat(rulesOf("checkout.retries")).hasSize(1);
        for (Arrival hidden : List.of(review, set(Context.empty(), "5"))) {
            assertThat(hidden.isComplete()).isTrue();
            assertThat(hidden.reached()).isEmpty();
            assertThat(hidden.notes())
                    .containsExactly(
                            "The rule {environment=production} = 20 of checkout.retries has a higher priority than {}, and hides the change on web-1, web-2.");
            assertThat(hidden.readings().toString())
                    .contains("checkout.retries 1.0 = 20 on web-1, web-2. The rule {environment=production} applies.");
        }
        assertThat(set(Context.of("environment", "prod"), "5").toString())
                .isEqualTo(
                        "No instance reports that it reads this.\nNo instance has {environment=prod}. They have {environment=production}.");
    }

    @Test
    void aChangeThatALaterOneHasReplacedHasNotArrived() {
        instance("web", RETRIES, builder -> builder);
        long first = admin.edit().setRule(RETRIES, ACME, 5).commit().orElseThrow();
        set(ACME, "6");

        assertThat(registry.fleet().await(first, PATIENCE).toString())
                .isEqualTo("No instance reports that it reads this.\nA later revision has replaced this change.");
        assertThat(registry.fleet().reviewRevert(first + 1).readings().toString())
                .contains("{tenant=acme} = 6 -> 5 on web.");
    }

    @Test
    void anInstanceThatTookTheValueOnceNeedsARestart() {
        TestHost host = new TestHost();
        LiveGroup group =
                open(builder().instanceName("web").defaultsFrom(host)).bind(SettingGroup.of("checkout", RETRIES));
        host.handle.markReadOnce(group.snapshot().revision());
        await(
                "the report",
                () -> names().contains("web")
                        && registry.fleet()
                                .readings("checkout.retries", ACME)
                                .get(0)
                                .value()
                                .isEmpty());
        assertThat(registry.fleet()
                        .readings("checkout.retries", Context.empty())
                        .get(0)
                        .value())
                .hasValue("3");
        assertThat(registry.fleet().readings("checkout.retries", ACME).get(0).reason())
                .endsWith("with its own context alone.");

        assertThat(set(ACME, "4").toString()).isEqualTo("No instance reports that it reads this.");
        assertThat(set(Context.empty(), "5").deviations().toString())
                .isEqualTo("[web took checkout.retries once, at start-up, and needs a restart to get a later change]");
        assertThat(registry.fleet()
                        .readings("checkout.retries", Context.empty())
                        .get(0)
                        .value())
                .isEmpty();
    }

    @Test
    void whatCannotBeKnownIsNotGuessed() {
        Declaration<Integer> newer = RETRIES.version("1.2");
        registry.declare(RETRIES);
        registry.declare(newer);
        instance("between", RETRIES.version("1.1"), builder -> builder);
        instance(
                "paused",
                newer,
                builder -> builder.pollInterval(Duration.ofDays(1)).notifications(false));
        assertThat(registry.fleet()
                        .review(admin.edit().setRule(newer, ACME, 5))
                        .readings()
                        .toString())
                .contains(
                        "3 -> not known on between. It has checkout.retries 1.1, a version that the registry does not know.");

        admin.setRule(newer, ACME, 5);
        await(
                "the change",
                () -> registry.fleet()
                        .readings("checkout.retries", ACME)
                        .get(0)
                        .value()
                        .equals(Optional.of("5")));
        assertThat(registry.fleet().readings("checkout.retries", ACME).get(1).toString())
                .endsWith("not known on paused. It has not yet applied revision 3, which changed the setting.");
    }

    @Test
    void aRegistryWithoutTheTablesSaysSoUntilAnInstanceMakesThem() {
        Database.execute(url, "DROP TABLE pawl_instance");
        Database.execute(url, "DROP TABLE pawl_use");
        assertThat(refusal(registry.fleet()::instances)).contains("lacks the tables pawl_instance and pawl_use");
        open(builder().instanceName("web")).bind(RETRIES);
        await("the tables", () -> {
            try {
                return names().contains("web");
            } catch (PawlException notYet) {
                return false;
            }
        });
    }

    @Test
    void aRegistryInMemoryReportsItself() {
        try (Registry memory =
                Registry.builder().inMemory().instanceName("test").open()) {
            memory.bind(NARROW);
            assertThat(memory.fleet()
                            .await(
                                    memory.admin()
                                            .edit()
                                            .setRule(NARROW, ACME, 5)
                                            .commitAndReport(),
                                    Duration.ZERO)
                            .reached()
                            .toString())
                    .isEqualTo("[test at revision 2]");
        }
    }

    @Test
    void aHotfixThatHasItsOwnNameForASettingUsesIt() {
        registry.declare(RETRIES.version("2.0").history(RETRIES).features("environment", "region", "tenant"));
        Declaration<Integer> hotfix = Declaration.of("checkout.attempts", SettingType.INT32, 3)
                .features("environment", "tenant")
                .version("1.1")
                .history(RETRIES);
        LiveSetting<Integer> live = instance("old", hotfix, builder -> builder).bind(hotfix);
        assertThat(registry.lookup("checkout.attempts")).isEmpty();
        assertThat(registry.fleet().unusedSettings()).isEmpty();
        assertThat(registry.fleet()
                        .instances()
                        .get(0)
                        .settingsNamed(List.of(RETRIES.name()))
                        .toString())
                .isEqualTo("[checkout.attempts 1.1]");
        assertThat(set(ACME, "7").reached().stream().map(InstanceReport::name).toList())
                .containsExactly("old");
        assertThat(live.get(ACME)).isEqualTo(7);
    }
}
