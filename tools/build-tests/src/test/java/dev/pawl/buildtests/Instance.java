package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.StringJoiner;

/** A running application that has bound one group, and answers with the values that it reads. */
final class Instance implements AutoCloseable {
    /** Its source, for the group {@code Shop}. */
    static final String MAIN = """
            import dev.pawl.*;

            public class Main {
                public static void main(String[] arguments) {
                    try (Registry registry = Registry.builder().url("jdbc:sqlite:" + arguments[0])
                            .cacheFile(java.nio.file.Path.of(arguments[1])).open()) {
                        LiveShop shop = LiveShop.bind(registry);
                        for (var names = new java.util.Scanner(System.in); names.hasNextLine(); ) {
                            String name = LiveShop.SETTING_GROUP.name() + "." + names.nextLine();
                            registry.refresh();
                            for (Declaration<?> setting : LiveShop.SETTING_GROUP.declarations()) {
                                if (setting.name().equals(name)) {
                                    System.out.println("=" + shop.live(setting).get(Context.of("tenant", "acme")));
                                }
                            }
                            System.out.println(".");
                        }
                    }
                }
            }""";

    private final Process process;
    private final StringBuilder log = new StringBuilder();

    Instance(Release release, Path classes, Path database) throws IOException {
        this(release.start(
                classes, database.toString(), classes.resolve("cache.json").toString()));
    }

    Instance(Process process) {
        this.process = process;
    }

    /** The value of one of the group's settings for the tenant acme, once the instance has caught up. */
    String read(String setting) throws IOException {
        process.outputWriter().write(setting + "\n");
        process.outputWriter().flush();
        String value = null;
        for (String line = nextLine(); !line.equals("."); line = nextLine()) {
            if (line.startsWith("=")) {
                value = line.substring(1);
            } else {
                log.append(line).append('\n');
            }
        }
        return value;
    }

    /** Several values, with spaces between. */
    String read(List<String> settings) throws IOException {
        StringJoiner values = new StringJoiner(" ");
        for (String setting : settings) {
            values.add(read(setting));
        }
        return values.toString();
    }

    /** What it has logged up to the last read. */
    String log() {
        return log.toString();
    }

    private String nextLine() throws IOException {
        String line = process.inputReader().readLine();
        assertWithMessage("The instance has ended:\n%s", log).that(line).isNotNull();
        return line;
    }

    @Override
    public void close() throws IOException {
        process.outputWriter().close();
        process.onExit().join();
    }
}
