package dev.pawl.internal.json;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable JSON value. {@code toString()} is its compact text, the same on every machine. */
public sealed interface Json {
    // The usual values have equals and hashCode written out, since a record links its own during a cold start.

    enum Null implements Json {
        INSTANCE;

        @Override
        public String toString() {
            return "null";
        }
    }

    record Bool(boolean value) implements Json {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bool that && value == that.value;
        }

        @Override
        public int hashCode() {
            return Boolean.hashCode(value);
        }

        @Override
        public String toString() {
            return Boolean.toString(value);
        }
    }

    record Num(BigDecimal value) implements Json {
        private static final int PLAIN_DIGITS = 21;

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Num that && value.scale() == that.value.scale() && value.compareTo(that.value) == 0;
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        /** The one form that all spellings of this number share, so that {@code 2.0} equals {@code 2}. */
        public Num normalized() {
            BigDecimal stripped = value.stripTrailingZeros();
            boolean plain = stripped.scale() < 0 && (long) stripped.precision() - stripped.scale() <= PLAIN_DIGITS;
            return new Num(plain ? stripped.setScale(0) : stripped);
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }

    record Str(String value) implements Json {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Str that && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        @Override
        public String toString() {
            return JsonWriter.compact(this);
        }
    }

    record Arr(List<Json> items) implements Json {
        @Override
        public String toString() {
            return JsonWriter.compact(this);
        }
    }

    record Obj(Map<String, Json> members) implements Json {
        @Override
        public String toString() {
            return JsonWriter.compact(this);
        }
    }

    /** Stored text that is not JSON, and so no value of any type. */
    record Damaged(String text) implements Json {
        @Override
        public String toString() {
            return "the damaged text " + Json.of(text);
        }
    }

    static Json parse(String text) {
        return JsonReader.parse(text);
    }

    static Json of(String value) {
        return new Str(value);
    }

    static Json of(long value) {
        return new Num(BigDecimal.valueOf(value));
    }

    /** The shortest decimal that means {@code value}. The JDK's own differs between Java 17 and 19. */
    static Json of(double value) {
        return new Num(ShortestDecimal.of(value, false)).normalized();
    }

    static Json of(float value) {
        return new Num(ShortestDecimal.of(value, true)).normalized();
    }

    static Json ofStrings(Collection<?> values) {
        return new Arr(values.stream().map(value -> of(value.toString())).toList());
    }

    static Json ofStrings(Map<?, ?> values) {
        Map<String, Json> members = new LinkedHashMap<>();
        values.forEach((key, value) -> members.put(key.toString(), of(value.toString())));
        return new Obj(members);
    }

    default String asString() {
        if (this instanceof Str str) {
            return str.value();
        }
        throw isNot("a string");
    }

    default BigDecimal asNumber() {
        if (this instanceof Num num) {
            return num.value();
        }
        throw isNot("a number");
    }

    default long asLong() {
        try {
            return asNumber().longValueExact();
        } catch (ArithmeticException e) {
            throw isNot("a whole number");
        }
    }

    default boolean asBoolean() {
        if (this instanceof Bool bool) {
            return bool.value();
        }
        throw isNot("true or false");
    }

    default List<Json> asArray() {
        if (this instanceof Arr arr) {
            return arr.items();
        }
        throw isNot("a JSON array");
    }

    default Map<String, Json> asObject() {
        if (this instanceof Obj obj) {
            return obj.members();
        }
        throw isNot("a JSON object");
    }

    default List<String> asStrings() {
        List<String> strings = new ArrayList<>();
        for (Json item : asArray()) {
            strings.add(item.asString());
        }
        return strings;
    }

    default SortedMap<String, String> asStringMap() {
        SortedMap<String, String> strings = new TreeMap<>();
        for (Map.Entry<String, Json> member : asObject().entrySet()) {
            strings.put(member.getKey(), member.getValue().asString());
        }
        return strings;
    }

    /** This object's member of that name, if it has one. */
    default Optional<Json> find(String key) {
        return Optional.ofNullable(asObject().get(key));
    }

    /** This object's member of that name. */
    default Json get(String key) {
        Json member = asObject().get(key);
        if (member == null) {
            throw new PawlException("The key \"" + key + "\" is missing.");
        }
        return member;
    }

    /** This object's member of that name, as {@code reader} reads it. A refusal names the key. */
    default <T> T get(String key, Function<Json, T> reader) {
        Json member = get(key);
        try {
            return reader.apply(member);
        } catch (PawlException e) {
            throw new PawlException("At \"" + key + "\": " + e.getMessage(), e);
        }
    }

    /** This object's member of that name, as a list of strings that is empty if there is no such member. */
    default List<String> strings(String key) {
        Json member = asObject().get(key);
        return member == null ? List.of() : member.asStrings();
    }

    /** This object's member of that name, as a map of strings that is empty if there is no such member. */
    default SortedMap<String, String> stringMap(String key) {
        Json member = asObject().get(key);
        return member == null ? new TreeMap<>() : member.asStringMap();
    }

    /** Whether a key of a stored format is one that a later release has marked as safe for older readers to ignore. */
    static boolean mayBePassedOver(String key) {
        return key.startsWith("+");
    }

    /** Returns this object of a stored format if it has no other keys than these, apart from those to ignore. */
    default Json withKeysAmong(String... keys) {
        List<String> known = Arrays.asList(keys);
        for (String key : asObject().keySet()) {
            if (!mayBePassedOver(key)) {
                checkKey(key, known);
            }
        }
        return this;
    }

    /** A misspelt key must not be skipped in silence. */
    static void checkKey(String key, Collection<String> known) {
        if (!known.contains(key)) {
            throw new PawlException("The key " + Phrases.quote(key) + " is unknown." + Spelling.suggestion(key, known));
        }
    }

    /** As {@link #get(String, Function)}, for a string. */
    default String string(String key) {
        return get(key) instanceof Str text ? text.value() : get(key, Json::asString);
    }

    private PawlException isNot(String expected) {
        return new PawlException(Phrases.brief(this) + " is not " + expected + ".");
    }
}
