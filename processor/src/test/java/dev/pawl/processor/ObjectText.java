package dev.pawl.processor;

import dev.pawl.internal.type.UserCode;
import dev.pawl.processor.model.Implementation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TimeZone;
import java.util.stream.IntStream;

/** An object as text, field by field, so that classes without {@code equals} can be compared. */
final class ObjectText {
    private ObjectText() {}

    static String of(Object value) {
        if (value instanceof Optional<?> optional) {
            return "Optional[" + of(optional.orElse(null)) + "]";
        } else if (value instanceof Set<?> set) {
            return "set" + set.stream().map(ObjectText::of).sorted().toList();
        } else if (value instanceof Collection<?> items) {
            return items.stream().map(ObjectText::of).toList().toString();
        } else if (value instanceof Map<?, ?> map) {
            return "map"
                    + map.entrySet().stream()
                            .map(entry -> of(entry.getKey()) + "=" + of(entry.getValue()))
                            .sorted()
                            .toList();
        } else if (value instanceof TimeZone zone) {
            return zone.getID();
        } else if (value != null && value.getClass().isArray()) {
            return "array"
                    + IntStream.range(0, Array.getLength(value))
                            .mapToObj(i -> of(Array.get(value, i)))
                            .toList();
        }
        return value == null
                        || value instanceof Enum
                        || !value.getClass().getName().matches("(shop|far)\\..*")
                ? String.valueOf(value)
                : fieldsOf(value);
    }

    private static String fieldsOf(Object object) {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    field.setAccessible(true);
                    String name = type.getSimpleName().equals(Implementation.NAME)
                            ? field.getName().replaceFirst("Value$", "")
                            : field.getName();
                    text.add(name + "="
                            + of(UserCode.call("Reading", () -> Optional.ofNullable(field.get(object)))
                                    .orElse(null)));
                }
            }
        }
        return text.toString();
    }
}
