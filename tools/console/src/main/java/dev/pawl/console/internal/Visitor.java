package dev.pawl.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Change;
import java.net.URLEncoder;
import java.time.Instant;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Somebody whom a server has let in.
 *
 * @param base the path of the first page, with a slash at its end
 * @param user null if the server knows no names
 * @param formFields what the server needs in each form
 * @param registry where the registry is
 * @param label what operators call it, such as production; may be empty
 */
public record Visitor(
        String base,
        @Nullable String user,
        boolean readOnly,
        String csrfToken,
        Map<String, String> formFields,
        Drafts drafts,
        String registry,
        String label) {
    /** The address of a page, given its fields as names and values in turn. */
    String link(String page, Object... fields) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        for (int i = 0; i < fields.length; i += 2) {
            query.add(URLEncoder.encode(fields[i].toString(), UTF_8) + "="
                    + URLEncoder.encode(fields[i + 1].toString(), UTF_8));
        }
        return base + page + query;
    }

    /** A time in the visitor's zone, as the forms take it. */
    String time(Instant time) {
        return Words.time(time, drafts.zone());
    }

    /** Who has made a change, as the subject of a sentence with its verb. */
    String hasChanged(Change change) {
        return drafts.isOwn(change.revision()) ? "You have changed" : change.author() + " has changed";
    }
}
