package dev.pawl.console.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the fields of a form or a query. */
public final class Forms {
    /** A field of every form, which shows whether its text was decoded as it was sent. */
    static final String CHECK = "utf8";

    static final String CHECK_VALUE = "✓";

    private Forms() {}

    /** Throws {@link IllegalArgumentException} for a malformed escape. */
    public static Map<String, List<String>> parse(@Nullable String encoded) {
        Map<String, List<String>> fields = new HashMap<>();
        for (String field : requireNonNullElse(encoded, "").split("&", -1)) {
            String[] parts = field.split("=", 2);
            fields.computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), name -> new ArrayList<>())
                    .add(parts.length == 1 ? "" : URLDecoder.decode(parts[1], UTF_8));
        }
        return fields;
    }

    /** The fields that a container has decoded, perhaps as Latin-1; null if their text may be garbled for good. */
    public static @Nullable Map<String, List<String>> decodedElsewhere(
            Map<String, String[]> parameters, @Nullable String encoding) {
        String check = String.join("", parameters.getOrDefault(CHECK, new String[0]));
        UnaryOperator<String> fromLatin1 = text -> new String(text.getBytes(ISO_8859_1), UTF_8);
        UnaryOperator<String> mend =
                fromLatin1.apply(check).equals(CHECK_VALUE) ? fromLatin1 : UnaryOperator.identity();
        Map<String, List<String>> fields = new HashMap<>();
        parameters.forEach((name, values) ->
                fields.put(mend.apply(name), Stream.of(values).map(mend).toList()));
        String all = fields.toString();
        // A script sends no check. The encoding may have been set too late, but text that was misread as Latin-1 would
        // read as UTF-8.
        boolean isSound = check.isEmpty()
                && "UTF-8".equalsIgnoreCase(encoding)
                && !all.contains("\uFFFD")
                && (!ISO_8859_1.newEncoder().canEncode(all)
                        || fromLatin1.apply(all).contains("\uFFFD"));
        return (isSound || mend.apply(check).equals(CHECK_VALUE) || all.chars().allMatch(c -> c < 0x80))
                ? fields
                : null;
    }
}
