package dev.pawl.spring;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.CollectionFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What some objects held at one time: a config object, the objects inside it that Spring binds, and their collections. */
final class ObjectState {
    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    /** For each object its fields' values, its items, or its keys and values in turn. */
    private final IdentityHashMap<Object, List<@Nullable Object>> held = new IdentityHashMap<>();

    /** Notes an object as it is now, unless it is known already. */
    void add(@Nullable Object object) {
        if ((isContainer(object) || hasFields(object)) && !held.containsKey(object)) {
            List<@Nullable Object> content = contentOf(requireNonNull(object));
            held.put(object, content);
            content.stream().filter(ObjectState::isContainer).forEach(this::add);
        }
    }

    /**
     * Notes the objects that a class makes for itself, which its setters may change. A new object of the class tells those from the
     * ones that were injected.
     */
    void addPartsOf(Object object) {
        if (fieldsOf(object).stream()
                .map(field -> FieldPath.read(field, object))
                .anyMatch(part -> hasFields(part) && !held.containsKey(part))) {
            addPartsOf(object, newLike(object), Collections.newSetFromMap(new IdentityHashMap<>()));
        }
    }

    private void addPartsOf(Object object, Object fresh, Set<Object> seen) {
        for (Field field : seen.add(object) ? fieldsOf(object) : List.<Field>of()) {
            Object part = FieldPath.read(field, object);
            Object other = FieldPath.read(field, fresh);
            if (part != null && other != null && hasFields(part) && areTwins(part, other)) {
                add(part);
                addPartsOf(part, other, seen);
            }
        }
    }

    private static boolean areTwins(Object one, @Nullable Object other) {
        return other != null && one.getClass() == other.getClass() && !ConfigObjects.isSame(one, other);
    }

    private static boolean hasFields(@Nullable Object object) {
        return object != null
                && !(object instanceof Enum<?>)
                && !object.getClass().isArray()
                && !object.getClass().isHidden()
                && !object.getClass().getName().startsWith("java");
    }

    /** Through its constructor if that has no parameters, so that the object has helpers and lambdas of its own. */
    private static Object newLike(Object object) {
        try {
            return ReflectionUtils.accessibleConstructor(object.getClass()).newInstance();
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            return OBJENESIS.newInstance(object.getClass());
        }
    }

    /** The same objects as they are now. */
    ObjectState now() {
        ObjectState now = new ObjectState();
        held.keySet().forEach(now::add);
        return now;
    }

    /** Gives the objects back what they held. */
    void restore() {
        held.forEach(ObjectState::put);
    }

    /** Restores what differs in {@code changed}, unless it has been set again since {@code latest}. */
    void undo(ObjectState changed, ObjectState latest) {
        held.forEach((object, own) -> {
            List<@Nullable Object> written = changed.held.getOrDefault(object, own);
            List<@Nullable Object> last = latest.held.getOrDefault(object, written);
            List<@Nullable Object> content = contentOf(object);
            if (isContainer(object)) {
                put(object, !own.equals(written) && content.equals(last) ? own : content);
            } else {
                for (int at = 0; at < own.size(); at++) {
                    if (!isSame(own.get(at), written.get(at)) && isSame(content.get(at), last.get(at))) {
                        content.set(at, own.get(at));
                    }
                }
                put(object, content);
            }
        });
    }

    /** A new object like one of these as it was. It shares none of the others. */
    Object copyOf(Object object) {
        return requireNonNull(copyOf(object, null, new IdentityHashMap<>()));
    }

    /** {@code fresh} is what a constructor has put in the object's place. */
    private @Nullable Object copyOf(@Nullable Object object, @Nullable Object fresh, Map<Object, Object> copies) {
        List<@Nullable Object> content = held.get(object);
        if (object == null || object.getClass().isRecord()) {
            return object;
        } else if (content == null) {
            // Nothing can copy a lambda or an atomic, and to share one would tie the copy to the original.
            boolean isOwnState = object.getClass().isHidden()
                    || object instanceof Appendable
                    || object.getClass().getName().startsWith("java.util.concurrent.atomic.");
            return isOwnState && areTwins(object, fresh)
                    ? fresh
                    : object.getClass().isArray() ? deepCopy(object, Set.of()) : object;
        } else if (!copies.containsKey(object)) {
            Object copy = isContainer(object) ? emptyLike(object) : areTwins(object, fresh) ? fresh : newLike(object);
            copies.put(object, requireNonNullElse(copy, object));
            if (copy != null) {
                List<@Nullable Object> initial = contentOf(copy);
                put(
                        copy,
                        IntStream.range(0, content.size())
                                .<@Nullable Object>mapToObj(at ->
                                        copyOf(content.get(at), at < initial.size() ? initial.get(at) : null, copies))
                                .toList());
            }
        }
        return copies.get(object);
    }

