package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.cli.output.Terminal;
import dev.pawl.console.ConsoleServer;
import dev.pawl.testing.Database;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sqlite.SQLiteDataSource;

/**
 * Starts, pauses, kills and closes real instances at random, and changes a rule in between. Whatever a page or the command then
 * says that an instance reads must be what it does read.
 */
class ArrivalClaimsTest {
    private static final Declaration<Integer> TRIES =
            Declaration.of("shop.tries", SettingType.INT32, 0).features("env");
    private static final int STEPS = 12;
    private static final Pattern NAME = Pattern.compile("web-\\d+");

    /** A running instance, whose way to the database can be cut. */
    private static final class Instance extends SQLiteDataSource {
        final String name;
        final String env;
        Registry registry;
        LiveSetting<Integer> tries;
        volatile boolean isCut;
        volatile int refused;
        boolean isSilent;

        Instance(String name, String env) {
            this.name = name;
            this.env = env;
        }

        @Override
        public Connection getConnection() throws SQLException {
            if (isCut) {
                countRefusal();
                throw new SQLException("The line is cut.", "08001");
            }
            return super.getConnection();
        }

        private synchronized void countRefusal() {
            refused++;
        }
    }

    @TempDir
    Path folder;

    private final List<Instance> instances = new ArrayList<>();

    /** The kinds of claim that have been checked, which shows that the patterns still find them. */
    private final Set<String> checked = new TreeSet<>();

    private String url;
    private Registry operator;
    private ConsoleServer console;
    private String story;
    private int started;

    @Test
    void nothingIsSaidOfAnInstanceThatIsNotSo() throws IOException {
        long first = Long.getLong("pawl.firstSeed", 0);
        for (long seed = first; seed < first + Integer.getInteger("pawl.fleets", 2); seed++) {
            url = Database.SQLITE.newUrl(folder);
            story = "seed " + seed + ":";
            try (Registry registry = Registry.open(url);
                    ConsoleServer server = ConsoleServer.start(registry, 0)) {
                operator = registry;
                console = server;
                play(new SplittableRandom(seed));
            } finally {
                instances.forEach(instance -> instance.registry.close());
                instances.clear();
            }
        }
        assertThat(checked)
                .containsExactly("arrived", "reached", "page reads", "command reads", "get", "silent", "wait");
    }

    private void play(SplittableRandom random) throws IOException {
        start(false, "prod");
        for (int step = 1; step <= STEPS; step++) {
            Instance some = instances.get(random.nextInt(instances.size()));
            switch (random.nextInt(7)) {
                case 0, 1 -> start(random.nextInt(3) == 0, random.nextInt(4) == 0 ? "test" : "prod");
                case 2 -> cut(some);
                case 3 -> {
                    cut(some);
                    letTimePass();
                }
                case 4 -> resume(some);
                case 5 -> close(some);
                default -> {}
            }
            story += " set " + step + ",";
            String set = "rule set shop.tries " + step + " --when env=prod --wait --timeout 50ms";
            checkCommand(pawl(set), step);
            await("the instances that can be reached", this::haveCaughtUp);
            checkCommand(pawl(set), step);
            checkPages(step);
            checkCommand(pawl("get shop.tries --explain"), step);
            checkEachInstance();
        }
    }

    private void start(boolean overrides, String env) {
        Instance instance = new Instance("web-" + ++started, env);
        story += " start " + instance.name + " in " + env + (overrides ? " with an override," : ",");
        instance.setUrl(url);
        instance.setBusyTimeout(10_000);
        instance.registry = Registry.builder()
                .dataSource(instance)
                .instanceName(instance.name)
                .context(Context.of("env", env))
                .overridesFromEnvironment(overrides ? Map.of("SHOP_TRIES", "99") : Map.of())
                .pollInterval(Duration.ofMillis(20))
                .open();
        instance.tries = instance.registry.bind(TRIES);
        assertThat(instance.tries.get() == 99).isEqualTo(overrides);
        instances.add(instance);
        await("its report", this::haveCaughtUp);
    }

    /** One that is never resumed is as good as killed: it has not closed, and its report stays. */
    private void cut(Instance instance) {
        story += " cut " + instance.name + ",";
        int before = instance.refused;
        instance.isCut = true;
        await("a failed poll", () -> instance.isSilent || instance.refused > before);
    }

