package dev.pawl.error;

import org.jspecify.annotations.Nullable;

/**
 * Pawl refused something, and changed nothing. The message names the cause and the fix.
 *
 * @since 1.0
 */
public class PawlException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with a message that names the cause and the fix. */
    public PawlException(String message) {
        super(message);
    }

    /** Creates an exception with a message that names the cause and the fix, and the failure behind it. */
    public PawlException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
