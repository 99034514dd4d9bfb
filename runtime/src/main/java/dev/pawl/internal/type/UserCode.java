package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import java.util.concurrent.Callable;

/** Calls the application's code, such as an upgrade operation, and turns its failure into a refusal. */
public final class UserCode {
    /** Turns a value of one class into one of another. */
    public interface Conversion<A, B> {
        B apply(A value) throws Exception;
    }

    private UserCode() {}

    public static <T> T call(String what, Callable<T> code) {
        T result;
        try {
            result = code.call();
        } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw new PawlException(
                    what + (e instanceof PawlException ? " failed. " + e.getMessage() : " threw " + e + "."), e);
        }
        if (result == null) {
            throw new PawlException(what + " returned null.");
        }
        return result;
    }
}
