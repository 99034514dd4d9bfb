package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.pawl.Context;
import dev.pawl.Fleet;
import dev.pawl.Registry;
import dev.pawl.console.ConsoleServer;
import dev.pawl.internal.json.Json;
import dev.pawl.testing.RandomFleet;
import java.io.IOException;
import java.io.InputStream;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** What the command and the console say of an instance is what that instance reads. */
class ReadingsIT extends CommandTestBase {
    private static final String WAIT = " --wait --timeout 2m";

    @Test
    void everyAnswerAgreesWithRandomInstances() throws Exception {
        try (RandomFleet fleet = new RandomFleet(7, 4, url, registry);
                ConsoleServer console = ConsoleServer.start(registry, 0)) {
            int turn = 0;
            for (Map.Entry<String, List<RandomFleet.Bound>> setting : fleet.settings.entrySet()) {
                String name = setting.getKey();
                List<RandomFleet.Bound> bound = setting.getValue();
                RandomFleet.Write write = fleet.nextWrite(name);
                Context asked = write.conditions();
                String when = Json.ofStrings(asked.toMap()).toString();
                String command =
                        "rule " + (write.value() == null ? "remove " + name : "set " + name + " " + write.value())
                                + " --json --when-json " + when;

                Json review = pawl(command + " --dry-run").json().get("review");
                assertThat(read(bound, asked)).containsAtLeastEntriesIn(said(review, "before"));
                Json arrival = Json.parse(pawl(command + WAIT).out()).get("arrival");
                Map<String, Optional<String>> read = read(bound, asked);
                assertThat(said(arrival, "value")).isNotEmpty();
                assertThat(said(arrival, "value")).isEqualTo(said(review, "value"));
                assertThat(read).containsAtLeastEntriesIn(said(arrival, "value"));
                assertThat(said(
                                pawl("get " + name + " --explain --json --when-json " + when)
                                        .json(),
                                "value"))
                        .isEqualTo(read);
                assertThat(shown(
                                console,
                                "setting?name=" + name + "&when="
                                        + Base64.getUrlEncoder().encodeToString(when.getBytes(UTF_8))))
                        .isEqualTo(read);
                assertThat(shown(
                                console, "revision?number=" + registry.catalog().revision()))
                        .isEqualTo(said(arrival, "value"));
                for (int asks = 0; asks < 2; asks++) {
                    RandomFleet.Bound one = bound.get(turn++ % bound.size());
                    Run run = pawl("get " + name + " --instance " + one.instance());
                    assertThat(run.exitCode() + run.out())
                            .isEqualTo(one.reads(Context.empty())
                                    .map(value -> "0" + value + "\n")
                                    .orElse("1"));
                }
            }
        }
    }

    @Test
    void aHiddenChangeAndAMistypedConditionAreNotCalledReached() throws Exception {
        try (Registry web = Registry.builder()
                .url(url)
                .instanceName("web-1")
                .context(Context.of("region", "europe"))
                .open()) {
            web.bind(TRIES);
            await("the report", () -> !registry.fleet().instances().isEmpty());
            registry.admin().setRule(TRIES, Context.of("region", "europe"), 20);
            String hidden =
                    "The rule {region=europe} = 20 of shop.tries has a higher priority than {}, and hides the change on web-1.";

            assertThat(pawl("rule set shop.tries 5 --dry-run").ok())
                    .startsWith("Nothing was written. No instance reports that it would read this.\n" + hidden);
            assertThat(rules("shop.tries")).doesNotContain("= 5]");
            assertThat(pawl("rule set shop.tries 5" + WAIT).ok())
                    .contains("No instance reports that it reads this.\n" + hidden);
            assertThat(pawl("get shop.tries --instance web-1").ok()).isEqualTo("20\n");
            assertThat(pawl("rule set shop.tries 5 --when region=eu" + WAIT).ok())
                    .contains(
                            "No instance reports that it reads this.\nNo instance has {region=eu}. They have {region=europe}.");
            assertThat(pawl("revert 2 --dry-run").ok()).contains("shop.tries 1.0 {region=europe} = 20 -> 5 on web-1.");
            assertThat(pawl("rule remove shop.tries --dry-run --wait").failed(2))
                    .contains("nothing to --wait for");
            assertThat(pawl("get shop.tries --instance web-2").failed(1))
                    .contains("These do: web-1.\n  " + Fleet.UNSEEN);
            assertThat(registry.catalog().revision()).isEqualTo(4);
        }
    }

    private static Map<String, Optional<String>> read(List<RandomFleet.Bound> bound, Context context) {
        return bound.stream().collect(toMap(RandomFleet.Bound::instance, each -> each.reads(context)));
    }

    private static Map<String, Optional<String>> said(Json answer, String key) {
        Map<String, Optional<String>> said = new HashMap<>();
        for (Json reading : answer.get("readings").asArray()) {
            reading.get("instances")
                    .asStrings()
                    .forEach(name -> said.put(name, reading.find(key).map(Json::toString)));
        }
        return said;
    }

    private static Map<String, Optional<String>> shown(ConsoleServer console, String page) throws IOException {
        Map<String, Optional<String>> shown = new HashMap<>();
        try (InputStream html = console.uri().resolve(page).toURL().openStream()) {
            Pattern.compile("(?s)data-label=\"Reads\">\\s*<code>(.*?)</code>(.*?)</tr>")
                    .matcher(new String(html.readAllBytes(), UTF_8))
                    .results()
                    .forEach(row -> Pattern.compile("chip live\">(.*?)<")
                            .matcher(row.group(2))
                            .results()
                            .forEach(name -> shown.put(
                                    name.group(1),
                                    Optional.of(row.group(1)).filter(value -> !value.equals("not known")))));
        }
        return shown;
    }
}