    private void letTimePass() {
        story += " 91 s,";
        for (Instance instance : instances) {
            if (instance.isCut) {
                instance.isSilent = true;
                Database.execute(
                        url,
                        "UPDATE pawl_instance SET seen_millis = seen_millis - 91000 WHERE body LIKE '%\""
                                + instance.name + "\"%'");
            }
        }
    }

    /** It reports again with the next change. */
    private void resume(Instance instance) {
        story += " resume " + instance.name + ",";
        instance.isCut = false;
        instance.isSilent = false;
    }

    private void close(Instance instance) {
        if (!instance.isCut && instances.size() > 1) {
            story += " close " + instance.name + ",";
            instance.registry.close();
            instances.remove(instance);
        }
    }

    private boolean haveCaughtUp() {
        instances.stream().filter(instance -> !instance.isCut).forEach(instance -> instance.registry.refresh());
        long revision = operator.catalog().revision();
        List<String> current = operator.fleet().instances().stream()
                .filter(report -> report.revision() == revision)
                .map(report -> report.name())
                .toList();
        return instances.stream().allMatch(instance -> instance.isCut || current.contains(instance.name));
    }

    private void checkPages(int value) throws IOException {
        // A page waits a little for a revision that is new.
        Database.execute(url, "UPDATE pawl_revision SET epoch_millis = epoch_millis - 60000");
        String revision = page("revision?number=" + operator.catalog().revision());
        if (revision.contains("It has arrived")) {
            instances.stream()
                    .filter(instance -> isConcerned(instance) && !instance.isSilent)
                    .forEach(instance -> claim("arrived", instance.name, value, revision));
            assertWithMessage(story + revision)
                    .that(instances.stream()
                            .filter(instance -> instance.isSilent)
                            .toList())
                    .isEmpty();
        }
        matches("It has reached(.*?)</div>", revision)
                .flatMap(found -> namesIn(found.group(1)))
                .forEach(name -> claim("reached", name, value, revision));
        for (String page : List.of(revision, page("setting?name=shop.tries"))) {
            matches("<td data-label=\"Reads\">\\s*<code>(\\d+)</code>(.*?)</tr>", page)
                    .forEach(row -> namesIn(row.group(2))
                            .forEach(name -> claim("page reads", name, Integer.parseInt(row.group(1)), page)));
            checkSilentAreNamed(page);
        }
    }

    private void checkCommand(Run run, int value) {
        String said = run.out() + run.err();
        matches(" = (\\d+) on ([^\\n]*?)\\. ", said)
                .forEach(line -> namesIn(line.group(2))
                        .forEach(name -> claim("command reads", name, Integer.parseInt(line.group(1)), said)));
        if (run.exitCode() == 0 && said.contains("has reached")) {
            instances.stream()
                    .filter(instance ->
                            isConcerned(instance) && !said.matches("(?s).*" + instance.name + " \\(last report.*"))
                    .forEach(instance -> claim("wait", instance.name, value, said));
        }
        checkSilentAreNamed(said);
    }

    private void checkEachInstance() {
        for (Instance instance : instances) {
            Run run = pawl("get shop.tries --instance " + instance.name);
            if (run.exitCode() == 0) {
                claim("get", instance.name, Integer.parseInt(run.out().strip()), run.toString());
            }
        }
    }

    private void checkSilentAreNamed(String said) {
        instances.stream().filter(instance -> instance.isSilent).forEach(instance -> {
            checked.add("silent");
            assertWithMessage(story).that(said).contains(instance.name + " (last report");
        });
    }

    private static boolean isConcerned(Instance instance) {
        return instance.env.equals("prod");
    }

    private void claim(String kind, String name, int value, String said) {
        checked.add(kind);
        assertWithMessage("%s\n%s of %s in:\n%s", story, kind, name, said)
                .that(instances.stream()
                        .filter(instance -> instance.name.equals(name))
                        .map(instance -> instance.tries.get())
                        .toList())
                .containsExactly(value);
    }

    private static Stream<MatchResult> matches(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.DOTALL).matcher(text).results();
    }

    private static Stream<String> namesIn(String text) {
        return NAME.matcher(text).results().map(MatchResult::group);
    }

    private String page(String path) throws IOException {
        try (InputStream body = console.uri().resolve(path).toURL().openStream()) {
            return new String(body.readAllBytes(), UTF_8);
        }
    }

    private Run pawl(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode = new Main(new Terminal("pawl", out, err), null)
                .run(Stream.concat(Stream.of(line.split(" ")), Stream.of("--db", url))
                        .toArray(String[]::new));
        return new Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }
}
