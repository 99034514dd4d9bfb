package dev.pawl.internal.model;

import dev.pawl.error.PawlException;
import dev.pawl.internal.type.Shape;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A type as tables, locks and exports hold it. Their key {@code type} has only the spellings of format 1, so that every
 * release can read it, and a type that says more stands beside it in the metadata.
 */
final class StoredType {
    private static final String KEY = Definition.RESERVED + "type";

    private StoredType() {}

    /** The metadata to store with a version. */
    static SortedMap<String, String> metadataOf(Definition version) {
        SortedMap<String, String> metadata = new TreeMap<>(version.metadata());
        if (!version.storedType().equals(version.type())) {
            metadata.put(KEY, version.type().toString());
        }
        return metadata;
    }

    /**
     * Returns the version with the full type from its metadata. That type is ignored if an older release has since
     * changed the stored type, or if this release cannot parse it.
     */
    static Definition refine(Definition stored) {
        String spelling = stored.metadata().get(KEY);
        if (spelling == null) {
            return stored;
        }
        SortedMap<String, String> metadata = new TreeMap<>(stored.metadata());
        metadata.remove(KEY);
        Definition plain = stored.withMetadata(metadata);
        try {
            Definition refined = plain.withType(Shape.parse(spelling));
            return refined.storedType().equals(stored.type())
                            && refined.defaultMisfit().isEmpty()
                    ? refined
                    : plain;
        } catch (PawlException unknown) {
            return stored;
        }
    }
}
