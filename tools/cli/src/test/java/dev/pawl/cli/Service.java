package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.LiveSetting;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.testing.Jvm;
import dev.pawl.testing.Programs;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.Map;

/** A process that binds one build of the group {@code shop}, and answers each line with what it reads. */
final class Service implements AutoCloseable {
    private static final Declaration<Integer> SMALL =
            Declaration.of("shop.size", SettingType.INT32.between(0, 9), 1).features("host");
    private static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 30).features("host");
    static final SettingGroup OLD =
            SettingGroup.of("shop", CommandTestBase.TRIES, SMALL, SECONDS).release("1.0.0");
    static final SettingGroup NEW = SettingGroup.of(
                    "shop",
                    CommandTestBase.TRIES,
                    Declaration.of("shop.size", SettingType.INT32, 1)
                            .features("host")
                            .version("2.0")
                            .history(SMALL),
                    Declaration.of("shop.millis", SettingType.INT32, 30_000)
                            .features("host")
                            .version("2.0")
                            .history(SECONDS)
                            .upgrade("2.0", SettingType.INT32, seconds -> 1000 * seconds))
            .release("2.0.0");

    private final Process process;

    Service(String url, String name, String build, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(Jvm.java(
                        "-cp", System.getProperty("java.class.path"), Service.class.getName(), url, name, build))
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().putAll(environment);
        process = builder.start();
        assertThat(size()).isNotNull();
    }

    public static void main(String[] arguments) throws IOException {
        try (Registry registry = Registry.builder()
                .url(arguments[0])
                .instanceName(arguments[1])
                .context(Context.of("host", arguments[1]))
                .overridesFromEnvironment()
                .pollInterval(Duration.ofMillis(100))
                .open()) {
            SettingGroup group = arguments[2].equals("old") ? OLD : NEW;
            LiveSetting<?> size =
                    registry.bind(group).setting(group.declarations().get(1));
            for (BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
                    in.readLine() != null; ) {
                System.out.println(size.get());
            }
        }
    }

    /** What it reads now, with no refresh. */
    String size() throws IOException {
        process.outputWriter().write("\n");
        process.outputWriter().flush();
        return process.inputReader().readLine();
    }

    void signal(String signal) throws IOException, InterruptedException {
        Programs.run("sh", "-c", "kill -" + signal + " " + process.pid());
    }

    void stop() throws IOException {
        process.outputWriter().close();
        process.onExit().join();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
