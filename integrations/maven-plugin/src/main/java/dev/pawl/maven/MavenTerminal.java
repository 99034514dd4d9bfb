package dev.pawl.maven;

import static java.util.Objects.requireNonNull;

import dev.pawl.processor.ask.Prompt;
import java.io.Console;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.jspecify.annotations.Nullable;

/** The terminal that Maven runs in. */
final class MavenTerminal implements Prompt {
    private final Console console;

    private MavenTerminal(Console console) {
        this.console = console;
    }

    /** There is none in batch mode, nor where the input or the output is redirected, as on a build server. */
    static Prompt of(MavenSession session) {
        Console console = System.console();
        return session.getRequest().isInteractiveMode() && isTerminal(console)
                ? new MavenTerminal(requireNonNull(console))
                : NONE;
    }

    /** Java 22 to 24 have a console even where there is no terminal, and a method that tells. */
    private static boolean isTerminal(@Nullable Console console) {
        try {
            return console != null
                    && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException earlierJava) {
            return true;
        }
    }

    @Override
    public Optional<String> ask(String prompt) {
        return Optional.ofNullable(console.readLine("%s: ", prompt.replace("\n", System.lineSeparator())));
    }
}
