package dev.pawl.console.internal;

import java.io.Serializable;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The forms that a visitor has sent last. A POST leads on to a page that reads its form from here, so the browser's Back and
 * Reload never have to send one again. It also has what else the console remembers of a visitor, and can be kept in a session.
 */
public final class Drafts implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST = 100;
    private static final int MOST_CHARACTERS = 8_000_000;

    private final LinkedHashMap<String, Map<String, List<String>>> forms = new LinkedHashMap<>();

    /** Null until the visitor has chosen one. */
    private @Nullable ZoneId zone;

    private @Nullable LinkedHashSet<Long> ownRevisions;

    /** The time zone in which the visitor reads times. */
    synchronized ZoneId zone() {
        return zone == null ? ZoneId.systemDefault() : zone;
    }

    synchronized void choose(ZoneId chosen) {
        zone = chosen;
    }

    /** Notes a revision that this visitor has made. */
    synchronized void markOwn(long revision) {
        ownRevisions = ownRevisions == null ? new LinkedHashSet<>() : ownRevisions;
        ownRevisions.add(revision);
        if (ownRevisions.size() > MOST) {
            ownRevisions.remove(ownRevisions.iterator().next());
        }
    }

    synchronized boolean isOwn(long revision) {
        return ownRevisions != null && ownRevisions.contains(revision);
    }

    synchronized void put(String id, Map<String, List<String>> fields) {
        Map<String, List<String>> copy = new HashMap<>(fields);
        copy.replaceAll((name, values) -> List.copyOf(values));
        forms.put(id, copy);
        while (forms.size() > MOST || (forms.size() > 2 && characters() > MOST_CHARACTERS)) {
            forms.remove(forms.keySet().iterator().next());
        }
    }

    private long characters() {
        return forms.values().stream()
                .flatMap(form -> form.entrySet().stream())
                .mapToLong(field -> field.getKey().length()
                        + field.getValue().stream()
                                .mapToLong(value -> value.length() + 16)
                                .sum())
                .sum();
    }

    synchronized @Nullable Map<String, List<String>> get(String id) {
        return forms.get(id);
    }
}
