package dev.pawl.benchmarks;

import dev.pawl.Registry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Whole runs of the command, on SQLite. */
final class CommandTime {
    private static final int GETS = 15;
    private static final int APPLIES = 3;

    private CommandTime() {}

    static void run(Report report, Path folder) throws Exception {
        Path database = declared(folder.resolve("get.db"));
        String classPath = Processes.classPath("benchmarks.target|sqlite-jdbc");

        Samples floor = new Samples();
        Samples launched = new Samples();
        ProcessBuilder launcher = launcher(folder, database);
        for (int run = 0; run < GETS; run++) {

            launched.time(() -> Report.check(Processes.run(launcher), "3"));
            floor.time(() -> Report.check(
                    Processes.run(Processes.tool(
                            "java", List.of("-cp", classPath, Select.class.getName(), "jdbc:sqlite:" + database))),
                    "shop.plain"));
        }
        report.row("`pawl get` through the launcher, on SQLite", launched.median(), "ms")
                .beside("a JVM that selects one row", floor.median(), 1.5);
        report.row("`pawl apply` of 100,000 rules", apply(folder, 100_000), "ms")
                .beside("of 10,000", apply(folder, 10_000), 11);
    }

    /** Once it has made its class-data archive. */
    private static ProcessBuilder launcher(Path folder, Path database) throws Exception {
        Path script;
        try (Stream<Path> files =
                Files.find(Path.of("../cli/target"), 4, (file, attributes) -> file.endsWith("bin/pawl"))) {
            script = files.findFirst().orElseThrow();
        }
        ProcessBuilder launcher =
                new ProcessBuilder(script.toString(), "--db", database.toString(), "get", "shop.plain");
        launcher.environment()
                .putAll(Map.of(
                        "XDG_CACHE_HOME",
                        folder.toAbsolutePath().toString(),
                        "JAVA_HOME",
                        System.getProperty("java.home")));
        for (int tried = 0;
                !Arrays.toString(folder.resolve("pawl").toFile().list()).matches(".*\\.jsa[,\\]].*");
                tried++) {
            Report.check(Processes.run(launcher) + (tried < 100), "3true");
        }
        return launcher;
    }

    private static double apply(Path folder, int rules) throws Exception {
        Path source = declared(folder.resolve(rules + ".db"));
        try (Registry registry = Registry.open("jdbc:sqlite:" + source)) {
            new Tenants(rules).setRules(registry, "shop.byTenant");
        }
        String file = folder.resolve(rules + ".yaml").toString();
        pawl(source, "dump", file);
        Samples samples = new Samples();
        for (int run = 0; run < APPLIES; run++) {
            Path target = declared(folder.resolve(rules + "-" + run + ".db"));
            samples.time(() ->
                    Report.check(pawl(target, "apply", file), "Revision 2: added " + rules + ", changed 0, removed 0"));
        }
        return samples.median();
    }

    private static Path declared(Path database) {
        try (Registry registry = Registry.open("jdbc:sqlite:" + database)) {
            registry.declare(LiveShopConfig.SETTING_GROUP);
        }
        return database;
    }

    private static String pawl(Path database, String... words) throws Exception {
        return Processes.run(Processes.tool(
                "java",
                Stream.concat(
                                Stream.of(
                                        "-jar",
                                        Path.of("../cli/target/pawl.jar").toString(),
                                        "--db",
                                        database.toString()),
                                Stream.of(words))
                        .toList()));
    }

    static final class Select {
        private Select() {}

        public static void main(String[] arguments) throws SQLException {
            try (Connection connection = DriverManager.getConnection(arguments[0]);
                    Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery("SELECT name FROM pawl_setting WHERE name = 'shop.plain'")) {
                System.out.println(row.next() ? row.getString(1) : "");
            }
        }
    }
}
