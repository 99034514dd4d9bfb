package dev.pawl;

import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Serves generated code and Pawl's own modules. An application has no need to use this class.
 *
 * @since 1.1
 */
public final class FieldValues {
    /**
     * Stores an item in an array.
     *
     * @param <A> the array's class
     * @param <E> the items' class
     */
    @FunctionalInterface
    public interface ItemSetter<A, E> {
        /** Sets {@code array[index]}. */
        void set(A array, int index, E item);
    }

    private FieldValues() {}

    /**
     * Writes a value as {@link SettingType#write} does, but keeps the order of its maps and sets.
     *
     * @since 1.2
     */
    public static <T> String textInOrder(SettingType<T> type, T value) {
        return TextForm.write(type.shape, Values.EXACT_IN_ORDER.canonical(type.shape, type.codec.encode(value)));
    }

    /**
     * Returns a deep copy of a value, with its maps and sets in the same order.
     *
     * @since 1.2
     */
    public static <T> T copyOf(SettingType<T> type, T value) {
        return type.decode(type.codec.encode(value));
    }

    /**
     * Returns a setting's value for a context, {@linkplain GroupSnapshot#copyOf copied} as for a snapshot.
     *
     * @since 1.2
     */
    public static <T> T copyOf(LiveSetting<T> setting, Context context) {
        return GroupSnapshot.copyOf(
                setting.declaration(),
                setting.view,
                context.features,
                RequestContext.featuresFrom(setting.requests, context));
    }

    /** A type with values of a class that holds just what its own does, such as an array for a list. */
    public static <S, T> SettingType<T> converted(SettingType<S> type, Function<S, T> out, Function<T, S> in) {
        return type.converted(/* mutable= */ true, out::apply, in::apply);
    }

    /** A type whose values can be changed, so that {@link GroupSnapshot#copyOf} makes new ones. */
    public static <T> SettingType<T> mutable(SettingType<T> type) {
        return converted(type, Function.identity(), Function.identity());
    }

    /** The items as a new array, which may be of a primitive type. */
    public static <A, E> A toArray(List<E> items, IntFunction<A> create, ItemSetter<A, E> setter) {
        A array = create.apply(items.size());
        for (int i = 0; i < items.size(); i++) {
            setter.set(array, i, items.get(i));
        }
        return array;
    }

    /** The items of an array, which may be of a primitive type, as an unmodifiable list. */
    public static <A, E> List<E> toList(A array, ToIntFunction<A> length, BiFunction<A, Integer, E> item) {
        return IntStream.range(0, length.applyAsInt(array))
                .mapToObj(i -> item.apply(array, i))
                .toList();
    }

    /** The entries of a {@code Properties} and its defaults, as an unmodifiable map. */
    public static Map<String, String> toMap(Properties properties) {
        Map<String, String> entries = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> entries.put(key, properties.getProperty(key)));
        return Collections.unmodifiableMap(entries);
    }

    /**
     * Returns text such as {@code Pool[size=8, password=(secret)]}. A label that has {@code =} is shown without its value.
     *
     * @since 1.3
     */
    public static String describe(String title, Object[] values, String... labels) {
        StringJoiner text = new StringJoiner(", ", title + "[", "]");
        for (int i = 0; i < labels.length; i++) {
            String inBrackets = Arrays.deepToString(new Object[] {values[i]});
            text.add(
                    labels[i].contains("=")
                            ? labels[i]
                            : labels[i] + "=" + inBrackets.substring(1, inBrackets.length() - 1));
        }
        return text.toString();
    }

    /** Replaces the content of a collection, and returns it. */
    public static <E, C extends Collection<E>> C fill(C target, Collection<? extends E> items) {
        target.clear();
        target.addAll(items);
        return target;
    }

    /** Replaces the content of a map, and returns it. */
    public static <K, V, M extends Map<K, V>> M fill(M target, Map<? extends K, ? extends V> entries) {
        target.clear();
        target.putAll(entries);
        return target;
    }
}
