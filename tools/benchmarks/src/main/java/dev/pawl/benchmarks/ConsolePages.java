package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.console.ConsoleServer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The slowest of 18 pages of the console over HTTP, on a registry with 10,000 settings and 100,000 rules on one. A
 * page's time is the median of 11, after 5 to warm up. The revert of a revision that is not the latest is not among
 * them: its full review takes seconds for 100,000 rules.
 */
final class ConsolePages {
    private static final int WARM_UP = 5;
    private static final int RUNS = 11;
    private static final List<String> PAGES = List.of(
            "",
            "?page=200",
            "?q=number+9",
            "setting?name=shop.byTenant&f.tenant=tenant-7",
            "setting?name=shop.byTenant&page=2000",
            "rules?value=tenant-7",
            "edit?name=shop.byTenant",
            "history",
            "history?before=4",
            "history?value=tenant-7",
            "revision?number=3",
            "revert?number=3",
            "review?name=shop.byTenant&revision=3&control=LINE&value=5&f.tenant=tenant-7",
            "review?name=shop.byTenant&revision=3&control=LINE&value=5&ends=2h&f.tenant="
                    + IntStream.range(0, 20).mapToObj(i -> "new-" + i).collect(joining(",")),
            "review?name=shop.byTenant&revision=3&control=LINE&value=5&percent=10&by=tenant",
            "schedule",
            "fleet",
            "matrix");

    private ConsolePages() {}

    static void run(Report report, Path folder) throws Exception {
        measure(report, "SQLite", "jdbc:sqlite:" + folder.resolve("console.db"));
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", Servers.newUrl(server, "console"));
        }
    }

    private static void measure(Report report, String kind, String url) throws Exception {
        try (Registry instance = Registry.open(url);
                Registry operator = Registry.open(url);
                ConsoleServer console = ConsoleServer.start(operator, 0)) {
            LiveShopConfig.bind(instance);
            instance.bind(SettingGroup.of(
                    "many",
                    IntStream.range(0, 10_000)
                            .mapToObj(i -> Declaration.of("many.setting" + i, SettingType.INT32, i)
                                    .description("The setting with the number " + i))
                            .toList()));
            new Tenants(100_000).setRules(operator, "shop.byTenant");
            Report.check(
                    operator.fleet()
                            .awaitReaders(List.of(), Duration.ofMinutes(1))
                            .reached()
                            .size(),
                    1);
            HttpClient client = HttpClient.newHttpClient();
            double slowest = 0;
            for (String page : PAGES) {
                HttpRequest request =
                        HttpRequest.newBuilder(URI.create(console.uri() + page)).build();
                Samples samples = new Samples();
                for (int run = 0; run < WARM_UP + RUNS; run++) {
                    (run < WARM_UP ? new Samples() : samples)
                            .time(() -> Report.check(
                                    client.send(request, HttpResponse.BodyHandlers.ofString())
                                            .statusCode(),
                                    200));
                }
                System.err.printf(Locale.ROOT, "  %s, /%s: %.0f ms%n", kind, page, samples.median());
                slowest = Math.max(slowest, samples.median());
            }
            report.row("the console's slowest page, " + kind, slowest, "ms").atMost(200);
        }
    }
}
