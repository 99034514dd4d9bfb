package dev.pawl.internal.type;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Values as people type and read them. Text is read generously where it has one meaning, and refused where it has two. */
public final class TextForm {
    private static final Pattern GROUPED_NUMBER =
            Pattern.compile("[-+]?[0-9]{1,3}(?:,[0-9]{3})++(?:\\.[0-9]++)?|.*,0[0-9].*");
    private static final Pattern SPACED_COMMA = Pattern.compile(",\\s|\\s,");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("(?:.*[\\s,])?[-+]?[0-9]++,[0-9]++\\p{Alpha}*+(?:[\\s,].*)?");

    private TextForm() {}

    /** The canonical value that {@code text} means. */
    public static Json read(Shape type, String text) {
        return Values.GENEROUS.canonical(type, toJson(type, Limits.checkValueSize(text)));
    }

    /** As {@link #read}, with maps and sets in the order of the text. */
    public static Json readInOrder(Shape type, String text) {
        return Values.GENEROUS_IN_ORDER.canonical(type, toJson(type, Limits.checkValueSize(text)));
    }

    /** The text that {@link #read} turns back into {@code value}. */
    public static String write(Shape type, Json value) {
        if (!(value instanceof Json.Str str)) {
            return value.toString();
        }
        boolean needsQuotes = type instanceof Shape.OptionalOf && isReservedInOptional(Characters.trim(str.value()));
        return needsQuotes ? value.toString() : str.value();
    }

    private static Json toJson(Shape constrained, String text) {
        Shape type = constrained.plain();
        String trimmed = Characters.trim(text);
        if (type instanceof Shape.OptionalOf maybe) {
            return optional(maybe.value().plain(), text);
        } else if (isString(type)) {
            return Json.of(text);
        } else if (type instanceof Shape.Bool) {
            return bool(trimmed);
        } else if (type instanceof Shape.IntRange) {
            return new Json.Num(Numbers.parseWhole(trimmed));
        } else if (type instanceof Shape.FloatRange) {
            return new Json.Num(Numbers.parse(trimmed));
        } else if (type instanceof Shape.Sequence || type instanceof Shape.SetOf) {
            return list(requireNonNull(type.member()).plain(), trimmed);
        } else if (trimmed.isEmpty() || trimmed.startsWith("{")) {
            return Json.parse(trimmed.isEmpty() ? "{}" : trimmed);
        }
        throw new PawlException(Phrases.quote(text) + " is not a JSON object. Write one such as {\"key\": 1}.");
    }

    private static boolean isString(Shape type) {
        return type instanceof Scalar || type instanceof Shape.EnumOf;
    }

    private static boolean isReservedInOptional(String trimmed) {
        return trimmed.isEmpty() || trimmed.equals("null") || trimmed.startsWith("\"");
    }

    private static Json optional(Shape type, String text) {
        String trimmed = Characters.trim(text);
        if (!isReservedInOptional(trimmed)) {
            return toJson(type, text);
        } else if (!trimmed.isEmpty()) {
            return Json.parse(trimmed);
        }
        boolean hasEmptyValue = type == Scalar.STR
                || type == Scalar.PATH
                || type == Scalar.REGEX
                || (type == Scalar.CHAR && !text.isEmpty())
                || type.member() != null;
        if (hasEmptyValue) {
            throw new PawlException("Blank text could mean no value or an empty one. Write null for no value, or "
                    + toJson(type, type == Scalar.CHAR ? text : "") + " for an empty one.");
        }
        return Json.Null.INSTANCE;
    }

    private static Json bool(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "1" -> new Json.Bool(true);
            case "false", "no", "off", "0" -> new Json.Bool(false);
            default -> throw new PawlException(Phrases.quote(text) + " is not true or false.");
        };
    }

    private static Json list(Shape item, String text) {
        if (text.isEmpty() || text.startsWith("[")) {
            return array(text.isEmpty() ? "[]" : text);
        }
        boolean fraction = item instanceof Shape.FloatRange || item == Scalar.DECIMAL || item == Scalar.SIZE;
        boolean number = fraction || item instanceof Shape.IntRange || item == Scalar.BIGINT;
        // A comma may well belong to a pattern, as in a{1,3}.
        if ((!number && !isString(item) && !(item instanceof Shape.Bool))
                || (item == Scalar.REGEX && text.contains(","))) {
            throw notAList(text, "is not a JSON array");
        } else if (number
                && (SPACED_COMMA.splitAsStream(text).map(Characters::trim).anyMatch(GROUPED_NUMBER.asMatchPredicate())
                        || (fraction && DECIMAL_COMMA.matcher(text).matches()))) {
            throw new PawlException(Phrases.quote(text)
                    + " could be one number or several. Put a space after each comma, or write a JSON array.");
        }
        List<Json> items = new ArrayList<>();
        for (String part : text.split(",", -1)) {
            String trimmed = Characters.trim(part);
            if (trimmed.isEmpty()) {
                throw notAList(text, "has an empty item");
            } else if (trimmed.startsWith("\"") || trimmed.startsWith("'")) {
                throw notAList(text, "has quotes, which may or may not belong to the items");
            }
            items.add(toJson(item, trimmed));
        }
        return new Json.Arr(items);
    }

    private static Json array(String text) {
        try {
            return Json.parse(text);
        } catch (PawlException e) {
            throw new PawlException(e.getMessage() + " Write a JSON array, such as [\"a\", \"b\"].", e);
        }
    }

    private static PawlException notAList(String text, String cause) {
        return new PawlException(Phrases.quote(text) + " " + cause + ". Write a JSON array, such as [\"a\", \"b\"].");
    }
}
