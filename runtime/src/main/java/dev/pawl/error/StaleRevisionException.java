package dev.pawl.error;

/**
 * A conditional edit was refused because the setting has changed since the caller read it. Read it again and retry.
 *
 * @since 1.0
 */
public final class StaleRevisionException extends PawlException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with a message that names the setting and both revisions. */
    public StaleRevisionException(String message) {
        super(message);
    }
}
