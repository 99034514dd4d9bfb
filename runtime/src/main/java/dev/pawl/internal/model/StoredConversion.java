package dev.pawl.internal.model;

import dev.pawl.internal.conversion.Conversion;
import dev.pawl.version.Version;
import java.util.Map;
import java.util.Optional;

/**
 * Stores a conversion in the metadata of the first version after it. Release 1.1 fails on a step that it does not
 * know, so such steps and the guard go under a second key. Release 1.1 ignores that key, and treats the operation as
 * an upgrade method.
 */
final class StoredConversion {
    private static final String KNOWN_TO_1_1 = Definition.RESERVED + "conversion:";
    private static final String ANY = Definition.RESERVED + "steps:";

    private StoredConversion() {}

    static void put(Map<String, String> metadata, Version to, Conversion conversion) {
        if (conversion.isKnownToRelease11()) {
            metadata.put(KNOWN_TO_1_1 + to, conversion.toString());
        }
        if (conversion.guarded() || !conversion.isKnownToRelease11()) {
            metadata.put(ANY + to, conversion.spelling());
        }
    }

    static Optional<Conversion> get(Map<String, String> metadata, String to) {
        return Optional.ofNullable(metadata.getOrDefault(ANY + to, metadata.get(KNOWN_TO_1_1 + to)))
                .map(Conversion::parse);
    }

    static boolean isKey(String key) {
        return key.startsWith(KNOWN_TO_1_1) || key.startsWith(ANY);
    }
}
