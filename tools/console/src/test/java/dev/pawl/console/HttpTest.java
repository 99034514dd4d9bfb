package dev.pawl.console;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.LocalSource;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.console.internal.Drafts;
import dev.pawl.console.internal.Request;
import dev.pawl.console.internal.Response;
import dev.pawl.console.internal.Site;
import dev.pawl.console.internal.Visitor;
import dev.pawl.matrix.ClientRow;
import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import dev.pawl.testing.Postgres;
import dev.pawl.version.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HttpTest extends ConsoleTestBase {
    private static final List<String> PAGES = List.of(
            "",
            "setting?name=shop.retries",
            "rules?value=acme",
            "history",
            "revision?number=1",
            "fleet",
            "matrix",
            "schedule",
            "style.css");
    private static final List<String> FORMS =
            List.of("edit?name=shop.retries", "revert?number=1", "client", "clear?value=acme");
    private static final List<String> WRITES =
            List.of("edit", "review", "save", "revert", "clientReview", "client", "cancel", "clear");
    /** It has the fields of every write. */
    private static final String FORM =
            "name=shop.retries&revision=1&control=LINE&value=7&number=1&type=app&current=3&preferred=2&earliest=1";

    private final HttpClient client =
            HttpClient.newBuilder().followRedirects(HttpClient.Redirect.NORMAL).build();

    private HttpResponse<String> get(String page) throws Exception {
        return client.send(
                HttpRequest.newBuilder(console.uri().resolve(page)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpResponse<String> post(String page, String form) throws Exception {
        return client.send(
                HttpRequest.newBuilder(console.uri().resolve(page))
                        .POST(HttpRequest.BodyPublishers.ofString(form))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    private String csrf() throws Exception {
        return "&csrf="
                + Pattern.compile("name=\"csrf\" value=\"(\\w+)")
                        .matcher(get("client").body())
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
    }

    private String statusFor(String host, String method, String page, String form) throws IOException {
        try (Socket socket = new Socket(
                InetAddress.getByName(console.uri().getHost()), console.uri().getPort())) {
            socket.getOutputStream()
                    .write((method + " " + console.uri().getPath() + page + " HTTP/1.1\r\nHost: " + host
                                    + "\r\nContent-Length: " + form.length() + "\r\n\r\n" + form)
                            .getBytes(UTF_8));
            return new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9);
        }
    }

    @Test
    void nothingIsReachedWithoutTheTokenOrWithAWrongHost() throws Exception {
        String form = FORM + csrf();
        String wrongHost = "shop.example:" + console.uri().getPort();
        for (String page : Stream.concat(PAGES.stream(), FORMS.stream()).toList()) {
            assertThat(get(page).statusCode()).isEqualTo(200);
            assertThat(statusFor(wrongHost, "GET", page, "")).isEqualTo("403");
            for (String token : List.of("/", "/" + "0".repeat(32) + "/")) {
                HttpResponse<String> refused = get(token + page);
                assertThat(refused.statusCode() + refused.body())
                        .isEqualTo("403Open the whole address that the console printed when it started.\n");
            }
        }
        for (String write : WRITES) {
            assertThat(post("/" + write, form).statusCode()).isEqualTo(403);
            assertThat(statusFor(wrongHost, "POST", write, form)).isEqualTo("403");
        }
        assertThat(registry.catalog().revision()).isEqualTo(1);
        assertThat(statusFor("localhost:" + console.uri().getPort(), "POST", "save", form))
                .isEqualTo("303");
        assertThat(rulesOf("shop.retries")).isEqualTo("[{} = 7]");
    }

    @Test
    void aBrowserGetsItsRefusalAsAPageThatGivesNoAddressAway() throws Exception {
        HttpResponse<String> refused = client.send(
                HttpRequest.newBuilder(console.uri().resolve("/"))
                        .header("Accept", "text/html,*/*")
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(refused.statusCode()).isEqualTo(403);
        assertThat(refused.headers().firstValue("Content-Type")).hasValue("text/html; charset=utf-8");
        assertThat(refused.body()).contains("<p>Open the whole address that the console printed when it started.</p>");
        assertThat(refused.body()).doesNotContain(console.uri().getPath());
    }

    @Test
    void aWriteNeedsAPostWithTheCsrfTokenAndOfBoundedSize() throws Exception {
        for (String write : WRITES) {
            assertThat(post(write, FORM).statusCode()).isEqualTo(403);
            assertThat(post(write, FORM + "&csrf=" + "0".repeat(32)).statusCode())
                    .isEqualTo(403);
            get(write + "?" + FORM + csrf());
        }
        String form = FORM + csrf() + "&padding=";
        assertThat(post("save", form + "x".repeat(Site.LARGEST_REQUEST + 1 - form.length()))
                        .statusCode())
                .isEqualTo(413);
        assertThat(registry.catalog().revision()).isEqualTo(1);
        assertThat(post("save", form + "x".repeat(Site.LARGEST_REQUEST - form.length()))
                        .uri()
                        .toString())
                .endsWith("revision?number=2");
    }

    @Test
    void aReadOnlyConsoleHidesEveryEdit() throws Exception {
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "5")
                .setClient(ClientRow.of("app", "3", "2", "1"))
                .commit();
        console.close();
        console = ConsoleServer.startReadOnly(registry, 0);
        for (String page : Stream.concat(
                        PAGES.stream(), Stream.of("revision?number=2", "setting?name=shop.retries&f.tenant=acme"))
                .toList()) {
            assertThat(get(page).body()).doesNotContainMatch("method=\"post\"|/(edit|revert|client|cancel|clear)\\b");
        }
        for (String page : FORMS) {
            assertThat(get(page).statusCode()).isEqualTo(403);
        }
        Visitor reader = new Visitor("/", null, true, "known", Map.of(), new Drafts(), "", "");
        for (String write : WRITES) {
            assertThat(new Site(registry)
                            .answer(new Request("POST", write, Map.of("csrf", List.of("known")), reader))
                            .body())
                    .contains("This console is read-only");
        }
    }

    @Test
    void markupStaysTextWhereverItComesFrom() throws Exception {
        String markup = "\"'></textarea><img src=x>";
        String encoded = URLEncoder.encode(markup, UTF_8);
        try (Registry marked = Registry.builder()
                .url(url)
                .instanceName(markup)
                .context(Context.of("tenant", markup))
                .overridesFrom(LocalSource.of(markup, Map.of("shop.text", "x")))
                .open()) {
            marked.bind(setting("shop.text", "str", markup).description(markup));
            marked.bind(setting("shop.lines", "Sequence<str>", "[]"));
            long revision = registry.admin()
                    .by(markup)
                    .because(markup)
                    .edit()
                    .setRule("shop.text", Context.of("tenant", markup), markup + "!")
                    .setRule(
                            "shop.lines",
                            Context.empty(),
                            SettingType.sequenceOf(SettingType.STR).write(List.of(markup)))
                    .setClient(ClientRow.of(markup, "3", "2", "1"))
                    .commit()
                    .orElseThrow();
            await(
                    "the report",
                    () -> registry.fleet().instances().stream()
                            .anyMatch(each -> each.name().equals(markup) && each.revision() == revision));
            List<HttpResponse<String>> pages = new ArrayList<>();
            for (String page : List.of(
                    "",
                    "?q=" + encoded,
                    "setting?name=shop.text&f.tenant=" + encoded,
                    "setting?name=" + encoded,
                    "rules?value=" + encoded,
                    "clear?value=" + encoded,
                    "history?value=" + encoded + "&author=" + encoded,
                    "setting?name=shop.text&asOf=" + encoded,
                    "history",
                    "revision?number=" + revision,
                    "revert?number=" + revision,
                    "fleet",
                    "matrix",
                    "client?type=" + encoded,
                    "edit?name=shop.text",
                    "edit?name=shop.lines")) {
                pages.add(get(page));
            }
            pages.add(post(
                    "review",
                    "name=shop.text&revision=0&control=LINE&value=" + encoded + "&f.tenant=" + encoded + csrf()));
            pages.add(post("review", "name=shop.retries&revision=0&control=LINE&value=" + encoded + csrf()));
            for (HttpResponse<String> page : pages) {
                assertWithMessage(page.uri().toString()).that(page.body()).contains("&lt;img src=x");
                assertThat(page.body()).doesNotContain("<img");
                assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                        .startsWith("default-src 'none';");
            }
        }
    }

    @Test
    void noPageHasAValueFromBeforeASettingTurnedSecret() throws Exception {
        registry.declare(Declaration.of("shop.key", SettingType.STR, "hunter1"));
        long revision = registry.admin()
                .edit()
                .setRule("shop.key", Context.empty(), "hunter2")
                .commit()
                .orElseThrow();
        registry.admin().removeRule("shop.key", Context.empty());
        assertThat(registry.declare(
                                Declaration.secret("shop.key", SettingType.STR).version("2.0"))
                        .outcome())
                .isEqualTo(Outcome.UPGRADED);
        for (String page : List.of(
                "",
                "setting?name=shop.key",
                "history",
                "revision?number=" + revision,
                "revert?number=" + (revision + 1),
                "edit?name=shop.key")) {
            assertThat(get(page).body()).contains("shop.key");
            assertThat(get(page).body()).doesNotContain("hunter");
        }
    }

    @Test
    void aValueThatWasTypedBeforeAConversionIsNotSaved() throws Exception {
        registry.declare(setting("shop.tenths", "int", "30")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10"));
        assertThat(post("save", FORM + "&version=1.0" + csrf()).body()).contains("has moved on to version 2.0");
        assertThat(rulesOf("shop.tenths")).isEqualTo("[]");
    }

    @Test
    void aFormThatComesTwiceIsSavedOnce() throws Exception {
        String form = FORM + "&ends=2h&once=1234" + csrf();
        FutureTask<HttpResponse<String>> first = new FutureTask<>(() -> post("save", form));
        new Thread(first).start();
        for (HttpResponse<String> answer : List.of(post("save", form), first.get())) {
            assertThat(answer.uri().toString()).endsWith("revision?number=2");
        }
        assertThat(registry.catalog().revision()).isEqualTo(2);
    }

    @Test
    void aLargeValueInCyrillicIsTaken() throws Exception {
        registry.declare(setting("shop.text", "str", ""));
        String value = "ж".repeat(350_000);
        String review = post(
                        "review",
                        "name=shop.text&revision=2&control=TEXT&value=" + URLEncoder.encode(value, UTF_8) + csrf())
                .uri()
                .getQuery();
        post("save", review + "&revision=2" + csrf());
        assertThat(rulesOf("shop.text").equals("[{} = " + value + "]")).isTrue();
    }

    @Test
    void everyPageNamesItsRegistryAndItsLabelAndThePathNeedsNoLastSlash() throws Exception {
        try (Registry remote = Registry.open(Database.POSTGRES.newUrl(folder) + "&password=hunter2")) {
            console.close();
            console = ConsoleServer.start(remote, 0, "production");
            for (String page :
                    List.of(console.uri().getPath().replaceFirst("/$", ""), "history", "nowhere", "setting?name=x")) {
                assertThat(get(page).body()).containsMatch("(?s)>production</b>\\s+jdbc:postgresql://localhost:\\d+/");
                assertThat(get(page).body()).doesNotContain("hunter2");
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET / HT", "POST %ssave HTTP/1.1\r\nHost: %s\r\nContent-Length: 99\r\n\r\nna"})
    void aClientThatStopsSendingIsCutOff(String start) throws Exception {
        console.close();
        console = ConsoleServer.start(registry, 0, false, "", Duration.ofMillis(200));
        try (Socket socket = new Socket(
                InetAddress.getByName(console.uri().getHost()), console.uri().getPort())) {
            socket.setSoTimeout(60_000);
            socket.getOutputStream()
                    .write(start.formatted(
                                    console.uri().getPath(), console.uri().getAuthority())
                            .getBytes(UTF_8));
            assertThat(socket.getInputStream().read()).isEqualTo(-1);
        }
    }

    @Test
    void theListHasTheValueInForceAndTheHistoryTheSameWords() throws Exception {
        registry.declare(setting("shop.banner", "Optional<str>", "hello"));
        registry.admin()
                .edit()
                .setRule("shop.retries", Context.empty(), "8")
                .setRule("shop.retries", ACME, "9")
                .setRule("shop.banner", ACME, "null")
                .commit();
        assertThat(get("").body())
                .containsMatch("(?s)shop.retries.*<code>8</code>.*set by a rule.*Exceptions\" class=\"number\">1<");
        assertThat(get("history").body())
                .containsMatch("(?s)<code>no value<.*takes a whole number from 0 to 10, with the default 3");
        assertThat(get("history").body()).doesNotContainMatch("Optional|int\\[");
    }

    @Test
    void longListsArePaged() throws Exception {
        Edit edit = registry.admin().edit();
        IntStream.range(100, 160).forEach(n -> edit.setRule("shop.retries", Context.of("tenant", "t" + n), "1"));
        edit.commit();
        assertThat(get("setting?name=shop.retries").body())
                .containsMatch("(?s)<b>t149.*1 to 50 of 60.*name=shop.retries&amp;page=2");
        String second = get("setting?name=shop.retries&page=2").body();
        assertThat(second).containsMatch("(?s)<b>t150.*51 to 60 of 60");
        assertThat(second).doesNotContain("<b>t149");
        assertThat(get("revision?number=2&page=3").body()).contains("51 to 60 of 60");
    }

    @Test
    void withTheDatabaseDownEachPageSaysSo() throws Exception {
        try (Postgres server = new Postgres(folder.resolve("postgres"));
                Registry remote = Registry.builder()
                        .url(server.newUrl())
                        .timeout(Duration.ofSeconds(2))
                        .open()) {
            console.close();
            console = ConsoleServer.start(remote, 0);
            server.stop();
            for (String page : PAGES.subList(0, PAGES.size() - 1)) {
                HttpResponse<String> response = get(page);
                assertThat(response.statusCode()).isEqualTo(503);
                assertThat(response.body()).contains("The registry is not available");
            }
        }
    }

    @Test
    void aRevertAcrossAConversionShowsTheValueThatItWillStore() throws Exception {
        registry.admin().setRule("shop.retries", ACME, "9");
        long revision = registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "6")
                .commit()
                .orElseThrow();
        registry.declare(setting("shop.tenths", "int", "30")
                .version("2.0")
                .history(RETRIES)
                .conversion("2.0", "times 10"));
        assertThat(get("revert?number=" + revision).body()).containsMatch("(?s)shop.tenths.*<code>60<.*<code>90<");
    }

    @Test
    void aVeryLargeRevisionSaysWhatWasNotChecked() throws Exception {
        Edit edit = registry.admin().edit();
        IntStream.rangeClosed(0, 2_000).forEach(n -> edit.setRule("shop.retries", Context.of("tenant", "t" + n), "1"));
        String page = "revision?number=" + edit.commit().orElseThrow();
        await("the instance", () -> get(page).body().contains("Every instance has caught up."));
        assertThat(get(page).body()).contains("too large to check");
    }

    @Test
    void anUnexpectedFailureGetsAPageAndAnEntryInTheLog() {
        try (Logs logs = new Logs()) {
            // No server passes a field without a value.
            Response response = new Site(registry)
                    .answer(new Request(
                            "GET",
                            "setting",
                            Map.of("name", List.of()),
                            new Visitor("/", null, false, "", Map.of(), new Drafts(), "", "")));
            assertThat(response.status()).isEqualTo(500);
            assertThat(logs.containing("page /setting has failed")).hasSize(1);
        }
    }

    @Test
    void aLargeReviewShowsWhatIsReplacedAndWhatIsDropped() throws Exception {
        registry.admin()
                .edit()
                .setRule("shop.retries", ACME, "9")
                .lasting(Duration.ofHours(2))
                .commit();
        String tenants = IntStream.range(0, 25).mapToObj(i -> "site+" + i + ",").collect(joining());
        assertThat(get("review?name=shop.retries&revision=2&control=LINE&value=5&f.tenant=" + tenants + "acme")
                        .body())
                .containsMatch(
                        "(?s)^(?!.*taken as one name).*<del><code>9</code>.*in place of any rule.*site 24.*This drops the scheduled change 2:");
    }

    @Test
    void aReviewNamesEachDroppedEndOnceAndFoldsALongList() throws Exception {
        List<String> tenants = IntStream.range(0, 12).mapToObj(i -> "site" + i).toList();
        Edit edit = registry.admin().edit();
        tenants.forEach(tenant ->
                edit.setRule("shop.retries", Context.of("tenant", tenant), "9").lasting(Duration.ofHours(2)));
        edit.commit();
        String review = "review?name=shop.retries&revision=2&control=LINE&value=5&f.tenant=";

        String page = get(review + String.join(",", tenants)).body();
        assertThat(Pattern.compile("drops").matcher(page).results().count()).isEqualTo(12);
        assertThat(page).contains("<summary>2 more warnings</summary>");
        assertThat(get(review + "site0&ends=1h").body())
                .containsMatch("There is a schedule already. At .*site0.* is removed");
    }

    @Test
    void aRevertNamesTheShareThatIsThereNow() throws Exception {
        for (int percent : List.of(10, 30, 60)) {
            registry.admin().setRule("shop.retries", Context.empty().withShare("tenant", percent), "5");
        }
        assertThat(get("revert?number=3").body()).contains("{60% by tenant} has 5, and goes");
    }
}
