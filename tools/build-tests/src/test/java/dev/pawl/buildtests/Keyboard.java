package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Waiting.await;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pawl.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.condition.OS;

/** A program that runs in a real pseudo-terminal, with a person who reads it and types. */
final class Keyboard implements AutoCloseable {
    static final String CTRL_C = "\u0003";
    static final String CTRL_D = "\u0004";

    private final Process process;
    private final Path screen;
    private int seen;

    Keyboard(ProcessBuilder program, Path screen) throws IOException {
        assumeTrue(OS.LINUX.isCurrentOs(), "It needs the script command of util-linux.");
        // A job in the background inherits a signal that is ignored, and Ctrl-C would then do nothing.
        String line = program.command().stream()
                .map(word -> "'" + word + "'")
                .collect(joining(" ", "stty rows 50 cols 200; exec env --default-signal=INT ", ""));
        program.environment().putAll(Map.of("TERM", "xterm", "SHELL", "/bin/sh"));
        program.environment().remove("CI");
        this.screen = screen;
        this.process = program.command(Programs.find("script", "Debian's bsdutils"), "-qefc", line, "/dev/null")
                .redirectErrorStream(true)
                .redirectOutput(screen.toFile())
                .start();
    }

    private String text() throws IOException {
        return Files.readString(screen, ISO_8859_1);
    }

    /** Waits for the next prompt, and returns all that was shown since the last one. */
    String prompt() throws IOException {
        Pattern cue = Pattern.compile("Your choice, from 1 to \\d+.*: ");
        await("a prompt", () -> cue.matcher(text()).find(seen) || !process.isAlive());
        Matcher found = cue.matcher(text());
        assertWithMessage(text()).that(found.find(seen)).isTrue();
        String shown = text().substring(seen, found.end());
        seen = found.end();
        return shown;
    }

    void press(String keys) throws IOException {
        process.getOutputStream().write(keys.getBytes(ISO_8859_1));
        process.getOutputStream().flush();
    }

    /** Types the number of the choice that has these words. */
    void choose(String words) throws IOException {
        String shown = prompt();
        Matcher choice =
                Pattern.compile("(\\d+)\\. [^\\n]*" + Pattern.quote(words)).matcher(shown);
        assertWithMessage(shown).that(choice.find()).isTrue();
        press(choice.group(1) + "\n");
    }

    /** Waits for the program to end, and returns the rest of its output. */
    String end(boolean succeeds) throws IOException {
        await("the end of the build", () -> !process.isAlive());
        assertWithMessage(text()).that(process.exitValue() == 0).isEqualTo(succeeds);
        return text().substring(seen);
    }

    @Override
    public void close() {
        process.destroy();
    }
}