    /** A copy that shares no collection, no array and no object of these classes with a value. */
    static @Nullable Object deepCopy(@Nullable Object value, Set<Class<?>> classes) {
        return deepCopy(value, classes, new IdentityHashMap<>());
    }

    private static @Nullable Object deepCopy(
            @Nullable Object value, Set<Class<?>> classes, Map<Object, Object> copies) {
        if (copies.containsKey(value)) {
            return copies.get(value);
        } else if (value != null && value.getClass().isArray()) {
            Object array = Array.newInstance(value.getClass().getComponentType(), Array.getLength(value));
            IntStream.range(0, Array.getLength(value))
                    .forEach(at -> Array.set(array, at, deepCopy(Array.get(value, at), classes, copies)));
            return array;
        }
        Object copy = null;
        if (value != null && isContainer(value)) {
            copy = emptyLike(value);
        } else if (value != null
                && classes.contains(value.getClass())
                && hasFields(value)
                && !value.getClass().isRecord()) {
            copy = OBJENESIS.newInstance(value.getClass());
        }
        if (copy == null) {
            return value;
        }
        copies.put(value, copy);
        put(
                copy,
                contentOf(requireNonNull(value)).stream()
                        .<@Nullable Object>map(part -> deepCopy(part, classes, copies))
                        .toList());
        return copy;
    }

    /** A collection or a map as a new one of its class, and any other value as it is. */
    static @Nullable Object detached(@Nullable Object value) {
        Object copy = value != null && isContainer(value) ? emptyLike(value) : null;
        if (copy != null) {
            put(copy, contentOf(requireNonNull(value)));
        }
        return copy != null ? copy : value;
    }

    /** Whether it is a collection or a map that can be changed. */
    static boolean canBeFilled(@Nullable Object value) {
        return value != null && isContainer(value) && emptyLike(value) != null;
    }

    /** Null for a class that cannot be made empty, such as an immutable one. */
    private static @Nullable Object emptyLike(Object container) {
        try {
            Object similar = container instanceof Map<?, ?>
                    ? CollectionFactory.createApproximateMap(container, 0)
                    : CollectionFactory.createApproximateCollection(container, 0);
            return container.getClass().isInstance(similar)
                    ? similar
                    : container.getClass().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }

    private static boolean isContainer(@Nullable Object object) {
        return object instanceof Collection<?> || object instanceof Map<?, ?>;
    }

    /** A primitive is boxed anew each time that it is read. */
    private static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return ConfigObjects.isSame(one, other)
                || (one != null && ClassUtils.isPrimitiveWrapper(one.getClass()) && one.equals(other));
    }

    private static List<@Nullable Object> contentOf(Object object) {
        List<@Nullable Object> content = new ArrayList<>();
        if (object instanceof Map<?, ?> map) {
            map.forEach((key, value) -> Collections.addAll(content, key, value));
        } else if (object instanceof Collection<?> items) {
            content.addAll(items);
        } else {
            fieldsOf(object).forEach(field -> content.add(FieldPath.read(field, object)));
        }
        return content;
    }

    @SuppressWarnings("unchecked") // The content has come from this container, or from one of its class.
    private static void put(Object object, List<@Nullable Object> content) {
        List<@Nullable Object> present = contentOf(object);
        if (!isContainer(object)) {
            List<Field> fields = fieldsOf(object);
            IntStream.range(0, fields.size())
                    .filter(at -> !isSame(present.get(at), content.get(at)))
                    .forEach(at -> ReflectionUtils.setField(fields.get(at), object, content.get(at)));
        } else if (!present.equals(content)) {
            try {
                if (object instanceof Map<?, ?> map) {
                    map.clear();
                    for (int at = 0; at < content.size(); at += 2) {
                        ((Map<@Nullable Object, @Nullable Object>) map).put(content.get(at), content.get(at + 1));
                    }
                } else {
                    ((Collection<?>) object).clear();
                    ((Collection<@Nullable Object>) object).addAll(content);
                }
            } catch (UnsupportedOperationException view) {
                // It shows another container, which is restored by itself.
            }
        }
    }

    private static List<Field> fieldsOf(Object object) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(
                object.getClass(),
                fields::add,
                field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        return fields;
    }
}
