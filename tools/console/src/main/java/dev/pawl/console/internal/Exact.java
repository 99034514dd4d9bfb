package dev.pawl.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.Context;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Text and conditions in a form that a browser sends back unchanged, whatever line breaks and control codes they have. */
final class Exact {
    private static final SettingType<Map<String, String>> CONDITIONS = SettingType.mappingOf(SettingType.STR);

    private Exact() {}

    static String of(String text) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(text.getBytes(UTF_8));
    }

    static String of(Context conditions) {
        return of(CONDITIONS.write(conditions.toMap()));
    }

    /** A short text that differs whenever some others do. */
    static String digest(List<String> texts) {
        return UUID.nameUUIDFromBytes(Json.ofStrings(texts).toString().getBytes(UTF_8))
                .toString();
    }

    static String text(String exact) {
        try {
            return new String(Base64.getUrlDecoder().decode(exact), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new PawlException("A part of the request is damaged. Go back, and reload the page.", e);
        }
    }

    static Context conditions(String exact) {
        // Blank text would read as no conditions, and mean the rule for everyone.
        return Context.of(CONDITIONS.read(exact.isEmpty() ? "?" : text(exact)));
    }
}
