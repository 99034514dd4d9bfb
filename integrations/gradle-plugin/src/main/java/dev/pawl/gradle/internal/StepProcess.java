package dev.pawl.gradle.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Optional;
import java.util.function.Function;
import org.gradle.api.GradleException;
import org.gradle.api.logging.Logger;

/** Runs one of the processor's steps in a JVM of its own, and passes on what it says and asks. */
public final class StepProcess {
    /** Starts a line that is a question, and stands for each line break in it. */
    private static final String QUESTION = "\u0001";

    private StepProcess() {}

    /**
     * Throws with the step's errors if it fails.
     *
     * @param ask gives the answer to a question; empty if there is none, and then nothing more is asked
     */
    public static void run(ProcessBuilder command, File errors, Logger log, Function<String, Optional<String>> ask) {
        try {
            Process step = command.redirectError(errors).start();
            try (BufferedReader said = step.inputReader(UTF_8);
                    PrintStream answers = new PrintStream(step.getOutputStream(), true, UTF_8)) {
                for (String line = said.readLine(); line != null; line = said.readLine()) {
                    if (line.startsWith(QUESTION)) {
                        ask.apply(line.substring(1).replace(QUESTION, "\n"))
                                .ifPresentOrElse(answers::println, answers::close);
                    } else {
                        log.lifecycle(line);
                    }
                }
                boolean hasFailed = step.waitFor() != 0;
                String complaints = new String(Files.readAllBytes(errors.toPath()), UTF_8);
                if (hasFailed) {
                    throw new GradleException(complaints.strip());
                }
                complaints.lines().forEach(log::warn);
            } finally {
                step.destroy();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new GradleException("The build was interrupted.", e);
        }
    }
}
