package dev.pawl.matrix;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The releases that each type of client should have. A registry's matrix answers from memory and follows changes live.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface VersionMatrix {
    /** The rows as they are now, by client type. */
    Map<String, ClientRow> rows();

    /**
     * Tells whether a client is current, outdated, deprecated or incompatible. It never throws. Null or blank text
     * counts as not sent, and text that cannot be parsed as unknown.
     */
    default ClientCheck check(@Nullable String clientType, @Nullable String version) {
        if (clientType == null || clientType.isBlank()) {
            return new ClientCheck(Disposition.UNKNOWN, null);
        }
        ClientRow row = rows().get(clientType.strip());
        if (version == null || version.isBlank()) {
            return new ClientCheck(Disposition.UNKNOWN, row);
        }
        return new ClientCheck(row == null ? Disposition.UNKNOWN_IDE : row.dispositionOf(version), row);
    }
}
