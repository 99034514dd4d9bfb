package dev.pawl.internal.local;

import dev.pawl.internal.json.Json;
import java.util.List;

/**
 * A checked value, and where it was found.
 *
 * @param inOrder the same, with its maps and sets as they were written
 * @param rank that of its source; the source with the lowest wins
 */
public record Found(Json value, Json inOrder, List<String> keys, String origin, int rank) {
    /** Stands for a value that only the running application knows, such as that of a placeholder. A bind never meets it. */
    public static final Json UNKNOWN = new Json.Damaged("");

    public boolean isKnown() {
        return !value.equals(UNKNOWN);
    }
}
