package dev.pawl.internal.local;

import java.util.List;
import java.util.Map;

/**
 * The local defaults that a finished config object gives. They have their current names and meaning, and beat every other
 * local default.
 *
 * @param values by the names of the settings
 * @param written the keys from which the object was bound, as far as they are known
 */
public record ObjectDefaults(Map<String, Found> values, List<KeyFinding> findings, List<KeySource> written) {
    public static final ObjectDefaults NONE = new ObjectDefaults(Map.of(), List.of(), List.of());

    /** The rank of the values, which is above that of any source. */
    public static final int RANK = -1;

    boolean isEmpty() {
        return values.isEmpty() && findings.isEmpty() && written.isEmpty();
    }
}
