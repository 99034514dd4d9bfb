package dev.pawl.testing;

import static com.google.common.truth.Truth.assertWithMessage;

import dev.pawl.internal.type.UserCode;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Waits for conditions. The deadline only ends a test that has already failed. */
public final class Waiting {
    private Waiting() {}

    public static void await(String what, Callable<Boolean> condition) {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(120);
        while (!UserCode.call(what, condition)) {
            assertWithMessage("still waiting for: " + what)
                    .that(System.nanoTime() < deadline)
                    .isTrue();
            LockSupport.parkNanos(2_000_000);
        }
    }
}
