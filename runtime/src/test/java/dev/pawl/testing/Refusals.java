package dev.pawl.testing;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import org.junit.jupiter.api.function.Executable;

/** Assertions on what Pawl refuses. */
public final class Refusals {
    private Refusals() {}

    /** The message with which {@code action} is refused. */
    public static String refusal(Executable action) {
        return assertThrows(PawlException.class, action).getMessage();
    }
}
