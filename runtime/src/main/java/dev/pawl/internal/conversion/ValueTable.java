package dev.pawl.internal.conversion;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns each listed value into another. Where two become one, it goes back as the first.
 *
 * @param others the step for the values that are not listed; null if they are refused
 */
public record ValueTable(List<Entry> entries, @Nullable Step others, Shape target) implements Step {
    /** Each side is the text of a value, or null for "unset". */
    public record Entry(@Nullable String from, @Nullable String into) {
        private static final Pattern FORM =
                Pattern.compile("(?s)\\s*(" + Conversion.QUOTED + "|[^=]*?)\\s*=\\s*(.*?)\\s*");

        /** Reads {@code OLD=NEW}. A side in double quotes is a JSON string, so {@code "null"} is a word. */
        public static Entry parse(String text) {
            Matcher sides = FORM.matcher(text);
            if (!sides.matches()) {
                throw new PawlException("The entry " + Phrases.quote(text)
                        + " of values is malformed. Write OLD=NEW, such as true=ALWAYS or -1=null.");
            }
            return new Entry(side(sides.group(1)), side(sides.group(2)));
        }

        private static @Nullable String side(String text) {
            return text.equals("null") ? null : Conversion.unquoted(text);
        }

        private static String spelling(@Nullable String side) {
            return side == null || (side.matches("[^\\s,;=\"]+") && !side.equals("null"))
                    ? String.valueOf(side)
                    : Json.of(side).toString();
        }

        @Override
        public String toString() {
            return spelling(from) + "=" + spelling(into);
        }
    }

    public ValueTable {
        if (entries.isEmpty() || others instanceof ValueTable) {
            throw new PawlException("values needs one list, with at least one entry such as true=ALWAYS.");
        }
    }

    public ValueTable(List<Entry> entries, @Nullable Step others) {
        this(entries, others, Scalar.STR);
    }

    @Override
    public Step aimedAt(Shape type, Json example) {
        return new ValueTable(entries, others == null ? null : others.aimedAt(type, example), type);
    }

    @Override
    public Shape resultOf(Shape leaf) {
        return others == null ? target.present() : others.resultOf(leaf);
    }

    /** {@code from} is the innermost type before the step, with its Optional. */
    void check(Shape from) {
        Set<Json> listed = new HashSet<>();
        for (Entry entry : entries) {
            try {
                Values.EXACT.canonical(target, read(target, entry.into()));
                if (!listed.add(Values.EXACT.canonical(from, read(from, entry.from())))) {
                    throw new PawlException("That value is listed twice.");
                }
            } catch (PawlException e) {
                throw new PawlException(
                        "The entry " + entry + " does not lead from " + Phrases.brief(from) + " to "
                                + Phrases.brief(target) + ". " + e.getMessage(),
                        e);
            }
        }
        Shape leaf = from.present().plain();
        Collection<String> all = leaf instanceof Shape.EnumOf choice
                ? choice.options()
                : leaf instanceof Shape.Bool ? List.of("true", "false") : List.of();
        List<String> missing =
                all.stream().filter(text -> !listed.contains(read(leaf, text))).toList();
        if (others == null && !missing.isEmpty()) {
            throw new PawlException("values does not say what becomes of " + String.join(" and ", missing)
                    + ". List every value of a boolean or an enum.");
        }
    }

    @Override
    public Json forward(Shape leaf, Json value) {
        Entry entry = find(leaf, value, Entry::from);
        if (entry != null) {
            return read(target, entry.into());
        }
        return value instanceof Json.Null ? value : othersOrRefuse(value).forward(leaf, value);
    }

    @Override
    public Json backward(Shape leaf, Json value) {
        Entry entry = find(target, value, Entry::into);
        if (entry != null) {
            return read(leaf, entry.from());
        }
        Json before = value instanceof Json.Null ? value : othersOrRefuse(value).backward(leaf, value);
        if (find(leaf, before, Entry::from) != null) {
            throw new PawlException(
                    Phrases.brief(value) + " would be " + Phrases.brief(before) + ", which means something else.");
        }
        return before;
    }

    /** The step that a value passes; null if it is listed, or refused. */
    @Nullable
    Step stepFor(Shape leaf, Json value) {
        return value instanceof Json.Null || find(leaf, value, Entry::from) != null ? null : others;
    }

    private Step othersOrRefuse(Json value) {
        if (others == null) {
            throw new PawlException(Phrases.brief(value) + " is not listed in " + Phrases.brief(this) + ".");
        }
        return others;
    }

    /**
     * Finds the entry for a value. It skips entries that the stored type cannot have, because the registry may be at
     * an earlier version than the list was written for.
     */
    private @Nullable Entry find(Shape type, Json value, Function<Entry, @Nullable String> side) {
        for (Entry entry : entries) {
            try {
                Json listed = read(type, side.apply(entry));
                if ((listed instanceof Json.Null || value instanceof Json.Null)
                        ? listed.equals(value)
                        : same(type, listed, Values.GENEROUS.canonical(type, value))) {
                    return entry;
                }
            } catch (PawlException notOfThisType) {
                // The type cannot have this entry, so it does not match.
            }
        }
        return null;
    }

    /** Compares two values. Decimals are compared as numbers, so -1.00 matches -1. */
    private static boolean same(Shape type, Json a, Json b) {
        return type.present().plain() == Scalar.DECIMAL
                ? new BigDecimal(a.asString()).compareTo(new BigDecimal(b.asString())) == 0
                : a.equals(b);
    }

    public static Json read(Shape type, @Nullable String text) {
        return text == null ? Json.Null.INSTANCE : TextForm.read(type.present(), text);
    }

    @Override
    public Shape input() {
        return others == null ? Scalar.STR : others.input();
    }

    @Override
    public boolean makesList() {
        return others != null && others.makesList();
    }

    @Override
    public String toString() {
        return entries.stream()
                .map(Entry::toString)
                .collect(joining(",", "values ", others == null ? "" : " else " + others));
    }
}
