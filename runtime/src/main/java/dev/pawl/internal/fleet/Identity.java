package dev.pawl.internal.fleet;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.model.Conditions;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/**
 * Who an instance says it is.
 *
 * @param name null for its host and process
 */
public record Identity(@Nullable String name, Conditions context) {
    /** It may ask a name server, so only the reporting thread calls it. */
    String resolveName() {
        return name != null ? name : host() + ":" + ProcessHandle.current().pid();
    }

    private static String host() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (UnknownHostException e) {
            return requireNonNullElse(System.getenv("HOSTNAME"), "unknown");
        }
    }
}
