package dev.pawl.benchmarks;

import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * What a review and a wait cost in a large fleet. The reports are copies of a real one, each with a host of its own. A
 * figure is the median of 5, each on a newly opened registry, with no time spent waiting.
 */
final class FleetAnswers {
    private static final int INSTANCES = 1_000;
    private static final int RULES = 100_000;
    private static final int ROUNDS = 5;
    private static final Declaration<Integer> LIMIT =
            Declaration.of("shop.limit", SettingType.INT32, 0).features("environment", "host", "tenant");

    private FleetAnswers() {}

    static void run(Report report, Path folder) throws Exception {
        measure(report, "SQLite", "jdbc:sqlite:" + folder.resolve("answers.db"));
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            measure(report, "PostgreSQL", Servers.newUrl(server, "answers"));
        }
    }

    private static void measure(Report report, String kind, String url) throws Exception {
        Samples review = new Samples();
        Samples wait = new Samples();
        Samples waitForAll = new Samples();
        try (Registry web = Registry.builder()
                        .url(url)
                        .instanceName("web-0")
                        .context(Context.of("environment", "prod").with("host", "web-0"))
                        .open();
                Connection connection = DriverManager.getConnection(url)) {
            Edit all = web.admin().edit();
            for (int tenant = 0; tenant < RULES; tenant++) {
                all.setRule(LIMIT, Context.of("tenant", "t" + tenant), tenant);
            }
            web.bind(LIMIT);
            web.bind(LiveShopConfig.SETTING_GROUP);
            EditResult imported = all.commitAndReport();
            for (int round = 0; round < ROUNDS; round++) {
                copyReport(web, connection);
                time(waitForAll, url, operator -> operator.fleet().await(imported, Duration.ZERO));
            }
            for (int round = 0; round < ROUNDS; round++) {
                EditResult made = web.admin()
                        .edit()
                        .setRule(LIMIT, Context.empty(), round + 1)
                        .commitAndReport();
                copyReport(web, connection);
                // A new registry for each, as the command has, so that it reads every report.
                time(
                        review,
                        url,
                        operator ->
                                operator.fleet().review(operator.admin().edit().setRule(LIMIT, Context.empty(), -1)));
                time(wait, url, operator -> operator.fleet().await(made, Duration.ZERO));
            }
        }
        String size = " among 1,000 instances and 100,000 rules, " + kind;
        report.row("a review of one rule" + size, review.median(), "ms").atMost(1_000);
        report.row("a wait for one rule" + size, wait.median(), "ms").atMost(1_000);
        report.row("a wait for the import of all rules" + size, waitForAll.median(), "ms")
                .atMost(1_000);
    }

    private static void time(Samples samples, String url, Function<Registry, Arrival> question) throws Exception {
        try (Registry operator = Registry.open(url)) {
            samples.time(() -> Report.check(question.apply(operator).reached().size(), INSTANCES));
        }
    }

    private static void copyReport(Registry web, Connection connection) throws SQLException {
        try (Statement clear = connection.createStatement();
                PreparedStatement copy = connection.prepareStatement(
                        "INSERT INTO pawl_instance SELECT ?, edition, revision, stamp, seen_millis, REPLACE(body, 'web-0', ?) FROM pawl_instance WHERE id NOT LIKE 'copy%'")) {
            clear.execute("DELETE FROM pawl_instance WHERE id LIKE 'copy%'");
            while (web.fleet()
                    .awaitReaders(List.of(), Duration.ofMinutes(1))
                    .reached()
                    .isEmpty()) {
                Thread.onSpinWait();
            }
            connection.setAutoCommit(false);
            for (int i = 1; i < INSTANCES; i++) {
                copy.setString(1, "copy" + i);
                copy.setString(2, "web-" + i);
                copy.executeUpdate();
            }
            connection.commit();
            connection.setAutoCommit(true);
        }
    }
}
