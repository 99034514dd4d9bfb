package dev.pawl;

import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Codec;
import dev.pawl.internal.type.Shape;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Describes a record type without reflection.
 *
 * <pre>{@code
 * SettingType<Endpoint> type = SettingType.<Endpoint>recordOf()
 *         .component("host", SettingType.STR, Endpoint::host)
 *         .component("port", SettingType.INT32, Endpoint::port)
 *         .build(values -> new Endpoint(values.get("host"), values.get("port")));
 * }</pre>
 *
 * @param <R> the record's class
 * @since 1.0
 */
public final class RecordTypeBuilder<R> {
    /** The decoded components of one value. */
    public static final class Components {
        private final Map<String, Object> values;

        private Components(Map<String, Object> values) {
            this.values = values;
        }

        /** The component of that name, which has the class that its type gives. */
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The caller declared the component's type.
        public <V> V get(String name) {
            Object value = values.get(name);
            if (value == null) {
                throw new PawlException(
                        "The record has no component " + Phrases.quote(name) + ". It has " + values.keySet() + ".");
            }
            return (V) value;
        }
    }

    private final SortedMap<String, Shape> shapes = new TreeMap<>();
    private final Map<String, Codec> codecs = new TreeMap<>();
    private final Map<String, Function<R, ?>> accessors = new TreeMap<>();

    private boolean isMutable;

    RecordTypeBuilder() {}

    /** Adds a component. The order of components does not count. */
    public <V> RecordTypeBuilder<R> component(String name, SettingType<V> type, Function<R, V> accessor) {
        if (shapes.putIfAbsent(name, type.shape) != null) {
            throw new PawlException("The component " + Phrases.quote(name) + " is added twice. Add it once.");
        }
        codecs.put(name, type.codec);
        isMutable |= type.isMutable;
        accessors.put(name, accessor);
        return this;
    }

    /** Finishes the type. A reader skips a stored value on which {@code constructor} throws. */
    public SettingType<R> build(Function<Components, R> constructor) {
        Map<String, Function<R, ?>> fixed = Map.copyOf(accessors);
        Codec codec = new Codec.OfRecord(
                new TreeMap<>(codecs),
                value -> split(value, fixed),
                values -> constructor.apply(new Components(values)));
        return new SettingType<>(new Shape.RecordOf(new TreeMap<>(shapes)), codec, isMutable);
    }

    @SuppressWarnings("unchecked") // SettingType<R> passes its codec nothing but an R.
    private static <R> Map<?, ?> split(Object value, Map<String, Function<R, ?>> accessors) {
        Map<String, Object> values = new HashMap<>();
        accessors.forEach((name, accessor) -> values.put(name, accessor.apply((R) value)));
        return values;
    }
}
