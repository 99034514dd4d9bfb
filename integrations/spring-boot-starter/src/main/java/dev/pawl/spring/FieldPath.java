package dev.pawl.spring;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The way from a config object, through its sections, to the field of one setting. */
record FieldPath(List<Field> fields, List<ResolvableType> types) {
    static FieldPath of(Class<?> config, String path) {
        List<Field> fields = new ArrayList<>();
        List<ResolvableType> types = new ArrayList<>();
        ResolvableType owner = ResolvableType.forClass(config);
        for (String name : path.split("\\.", -1)) {
            Field field = ReflectionUtils.findField(owner.toClass(), name);
            if (field == null) {
                throw new PawlException(
                        config.getName() + " has no field " + path
                                + ", but the code that was generated from it has. Clean the build, and run it again with Pawl's processor.");
            }
            owner = ResolvableType.forField(field, owner);
            fields.add(field);
            types.add(owner);
        }
        return new FieldPath(fields, types);
    }

    Field last() {
        return fields.get(fields.size() - 1);
    }

    ResolvableType type() {
        return types.get(types.size() - 1);
    }

    /** The path as Spring names it. */
    String properties() {
        return fields.stream().map(FieldPath::propertyOf).collect(joining("."));
    }

    /** Spring goes by {@code @Name} and by the setter, which for the field {@code isOn} is {@code setOn}. */
    private static String propertyOf(Field field) {
        Name name = field.getAnnotation(Name.class);
        if (name != null) {
            return name.value();
        }
        String shortName = field.getName().replaceFirst("^is(?=\\p{Lu})", "");
        return setterOf(field, field.getName()) == null && setterOf(field, shortName) != null
                ? StringUtils.uncapitalize(shortName)
                : field.getName();
    }

    private static @Nullable Method setterOf(Field field, String property) {
        return ReflectionUtils.findMethod(
                field.getDeclaringClass(), "set" + StringUtils.capitalize(property), field.getType());
    }

    /** Null also where a section on the way is. */
    @Nullable
    Object valueIn(Object config) {
        Object value = config;
        for (Field field : fields) {
            value = value == null ? null : read(field, value);
        }
        return value;
    }

    /** The object with the value in place. It is another object where a constructor has to make it anew. */
    Object with(Object config, @Nullable Object value) {
        return with(config, 0, value);
    }

    @SuppressWarnings("ReferenceEquality")
    private Object with(Object owner, int depth, @Nullable Object value) {
        Field field = fields.get(depth);
        if (depth == fields.size() - 1) {
            return write(field, owner, value);
        }
        Object section = read(field, owner);
        Object changed = with(
                section != null
                        ? section
                        : new Binder(List.of()).bindOrCreate("section", Bindable.of(types.get(depth))),
                depth + 1,
                value);
        return changed == section ? owner : write(field, owner, changed);
    }

    private static @Nullable Object read(Field field, Object owner) {
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, owner);
    }

    private static Object write(Field field, Object owner, @Nullable Object value) {
        Method setter = setterOf(field, propertyOf(field));
        Constructor<?> constructor = setter == null ? constructorFor(owner.getClass(), field) : null;
        if (constructor != null) {
            return rebuilt(owner, constructor, field, value);
        } else if (setter != null) {
            ReflectionUtils.makeAccessible(setter);
            ReflectionUtils.invokeMethod(setter, owner, new Object[] {value});
        } else {
            ReflectionUtils.makeAccessible(field);
            ReflectionUtils.setField(field, owner, value);
        }
        return owner;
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

    private static Object rebuilt(Object owner, Constructor<?> constructor, Field changed, @Nullable Object value) {
        return BeanUtils.instantiateClass(
                constructor,
                Stream.of(constructor.getParameters())
                        .map(parameter ->
                                requireNonNull(ReflectionUtils.findField(owner.getClass(), parameter.getName())))
                        .map(field -> field.equals(changed) ? value : read(field, owner))
                        .toArray());
    }
}
