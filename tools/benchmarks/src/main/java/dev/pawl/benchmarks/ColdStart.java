package dev.pawl.benchmarks;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A whole JVM that binds 1,000 up-to-date settings with 10,000 rules from SQLite, beside one that only selects those rows. */
final class ColdStart {
    private static final int SETTINGS = 1_000;

    private ColdStart() {}

    static void run(Report report, Path folder) throws Exception {
        measure(report, folder, 10_000, 0.03);
        measure(report, folder, 100_000, 0.1);
    }

    private static void measure(Report report, Path folder, int rules, double spread) throws Exception {
        String url = "jdbc:sqlite:" + folder.resolve(rules + ".db");
        try (Registry registry = Registry.open(url)) {
            SettingGroup group = Bind.group();
            registry.declare(group);
            Edit edit = registry.admin().edit();
            for (int rule = 0; rule < rules; rule++) {
                edit.setRule(
                        group.declarations().get(rule % SETTINGS).name(),
                        Context.of("tenant", Tenants.name(rule)),
                        Integer.toString(rule));
            }
            edit.commit();
        }
        String classPath = Processes.classPath("benchmarks.target|pawl-runtime|sqlite-jdbc");
        SideBySide.measure(
                        spread,
                        () -> start(classPath, Bind.class, url, "9999"),
                        () -> start(classPath, Select.class, url, Integer.toString(SETTINGS + rules)))
                .addTo(
                        report,
                        String.format(Locale.ROOT, "cold start, 1,000 settings and %,d rules", rules),
                        "a JVM that selects the rows",
                        1.5);
    }

    private static void start(String classPath, Class<?> main, String url, String expected) throws Exception {
        Report.check(Processes.run(Processes.tool("java", List.of("-cp", classPath, main.getName(), url))), expected);
    }

    static final class Bind {
        private Bind() {}

        static SettingGroup group() {
            List<Declaration<Integer>> settings = new ArrayList<>();
            for (int i = 0; i < SETTINGS; i++) {
                // Generated code has its names as constants, and pays for no concatenation.
                settings.add(Declaration.of("start.setting".concat(Integer.toString(i)), SettingType.INT32, i)
                        .features("environment", "tenant")
                        .history());
            }
            return SettingGroup.of("start", settings);
        }

        public static void main(String[] arguments) {
            try (Registry registry = Registry.open(arguments[0])) {
                SettingGroup group = group();
                System.out.println(registry.bind(group)
                        .setting(group.declarations().get(SETTINGS - 1))
                        .get(Context.of("tenant", "tenant-9999")));
            }
        }
    }

    static final class Select {
        private Select() {}

        public static void main(String[] arguments) throws SQLException {
            List<List<String>> all = new ArrayList<>();
            try (Connection connection = DriverManager.getConnection(arguments[0]);
                    Statement statement = connection.createStatement()) {
                for (String query : List.of(
                        "SELECT id, name, versions FROM pawl_setting",
                        "SELECT setting_id, conditions, value FROM pawl_rule")) {
                    try (ResultSet rows = statement.executeQuery(query)) {
                        while (rows.next()) {
                            all.add(List.of(rows.getString(1), rows.getString(2), rows.getString(3)));
                        }
                    }
                }
            }
            System.out.println(all.size());
        }
    }
}
