package dev.pawl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.SettingGroup;
import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.cli.output.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code pawl config} in this process, with the lock of a shop that has been through every kind of change. */
abstract class ConfigTestBase {
    private static final String UNCHANGED = """
            @Setting(atMost = "max") int min = 1;
            /** The most connections. */ @Setting(min = 1, max = 100) int max = 10;
            enum Mode { FAST, VERY_SAFE } @Setting Mode mode = Mode.FAST;
            @Setting String motto = "";
            """;

    private static final String OLD = UNCHANGED + """
            @Setting int maxTries = 3;
            @Setting int timeoutSeconds = 30;
            @Setting int pause = 5;
            @Setting boolean disableCache = false;
            @Setting String peerList = "a";
            @Setting java.util.List<Integer> delaysMillis = java.util.List.of();
            @Setting java.util.Map<String, Integer> limitsKb = java.util.Map.of();
            @Setting int idleSeconds = -1;
            @Setting int poolSize = 4;
            static class Http { @Setting int port = 80; @Setting String userAgent = "x"; } @Setting Http http = new Http();
            static class Mail { @Setting String sender = "me"; } @Setting Mail mail = new Mail();
            @Setting String dbHost = "localhost";
            @Setting int dbPort = 5432;
            @Setting int budget = 2;
            @Setting(secret = true) String password = "";
            @Setting int legacy = 0;
            @Setting String tracetype = "";
            record Db(String host, int port) {}
            @Setting java.util.Map<String, Db> dbs = java.util.Map.of("main", new Db("a", 1));
            @Setting java.util.List<Db> servers = java.util.List.of();
            @Setting Db primary = new Db("a", 1);
            @Setting String tags = "a";
            @Setting String pairs = "";
            """;

    private static final String NEW = UNCHANGED + """
            @Setting(version = "1.1", aliases = "maxTries") int maxRetries = 3;
            @Setting(version = "2.0", aliases = "timeoutSeconds") @Conversion(to = "2.0", times = 1000) long timeoutMillis = 30_000;
            @Setting(version = "2.0") @Conversion(to = "2.0", unit = "s") java.time.Duration pause = java.time.Duration.ofSeconds(5);
            @Setting(version = "2.0", aliases = "disableCache") @Conversion(to = "2.0", negate = true) boolean enableCache = true;
            @Setting(version = "2.0", aliases = "peerList") @Conversion(to = "2.0", split = ";") java.util.List<String> peers = java.util.List.of("a");
            @Setting(version = "2.0", aliases = "delaysMillis") @Conversion(to = "2.0", unit = "ms") java.util.List<java.time.Duration> delays = java.util.List.of();
            @Setting(version = "2.0", aliases = "limitsKb") @Conversion(to = "2.0", times = 1024) java.util.Map<String, Long> limitsBytes = java.util.Map.of();
            @Setting(version = "2.0", aliases = "idleSeconds") @Conversion(to = "2.0", values = "-1=null", unit = "s") java.time.Duration idle;
            static class Pool { @Setting(version = "1.1", aliases = "shop.poolSize") int size = 4; } @Setting Pool pool = new Pool();
            static class Http { @Setting int port = 80; @Setting String userAgent = "x"; }
            @Setting(version = "1.1", aliases = "http") Http web = new Http();
            @Setting(version = "1.1", aliases = "shop.mail.sender") String mailFrom = "me";
            @Setting(version = "1.1", aliases = "tracetype") String traceType = "";
            record Db(String hostName, int port) {}
            @Setting(version = "2.0", aliases = "dbs") @Conversion(to = "2.0", rename = "host=hostName") java.util.Map<String, Db> databases = java.util.Map.of("main", new Db("a", 1));
            @Setting(version = "2.0", aliases = "servers") @Conversion(to = "2.0", rename = "host=hostName") java.util.List<Db> nodes = java.util.List.of();
            @Setting(version = "2.0") @Conversion(to = "2.0", rename = "host=hostName") Db primary = new Db("a", 1);
            @Setting(version = "2.0") @Conversion(to = "2.0", split = ";") java.util.List<String> tags = java.util.List.of("a");
            @Setting(version = "2.0", aliases = "pairs") java.util.Map<String, String> labels = java.util.Map.of();
            @Upgrade(setting = "labels", to = "2.0") static java.util.Map<String, String> labels(String old) { return java.util.Map.of(old, "x"); }
            @Setting String dbAddress = "localhost:5432";
            @Upgrade(setting = "dbAddress", from = {"dbHost", "dbPort"}) static String join(String host, int port) { return host + ":" + port; }
            @Setting(version = "2.0", aliases = "budget") long budgetCents = 200;
            @Upgrade(setting = "budgetCents", to = "2.0") static long cents(int old) { return 100L * old; }
            @Setting(version = "1.1", aliases = "password", secret = true) String dbPassword = "";
            """;

    @TempDir
    static Path build;

    /** The new build's group, with its upgrade methods. */
    static SettingGroup shop;

    private static URLClassLoader classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void record() throws IOException, ReflectiveOperationException {
        Recording.record(build, "shop", "old", "", OLD).ok();
        Recording.record(build, "shop", "new", ", retired = {\"legacy\", \"dbHost\", \"dbPort\"}", NEW)
                .ok();
        classes = new URLClassLoader(new URL[] {build.resolve("new").toUri().toURL()});
        Field constant = classes.loadClass("LiveShop").getField("SETTING_GROUP");
        constant.setAccessible(true);
        shop = (SettingGroup) constant.get(null);
    }

    @AfterAll
    static void unload() throws IOException {
        classes.close();
    }

    final Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    final String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    /** A word with a dot in it names a file of the test. {@code --classpath} gets the new build. */
    final Run config(String line) {
        List<String> arguments = new ArrayList<>(List.of("config"));
        for (String word : line.split(" ", -1)) {
            arguments.add(word.contains(".") ? folder.resolve(word).toString() : word);
            if (word.equals("--classpath")) {
                arguments.add(build.resolve("new").toString());
            }
        }
        arguments.addAll(List.of("--lock", lock().toString()));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = new Main(new Terminal("pawl", out, err), null).run(arguments.toArray(String[]::new));
        String place = folder + File.separator;
        return new Run(
                exitCode,
                out.toString(UTF_8).replace(place, ""),
                err.toString(UTF_8).replace(place, ""));
    }

    Path lock() {
        return build.resolve("pawl");
    }
}
