package dev.pawl.internal.lock;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.internal.json.Json;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A checksum that shows when a lock has been edited by anything but Pawl, as by "replace in files".
 *
 * <p>Each setting has its own, so two branches that change different settings can be merged. It covers the JSON values and
 * not their text, so a formatter does not break it. It guards against accidents: anyone can remove it.
 */
public final class Seal {
    public static final String KEY = "+seal";

    /**
     * The keys that a seal leaves out, because they cannot affect a stored value. Each setting has its own seal, which
     * also covers the group's name.
     */
    private static final Set<String> UNCOVERED =
            Set.of(KEY, "description", "pawlLock", "group", "class", "scope", "settings");

    private static final int DIGITS = 16;

    private Seal() {}

    /** The seal of a setting's entry, or of a whole file for its release and origin. */
    static String of(Json object) {
        Map<String, Json> covered = new TreeMap<>(object.asObject());
        covered.keySet().removeAll(UNCOVERED);
        return digest(normalized(new Json.Obj(covered)).toString());
    }

    public static boolean isOn(Json object) {
        return object.find(KEY).isPresent();
    }

    public static boolean isBroken(Json object) {
        return object.find(KEY)
                .filter(seal -> !seal.equals(Json.of(of(object))))
                .isPresent();
    }

    /** The start of a text's SHA-256, in hex. */
    public static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    .substring(0, DIGITS);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256.", e);
        }
    }

    /** A formatter may sort keys, and write 1.0 as 1. */
    private static Json normalized(Json json) {
        if (json instanceof Json.Obj object) {
            Map<String, Json> sorted = new TreeMap<>();
            object.members().forEach((key, value) -> sorted.put(key, normalized(value)));
            return new Json.Obj(sorted);
        } else if (json instanceof Json.Arr array) {
            return new Json.Arr(array.items().stream().map(Seal::normalized).toList());
        }
        return json instanceof Json.Num number ? new Json.Num(number.value().stripTrailingZeros()) : json;
    }
}
