package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.testing.Schedules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharesAndTimesIT extends CommandTestBase {
    private static final String SET = "rule set shop.tries ";

    @Test
    void aShareIsSetRaisedExplainedAndRemoved() throws Exception {
        Run first = pawl(SET + "9 --percent 30 --by tenant --salt gr1 --when region=eu");
        assertThat(first.out()).isEqualTo("Revision 2: set shop.tries {region=eu, 30% by tenant} = 9\n");
        assertThat(first.err()).contains("1.0 or 1.1 ignore a share");
        assertThat(pawl("get shop.tries --when region=eu tenant=123 --explain").ok())
                .containsMatch("(?s)^3\n.*in bucket 73 of 100, outside");
        pawl(SET + "9 --percent 73% --by tenant --when region=eu");
        assertThat(pawl("get shop.tries --when region=eu tenant=123").ok()).isEqualTo("9\n");
        assertThat(pawl("show shop.tries --json")
                        .json()
                        .get("rules")
                        .asArray()
                        .get(0)
                        .get("share")
                        .toString())
                .isEqualTo("{\"by\":\"tenant\",\"percent\":73,\"salt\":\"gr1\"}");
        pawl("rule remove shop.tries --by tenant --when region=eu").ok();
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50]");
    }

    @Test
    void aValueEndsAndAChangeWaitsUnlessItIsCancelled() throws Exception {
        Run raised = pawl(SET + "99 --when tenant=acme --for 2h");
        assertThat(raised.out()).containsMatch("= 99\n    2: At 20.*goes back to 50");
        assertThat(raised.err()).contains("No instance on Pawl 1.2");
        pawl(SET + "7 --at", "2099-01-01 01:00 Europe/Paris");
        Schedules.makeDue(url, 1);
        assertThat(pawl("schedule").ok())
                .containsMatch(
                        "(?s)3 +2001-01-01T00:00:00Z \\(overdue\\) +shop.tries +\\{} +set to 7.*back to 50.*3: No instance has made it");
        assertThat(pawl("dump").err())
                .containsMatch(
                        "^pawl: The scheduled change 3 is overdue, and diff and apply will take it as made.*\n$");
        assertThat(pawl("schedule cancel 2").ok()).contains("the value that it has now stays");
        assertThat(pawl("schedule cancel 2").failed(1)).contains("No change with the id 2");
        assertThat(registry.bind(TRIES).get()).isEqualTo(7);
        assertThat(pawl("schedule").ok()).isEqualTo("No change is scheduled.\n");
        assertThat(pawl("list").ok()).doesNotContain("$pawl");
    }

    @Test
    void everyDryRunAndADeleteNameTheScheduledChangeThatWouldGo() throws Exception {
        registry.admin().edit().setRule(TRIES, ACME, 7).at(Schedules.day(1)).commit();
        String drops = "This drops the scheduled change 2";
        for (String write :
                List.of(SET + "9 --when tenant=acme", "rule remove shop.tries --when tenant=acme", "revert 1")) {
            assertThat(pawl(write + " --dry-run").ok()).contains(drops);
        }
        input = "tenant,shop.tries\nacme,9\n";
        assertThat(pawl("rule import - --dry-run").err()).contains(drops);
        input = "{pawlRules: 1, settings: {shop.tries: {version: '1.0', rules: [{when: {tenant: acme}, value: 9}]}}}";
        assertThat(pawl("apply - --dry-run").err()).contains(drops);
        assertThat(registry.catalog().schedule()).hasSize(1);

        registry.admin()
                .edit()
                .removeRule(TRIES, ACME)
                .setRule(TRIES, ACME, 7)
                .at(Schedules.day(1))
                .commit();
        assertThat(pawl("delete shop.tries").failed(1)).contains("would remove 0 rules and 1 scheduled change.");
        assertThat(pawl("delete shop.tries --yes").out()).contains("0 rules and 1 scheduled change");
    }

    @Test
    void aRevertCallsAScheduledChangeByItsId() throws Exception {
        pawl(SET + "99 --when tenant=acme --for 2h");
        assertThat(pawl("revert 2").out())
                .containsMatch("(?s)tenant=acme}: 99 -> 50.*replaced \\(change 2\\): at .* back to 50");
    }

    @Test
    void oneRevisionTakesManyTenantsTypedOrFromAColumn() throws Exception {
        assertThat(pawl(SET + "9 --each tenant=a,b --dry-run").ok())
                .containsMatch("(?s)tenant=a} = 3 -> 9.*tenant=b} = 3 -> 9");
        assertThat(pawl(SET + "9 --each", "tenant=Tenant\r\na\r\n\"b, Inc\"\r\n")
                        .ok())
                .startsWith("Revision 2: set shop.tries for 2 rules");
        assertThat(pawl(SET + "9 --each", "tenant=a\nb,c").failed(1)).contains("one tenant or several");
        assertThat(pawl(SET + "9 --each tenant=").failed(2)).contains("at least one value");
        pawl("rule remove shop.tries --each tenant=a,acme").ok();
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=\"b, Inc\"} = 9]");
    }

    @Test
    void badInputWritesNothing() throws Exception {
        assertThat(pawl(SET + "9 --for-version 1.0 --for 2h").failed(2)).contains("cannot be scheduled");
        assertThat(pawl(SET + "9 --percent 101 --by tenant").failed(1)).contains("from 0 to 100");
        assertThat(pawl(SET + "9 --percent 0.5 --by tenant").failed(1)).contains("whole number");
        assertThat(pawl(SET + "9 --percent 10").failed(2)).contains("--by");
        assertThat(pawl(SET + "9 --percent 10 --by host").failed(1)).contains("has no feature \"host\"");
        assertThat(pawl(SET + "9 --until 2099-01-01T09:00").failed(1)).contains("has no time zone");
        assertThat(pawl(SET + "9 --at 2001-01-01T09:00Z").failed(1)).contains("is in the past");
        assertThat(pawl(SET + "9 --for 2").failed(1)).contains("has no unit");
        assertThat(registry.catalog().revision()).isEqualTo(1);
    }

    @Test
    void aDumpCarriesSharesAndTimesAndNeverMakesAValueLast() throws Exception {
        registry.admin()
                .edit()
                .setRule(TRIES, ACME, 99)
                .until(Schedules.day(2))
                .setRule(TRIES, Context.of("tenant", "new"), 98)
                .lasting(Duration.ofHours(2))
                .setRule(TRIES, Context.empty().withShare("tenant", 10), 9)
                .setRule(TRIES, Context.empty(), 4)
                .at(Schedules.day(3))
                .until(Schedules.day(4))
                .commit();
        pawl("dump rules.yaml").ok();
        assertThat(pawl("diff rules.yaml").ok()).isEqualTo("The registry has what the file says.\n");
        try (Registry copy = Registry.open("jdbc:sqlite:" + folder.resolve("copy.db"))) {
            copy.declare(TRIES);
            assertThat(pawl("apply rules.yaml --db copy.db").exitCode()).isEqualTo(0);
            assertThat(copy.catalog().schedule().toString())
                    .isEqualTo(registry.catalog().schedule().toString());
            assertThat(pawl("dump --db copy.db").ok()).isEqualTo(Files.readString(folder.resolve("rules.yaml")));
        }
        Path file = folder.resolve("rules.yaml");
        Files.writeString(file, Files.readString(file).replace("99\n", "77\n").replace("share 10%", "share 50%"));
        assertThat(pawl("apply rules.yaml").exitCode()).isEqualTo(0);
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 77, {tenant=new} = 98, {50% by tenant} = 9]");
        assertThat(registry.catalog().schedule().toString()).contains("{tenant=acme} goes back to 50");
        Files.writeString(file, Files.readString(file).replace("2099-01-0", "2001-01-0"));
        assertThat(pawl("apply rules.yaml --prune").exitCode()).isEqualTo(0);
        assertThat(rules("shop.tries")).startsWith("[{tenant=acme} = 50, {tenant=new} = 98,");
        assertThat(registry.catalog().schedule()).hasSize(1);
    }

    @Test
    void aFileKeepsALaterChangeApartFromAnEnd() throws Exception {
        String file = """
        pawlRules: 1
        settings:
          shop.tries:
            version: "1.0"
            rules: [%s]
            "+timed": [{when: {tenant: acme}, %s: "2099-01-01T00:00:00Z"}]
        """;
        String lasting = "{when: {tenant: acme}, value: 500}";
        for (List<String> step : List.of(
                List.of(lasting, "value: 100, at", "[{tenant=acme} = 500]", "becomes 100"),
                List.of("", "value: 100, at", "[]", "becomes 100"),
                List.of(lasting, "remove: true, until", "[]", "becomes 500"),
                List.of(lasting, "value: 7, until", "[{tenant=acme} = 7]", "goes back to 500"),
                List.of(lasting.replace("500", "600"), "value: 7, until", "[{tenant=acme} = 7]", "goes back to 600"),
                List.of(lasting, "remove: true, until", "[]", "goes back to 500"))) {
            Files.writeString(folder.resolve("rules.yaml"), file.formatted(step.get(0), step.get(1)));
            Run applied = pawl("apply rules.yaml" + (step.get(2).equals("[]") ? " --prune" : ""));
            assertThat(applied.out()).doesNotContain("more than the file");
            assertThat(rules("shop.tries")).isEqualTo(step.get(2));
            assertThat(registry.catalog().schedule().toString())
                    .isEqualTo("[At 2099-01-01T00:00:00Z, shop.tries {tenant=acme} " + step.get(3) + ".]");
            pawl("diff rules.yaml").ok();
        }
    }

    @Test
    void aTemporaryValueFromAFileRemovesALastingRuleOnlyWithPrune() throws Exception {
        String file = """
        pawlRules: 1
        settings:
          shop.tries:
            version: "1.0"
            rules: []
            "+timed": [{when: {tenant: acme}, %s, until: "2099-01-01T00:00:00Z"}]
        """;
        for (String entry : List.of("value: 999", "value: 7", "remove: true", "value: 7")) {
            Files.writeString(folder.resolve("rules.yaml"), file.formatted(entry));
            assertThat(pawl("apply rules.yaml").out()).contains("has 1 more than the file");
            assertThat(rules("shop.tries"))
                    .isEqualTo(entry.startsWith("remove") ? "[]" : "[{tenant=acme} = " + entry.substring(7) + "]");
            assertThat(registry.catalog().schedule().toString()).endsWith(" 50.]");
            assertThat(pawl("apply rules.yaml").ok()).startsWith("Nothing to change.");
        }
        assertThat(pawl("diff rules.yaml").out()).containsMatch("50 from 2099\\S+ +removed at 2099");

        pawl("apply rules.yaml --prune");
        assertThat(registry.catalog().schedule().toString()).endsWith("{tenant=acme} is removed.]");
        pawl("diff rules.yaml").ok();
    }

    @Test
    void aFileThatHasTheValueInForceStillDecidesWhetherItLasts() throws Exception {
        String file = "{pawlRules: 1, settings: {shop.tries: {version: \"1.0\", %s}}}";
        Files.writeString(
                folder.resolve("temporary.yaml"),
                file.formatted(
                        "rules: [], +timed: [{when: {tenant: acme}, value: 50, until: '2099-01-01T00:00:00Z'}]"));
        assertThat(pawl("apply temporary.yaml").ok()).contains("has 1 more than the file");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 50]");
        assertThat(registry.catalog().schedule()).isEmpty();

        pawl(SET + "99 --when tenant=acme --for 2h");
        Files.writeString(folder.resolve("lasting.yaml"), file.formatted("rules: [{when: {tenant: acme}, value: 99}]"));
        assertThat(pawl("diff lasting.yaml").out()).containsMatch("~ .* 50 from \\S+ +no end");
        assertThat(pawl("apply lasting.yaml").out()).contains("changed 1");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=acme} = 99]");
        assertThat(registry.catalog().schedule()).isEmpty();
        pawl("diff lasting.yaml").ok();
    }

    @Test
    void aFileThatChangesASaltSaysSo() throws Exception {
        pawl(SET + "9 --percent 20 --by tenant --salt staging");
        pawl("dump rules.yaml").ok();
        assertThat(pawl(SET + "9 --percent 10 --by tenant --salt live").err())
                .contains("gets the salt live in place of staging");
        assertThat(pawl(SET + "9 --percent 20 --by tenant").err()).doesNotContain("salt");

        assertThat(pawl("diff rules.yaml").out()).contains("9 with the salt live, not staging");
        for (String command : List.of("apply rules.yaml --dry-run", "apply rules.yaml")) {
            assertThat(pawl(command).err()).contains("some that were inside it may now be outside");
        }
        assertThat(pawl("revert " + registry.catalog().revision()).err())
                .contains("gets the salt live in place of staging");
    }

    @Test
    void aDiffTellsOneScheduledShareFromAnother() throws Exception {
        pawl(SET + "9 --percent 20 --by tenant --salt staging --at 2099-01-01T00:00Z");
        assertThat(pawl("dump rules.yaml").ok()).contains("and 1 scheduled change to rules.yaml");

        pawl(SET + "9 --percent 20 --by tenant --salt live --at 2099-01-01T00:00Z");
        assertThat(pawl("diff rules.yaml").out()).contains("9 with the salt live, not staging from 2099");
        pawl(SET + "9 --percent 10 --by tenant --salt staging --at 2099-01-01T00:00Z");
        assertThat(pawl("diff rules.yaml").out()).containsMatch("20%.* 9 for .*10%.* from 2099");
    }

    @Test
    void aNarrowingIsRefusedForTheValueThatComesBack() throws Exception {
        pawl(SET + "5 --when tenant=acme --for 2h");
        assertThat(pawl("type shop.tries int[0..20] --version 1.1").failed(1))
                .contains("the value that comes back with the scheduled change 2, {tenant=acme} = 50");
    }

    @Test
    void movingAnEndInADumpKeepsWhatOldCodeGetsBack() throws Exception {
        Declaration<Integer> millis = Declaration.of("shop.tries", SettingType.INT32, 3_000)
                .features("region", "tenant")
                .version("2.0")
                .history(TRIES)
                .conversion("2.0", "times 1000");
        registry.declare(millis);
        registry.admin().setRule(millis, ACME, 5_000);
        registry.admin().setRule(millis, ACME, 5_500);
        registry.admin()
                .edit()
                .setRule(millis, ACME, 90_000)
                .until(Schedules.day(1))
                .commit();
        Files.writeString(folder.resolve("rules.yaml"), pawl("dump").ok().replace("2099-01-01", "2099-01-02"));
        assertThat(pawl("apply rules.yaml").exitCode()).isEqualTo(0);

        Schedules.makeDue(url, 2);
        try (Registry instance = Registry.open(url)) {
            assertThat(List.of(
                            instance.bind(millis).get(ACME),
                            instance.bind(TRIES).get(ACME)))
                    .isEqualTo(List.of(5_500, 5));
        }
    }

    @Test
    void diffAndApplyAgreeOnAWindowWithTheLastingValue() throws Exception {
        Files.writeString(folder.resolve("rules.yaml"), """
                pawlRules: 1
                settings:
                  shop.tries:
                    version: "1.0"
                    rules: [{when: {tenant: acme}, value: 50}]
                    "+timed": [{when: {tenant: acme}, value: 50, at: "2099-01-01T00:00:00Z", until: "2099-01-02T00:00:00Z"}]
                """);
        assertThat(pawl("diff rules.yaml").out()).contains("50 from 2099-01-01");
        assertThat(pawl("apply rules.yaml --prune").exitCode()).isEqualTo(0);
        assertThat(pawl("diff rules.yaml").ok()).isEqualTo("The registry has what the file says.\n");
        assertThat(pawl("apply rules.yaml --prune").ok()).isEqualTo("Nothing to change.\n");
    }

    @Test
    void aScheduledRemovalGoesWithItsFeature() throws Exception {
        Context eu = Context.of("region", "eu");
        registry.admin().edit().setRule(TRIES, eu, 5).at(Schedules.day(1)).commit();
        registry.admin().edit().removeRule(TRIES, eu).at(Schedules.day(2)).commit();
        registry.admin().edit().cancelScheduled("2").commit();
        registry.admin().changeFeatures(TRIES.name(), List.of("tenant"), "1.1");
        assertThat(registry.catalog().schedule()).isEmpty();
        pawl("dump rules.yaml").ok();
        assertThat(pawl("diff rules.yaml").ok()).isEqualTo("The registry has what the file says.\n");
    }

    @Test
    void aScheduledChangeHasNothingToWaitForAndADryRunNamesItsTimes() throws Exception {
        assertThat(pawl(SET + "6 --at 2099-01-01T00:00Z --wait").failed(2)).contains("nothing to --wait for");
        assertThat(pawl(SET + "6 --at 2099-01-01T00:00Z --for 1h --dry-run").ok())
                .contains("would be made at 2099-01-01T00:00:00Z, and would end after 1h");
    }

    @Test
    void aShareMayBeWrittenByHandAndAnImportChangesBothSidesOfARelation() throws Exception {
        Files.writeString(folder.resolve("rules.yaml"), """
                pawlRules: 1
                settings:
                  shop.tries:
                    version: "1.0"
                    rules:
                      - {when: {}, share: {by: tenant, percent: 10}, value: 9}
                """);
        assertThat(pawl("apply rules.yaml --prune").exitCode()).isEqualTo(0);
        assertThat(pawl("apply rules.yaml").ok()).isEqualTo("Nothing to change.\n");
        registry.declare(Declaration.of("shop.least", SettingType.INT32, 1)
                .features("tenant")
                .atMost("shop.tries"));
        assertThat(pawl("rule set shop.least 5").failed(1))
                .contains("shop.least is 5 by the rule for everyone, and shop.tries is 3 by default");
        input = "shop.least=5\nshop.tries=5\n";
        assertThat(pawl("rule import - --format properties --for 1h").out()).contains("shop.least {} is removed");
        assertThat(pawl("show shop.least").ok()).contains("must be at most shop.tries");
        assertThat(pawl("show shop.tries").ok()).containsMatch("relations +shop.least must be at most shop.tries");
    }
}
