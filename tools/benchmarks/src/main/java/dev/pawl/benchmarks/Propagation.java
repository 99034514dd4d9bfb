package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Registry;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.postgresql.PGConnection;

/**
 * The time from the start of a write until another process says, over a pipe, that it has the new value. It makes 500
 * writes. PostgreSQL runs on loopback, with fsync on.
 */
final class Propagation {
    private static final int WARM_UP = 100;
    private static final int WRITES = 500;
    private static final Duration POLL = Duration.ofMillis(100);

    private interface Write {
        void run(int value) throws Exception;
    }

    private Propagation() {}

    static void run(Report report, Path folder) throws Exception {
        try (EmbeddedPostgres server = Servers.durablePostgres()) {
            String url = Servers.newUrl(server, "updates");
            double ours = throughPawl(url, Duration.ofSeconds(1), 5);
            report.row("a change reaches another process, PostgreSQL, p99", ours, "ms")
                    .atMost(50)
                    .beside("a bare commit with NOTIFY", bare(url), 3);
        }
        report.row(
                        "a change reaches another process, SQLite polled every 100 ms, p99",
                        throughPawl("jdbc:sqlite:" + folder.resolve("updates.db"), POLL, 100),
                        "ms")
                .atMost(POLL.toMillis() + 20.0);
    }

    private static double throughPawl(String url, Duration poll, int longestPause) throws Exception {
        try (Registry registry = Registry.open(url)) {
            return measure(
                    List.of(Follower.class.getName(), url, poll.toString()),
                    longestPause,
                    value -> registry.admin().setRule(LiveShopConfig.PLAIN, Context.empty(), value));
        }
    }

    private static double bare(String url) throws Exception {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE TABLE bare (value INTEGER)");
            return measure(
                    List.of(Listener.class.getName(), url),
                    5,
                    value -> statement.execute(
                            "BEGIN; INSERT INTO bare VALUES (1); NOTIFY bare, '" + value + "'; COMMIT"));
        }
    }

    /** Writes come after random pauses, so that they fall anywhere in a poll interval. */
    private static double measure(List<String> reader, int longestPause, Write write) throws Exception {
        Process process = Processes.tool(
                        "java",
                        Stream.concat(Stream.of("-cp", System.getProperty("java.class.path")), reader.stream())
                                .toList())
                .start();
        try (BufferedReader answers = process.inputReader()) {
            Report.check(answers.readLine(), "ready");
            Random random = new Random(6);
            Samples samples = new Samples();
            for (int i = 0; i < WARM_UP + WRITES; i++) {
                int value = 100 + i;
                Thread.sleep(random.nextInt(longestPause));
                (i < WARM_UP ? new Samples() : samples).time(() -> {
                    write.run(value);
                    Report.check(answers.readLine(), Integer.toString(value));
                });
            }
            return samples.percentile(99);
        } finally {
            process.destroy();
        }
    }

    static final class Follower {
        private Follower() {}

        public static void main(String[] arguments) throws IOException {
            try (Registry registry = Registry.builder()
                    .url(arguments[0])
                    .pollInterval(Duration.parse(arguments[1]))
                    .open()) {
                LiveShopConfig live = LiveShopConfig.bind(registry);
                live.onChange(() -> System.out.println(live.plain()));
                System.out.println("ready");
                System.in.readAllBytes();
            }
        }
    }

    static final class Listener {
        private Listener() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection connection = DriverManager.getConnection(arguments[0]);
                    Statement statement = connection.createStatement()) {
                statement.execute("LISTEN bare");
                System.out.println("ready");
                while (true) {
                    Arrays.stream(connection.unwrap(PGConnection.class).getNotifications(0))
                            .forEach(each -> System.out.println(each.getParameter()));
                }
            }
        }
    }
}
