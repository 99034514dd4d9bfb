package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.cli.output.Terminal;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;

/** Runs the command in the test's own JVM, which is far quicker than starting one. */
final class InProcess {
    /** The command takes relative paths from here. */
    static final Path FOLDER = Path.of("").toAbsolutePath();

    private InProcess() {}

    /** Whether this JVM runs in a scratch folder that the build has made for it. In an IDE it does not. */
    static boolean isPossible() {
        return FOLDER.getParent().endsWith("target")
                && FOLDER.getFileName().toString().matches("command-\\d+");
    }

    static Path emptyFolder() throws IOException {
        assertThat(isPossible()).isTrue();
        try (Stream<Path> files = Files.walk(FOLDER)) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        return FOLDER;
    }

    static CommandTestBase.Run run(List<String> arguments, String database, String input) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Thread caller = Thread.currentThread();
        // The jar prints the runtime's warnings on standard error. Those of other threads are the test's own.
        Handler warnings = new Handler() {
            @Override
            public void publish(LogRecord entry) {
                if (Thread.currentThread().equals(caller)) {
                    err.writeBytes(("pawl: " + entry.getMessage() + "\n").getBytes(UTF_8));
                }
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Logger log = Logger.getLogger("dev.pawl");
        InputStream ownInput = System.in;
        log.addHandler(warnings);
        System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
        try {
            int exitCode = new Main(new Terminal("pawl", out, err), database).run(arguments.toArray(String[]::new));
            return new CommandTestBase.Run(exitCode, out.toString(UTF_8), err.toString(UTF_8));
        } finally {
            System.setIn(ownInput);
            log.removeHandler(warnings);
        }
    }
}
