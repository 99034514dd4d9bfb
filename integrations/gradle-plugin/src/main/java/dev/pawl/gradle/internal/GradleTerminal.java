package dev.pawl.gradle.internal;

import java.util.Optional;
import org.gradle.api.internal.tasks.userinput.NonInteractiveUserInputHandler;
import org.gradle.api.internal.tasks.userinput.UserInputHandler;
import org.gradle.internal.service.ServiceRegistry;

/**
 * Asks as {@code gradle init} does. A daemon has no console, and Gradle has no public way to ask or to tell whether anybody would
 * answer. So only this class uses its internals, and a Gradle that lacks them counts as being in batch mode.
 */
public final class GradleTerminal {
    /** Gradle shows a default, and returns it for an empty line. */
    private static final String NO_DEFAULT = "there is none";

    private GradleTerminal() {}

    /** Empty at the end of the input, and where there is no terminal. */
    public static Optional<String> ask(ServiceRegistry services, String prompt) {
        try {
            UserInputHandler input = services.get(UserInputHandler.class);
            if (input instanceof NonInteractiveUserInputHandler) {
                return Optional.empty();
            }
            String line =
                    input.askUser(user -> user.askQuestion(prompt, NO_DEFAULT)).get();
            return input.interrupted() ? Optional.empty() : Optional.of(line.equals(NO_DEFAULT) ? "" : line);
        } catch (LinkageError otherGradle) {
            return Optional.empty();
        }
    }
}
