package dev.pawl.spring;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

    /** The section that has the field, or the config object itself. */
    @Nullable
    Object ownerIn(Object config) {
        return new FieldPath(fields.subList(0, fields.size() - 1), types).valueIn(config);
    }

    static @Nullable Object read(Field field, Object owner) {
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, owner);
    }

    static @Nullable Method setterOf(Field field) {
        return setterOf(field, propertyOf(field));
    }

    /** What the field's getter gives, or else the field itself. */
    @Nullable
    Object gottenFrom(Object config) {
        Object owner = ownerIn(config);
        if (owner == null) {
            return null;
        }
        String property = StringUtils.capitalize(last().getName());
        for (String name : List.of("get" + property, "is" + property, last().getName())) {
            Method getter = ReflectionUtils.findMethod(owner.getClass(), name);
            if (getter != null && getter.getReturnType() == last().getType() && getter.trySetAccessible()) {
                return ReflectionUtils.invokeMethod(getter, owner);
            }
        }
        return read(last(), owner);
    }
}
