package dev.pawl.error;

import org.jspecify.annotations.Nullable;

/**
 * The database could not be opened or reached, or did not answer in time. Nothing was changed, unless the message says
 * that the connection broke during the commit: then the write is either whole or absent.
 *
 * @since 1.0
 */
public final class UnavailableException extends PawlException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with a message that names the cause and the fix, and the failure behind it. */
    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
