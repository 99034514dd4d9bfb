package dev.pawl.spring;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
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

/** Writes the values that no key can give: null, and that of a field without a setter. See {@link RecordedBind} for the others. */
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

    @SuppressWarnings("ReferenceEquality")
    static boolean isSame(@Nullable Object one, @Nullable Object other) {
        return one == other;
    }

    private enum Mode {
        IN_PLACE,
        ON_A_COPY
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
        return write(owner, values);
    }

    /** A constructor gets all its values at once, since it may check one against another. */
    private static Object write(Object given, Map<Field, @Nullable Object> values) {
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
        for (Field other : parameters) {
            if (!values.containsKey(other)
                    && !Objects.deepEquals(FieldPath.read(other, given), FieldPath.read(other, owner))) {
                throw new PawlException("Spring cannot pass this value to the constructor of "
                        + given.getClass().getSimpleName() + ", and a second call would change " + other.getName()
                        + " again");
            }
        }
        values.forEach((field, value) -> {
            if (!parameters.contains(field)) {
                writeField(owner, field, value);
            }
        });
        return owner;
    }

    private static void writeField(Object owner, Field field, @Nullable Object value) {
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
        } else {
            set(field, owner, value);
        }
    }

    /** Sets a field, and calls no setter. */
    static void set(Field field, Object owner, @Nullable Object value) {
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
