package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.CollectionFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Writes values into config objects as Spring would: through a setter, or else through the constructor. */
final class ConfigObjects {
    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    record Write(FieldPath path, @Nullable Object value) {}

    private ConfigObjects() {}

    /** The object with the values in place. It is another object where a constructor has to make it anew. */
    static Object with(Object config, List<Write> writes) {
        return with(config, writes, 0, Mode.IN_PLACE);
    }

    /** As {@link #with}, on a copy that shares none of the changed sections. */
    static Object copyWith(Object config, List<Write> writes) {
        return with(config, writes, 0, Mode.ON_A_COPY);
    }

    /** Puts back what fields have held. A setter that scales must not have its say again. */
    static Object restore(Object config, List<Write> writes) {
        return with(config, writes, 0, Mode.EXACTLY);
    }

    /** A copy in which the fields at these paths keep their values, whatever is written to the original. */
    static Object copyOf(Object config, List<FieldPath> paths) {
        Object copy = shallowCopyOf(config);
        for (FieldPath path : paths) {
            Object original = config;
            Object owner = copy;
            for (Field section : path.fields().subList(0, path.fields().size() - 1)) {
                original = FieldPath.read(section, original);
                // A record cannot change, and its fields cannot be set.
                if (original == null || owner.getClass().isRecord()) {
                    break;
                } else if (isSame(original, FieldPath.read(section, owner))) {
                    set(section, owner, shallowCopyOf(original));
                }
                owner = requireNonNull(FieldPath.read(section, owner));
            }
        }
        return copy;
    }

    @SuppressWarnings("ReferenceEquality")
    static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other;
    }

    private enum Mode {
        IN_PLACE,
        ON_A_COPY,
        EXACTLY
    }

    private static Object with(Object given, List<Write> writes, int depth, Mode mode) {
        Object owner = mode == Mode.ON_A_COPY ? shallowCopyOf(given) : given;
        Map<Field, List<Write>> byField = new LinkedHashMap<>();
        writes.forEach(write -> byField.computeIfAbsent(write.path().fields().get(depth), field -> new ArrayList<>())
                .add(write));
        Map<Field, @Nullable Object> values = new LinkedHashMap<>();
        byField.forEach((field, below) -> {
            FieldPath path = below.get(0).path();
            if (path.fields().size() == depth + 1) {
                values.put(field, below.get(0).value());
            } else {
                Object section = FieldPath.read(field, owner);
                Object changed = with(
                        section != null
                                ? section
                                : new Binder(List.of())
                                        .bindOrCreate(
                                                "section",
                                                Bindable.of(path.types().get(depth))),
                        below,
                        depth + 1,
                        mode);
                if (!isSame(changed, section)) {
                    values.put(field, changed);
                }
            }
        });
        return write(owner, values, mode);
    }

    /** A constructor gets all its values at once, since it may check one against another. */
    private static Object write(Object given, Map<Field, @Nullable Object> values, Mode mode) {
        Constructor<?> constructor = values.keySet().stream()
                .filter(field -> FieldPath.setterOf(field) == null)
                .map(field -> constructorFor(given.getClass(), field))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Field> parameters = constructor == null
                ? List.of()
                : Stream.of(constructor.getParameters())
                        .map(parameter ->
                                requireNonNull(ReflectionUtils.findField(given.getClass(), parameter.getName())))
                        .toList();
        Object owner = constructor == null
                ? given
                : BeanUtils.instantiateClass(
                        constructor,
                        parameters.stream()
                                .map(field ->
                                        values.containsKey(field) ? values.get(field) : FieldPath.read(field, given))
                                .toArray());
        values.forEach((field, value) -> {
            if (!parameters.contains(field)) {
                writeField(owner, field, value, mode);
            }
        });
        return owner;
    }

    private static void writeField(Object owner, Field field, @Nullable Object value, Mode mode) {
        Method setter = FieldPath.setterOf(field);
        if (setter != null) {
            Object held = FieldPath.read(field, owner);
            // The setter may fill the collection that is there, which must stay as it is.
            if (held instanceof Collection<?> || held instanceof Map<?, ?>) {
                set(
                        field,
                        owner,
                        held instanceof Map<?, ?>
                                ? CollectionFactory.createApproximateMap(held, 0)
                                : CollectionFactory.createApproximateCollection(held, 0));
            }
            ReflectionUtils.makeAccessible(setter);
            ReflectionUtils.invokeMethod(setter, owner, new Object[] {value});
        }
        if (setter == null || mode == Mode.EXACTLY) {
            set(field, owner, value);
        }
    }

    private static void set(Field field, Object owner, @Nullable Object value) {
        if (ClassUtils.isAssignableValue(field.getType(), value)) {
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, owner, value);
        }
    }

    /** The one through which Spring has bound the field. It may derive other fields from it. */
    private static @Nullable Constructor<?> constructorFor(Class<?> type, Field field) {
        Constructor<?> bound = BindConstructorProvider.DEFAULT.getBindConstructor(Bindable.of(type), true);
        return Stream.concat(
                        Stream.ofNullable(bound),
                        Stream.of(type.getDeclaredConstructors())
                                .filter(each -> type.isRecord()
                                        && each.getParameterCount() == type.getRecordComponents().length))
                .filter(each -> Stream.of(each.getParameters())
                                .anyMatch(parameter -> parameter.getName().equals(field.getName()))
                        && Stream.of(each.getParameters())
                                .allMatch(parameter ->
                                        ReflectionUtils.findField(type, parameter.getName(), parameter.getType())
                                                != null))
                .findFirst()
                .orElse(null);
    }

    private static Object shallowCopyOf(Object original) {
        if (original.getClass().isRecord()) {
            return original;
        }
        Object copy = OBJENESIS.newInstance(original.getClass());
        ReflectionUtils.doWithFields(
                original.getClass(),
                field -> field.set(copy, field.get(original)),
                field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
        return copy;
    }
}
