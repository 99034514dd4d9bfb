package dev.pawl.spring;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.BindConstructorProvider;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.context.properties.bind.Name;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The way from a config object, through its sections, to the field of one setting. */
record FieldPath(List<Field> fields, List<ResolvableType> types, List<Step> steps) {
    /**
     * How Spring binds one of the fields.
     *
     * @param property the name in its key, which {@code @Name} may give
     * @param parameter that of the constructor which Spring would choose
     */
    record Step(
            String property,
            @Nullable Method setter,
            @Nullable Parameter parameter) {
        static Step of(Class<?> owner, Field field, boolean isNested) {
            Method setter = settersOf(owner, field)
                    .max(Comparator.comparing(each -> each.getParameterTypes()[0] == field.getType()))
                    .orElse(null);
            Parameter parameter = Stream.ofNullable(
                            BindConstructorProvider.DEFAULT.getBindConstructor(Bindable.of(owner), isNested))
                    .flatMap(constructor -> Stream.of(constructor.getParameters()))
                    .filter(each -> each.getName().equals(field.getName()))
                    .findFirst()
                    .orElse(null);
            Name name = parameter != null && setter == null
                    ? parameter.getAnnotation(Name.class)
                    : field.getAnnotation(Name.class);
            String plain = setter == null || setter.getName().equalsIgnoreCase("set" + field.getName())
                    ? field.getName()
                    : StringUtils.uncapitalize(setter.getName().substring("set".length()));
            return new Step(name != null ? name.value() : plain, setter, parameter);
        }

        boolean isArgument() {
            return parameter != null && setter == null;
        }
    }

    /** The setter of the field {@code isOn} may be {@code setOn}. */
    private static Stream<Method> settersOf(Class<?> owner, Field field) {
        String name = field.getName();
        List<Method> setters = settersNamed(owner, "set" + name);
        boolean startsWithIs = name.length() > 2 && name.startsWith("is") && Character.isUpperCase(name.codePointAt(2));
        return (setters.isEmpty() && startsWithIs ? settersNamed(owner, "set" + name.substring(2)) : setters).stream();
    }

    private static List<Method> settersNamed(Class<?> owner, String name) {
        List<Method> setters = new ArrayList<>();
        ReflectionUtils.doWithMethods(
                owner,
                setters::add,
                method -> method.getParameterCount() == 1
                        && method.getName().equalsIgnoreCase(name)
                        && !Modifier.isStatic(method.getModifiers())
                        && !method.isBridge());
        return setters;
    }

    /** Whether fields lead the whole way. They do not in an interface. */
    static boolean leadsThroughClasses(Class<?> config, String path) {
        Class<?> owner = config;
        for (String name : path.split("\\.", -1)) {
            Field field = ReflectionUtils.findField(owner, name);
            if (owner.isInterface() || field == null) {
                return !owner.isInterface();
            }
            owner = field.getType();
        }
        return true;
    }

    static FieldPath of(Class<?> config, String path) {
        List<Field> fields = new ArrayList<>();
        List<ResolvableType> types = new ArrayList<>();
        List<Step> steps = new ArrayList<>();
        ResolvableType owner = ResolvableType.forClass(config);
        for (String name : path.split("\\.", -1)) {
            Field field = ReflectionUtils.findField(owner.toClass(), name);
            if (field == null) {
                throw new PawlException(
                        config.getName() + " has no field " + path
                                + ", but the code that was generated from it has. Clean the build, and run it again with Pawl's processor.");
            }
            steps.add(Step.of(owner.toClass(), field, !fields.isEmpty()));
            owner = ResolvableType.forField(field, owner);
            fields.add(field);
            types.add(owner);
        }
        return new FieldPath(fields, types, steps);
    }

    Field last() {
        return fields.get(fields.size() - 1);
    }

    ResolvableType type() {
        return types.get(types.size() - 1);
    }

    /** The path as Spring names it. */
    String properties() {
        return propertiesUpTo(fields.size());
    }

    private String propertiesUpTo(int end) {
        return steps.stream().limit(end).map(Step::property).collect(joining("."));
    }

    /** The properties that lead to the outermost object on the way that a constructor binds. They are empty for the config object. */
    Optional<String> constructorBoundHolder() {
        return IntStream.range(0, steps.size())
                .filter(at -> steps.get(at).isArgument())
                .mapToObj(this::propertiesUpTo)
                .findFirst();
    }

    /** Whether a key can give the field its value through a setter or a constructor. {@code config} is null for a new object. */
    boolean isSetBySpringIn(@Nullable Object config) {
        Object owner = config;
        for (int at = 0; at < steps.size(); at++) {
            Step step = steps.get(at);
            boolean isNew = owner == null;
            owner = owner == null ? null : read(fields.get(at), owner);
            boolean mayBeThere = isNew || owner != null;
            boolean isFilledInPlace =
                    at + 1 < steps.size() && mayBeThere && !steps.get(at + 1).isArgument();
            boolean isOpenCollection = at + 1 == steps.size()
                    && config != null
                    && ObjectState.canBeFilled(owner)
                    && ConfigObjects.isSame(gottenFrom(config), owner);
            if (step.setter() == null && !step.isArgument() && !isFilledInPlace && !isOpenCollection) {
                return false;
            }
        }
        Method setter = steps.get(steps.size() - 1).setter();
        return setter == null || isOfOneKind(last().getType(), setter.getParameterTypes()[0]);
    }

    /** A {@code setTimeout(long seconds)} for a {@code Duration} has a unit of its own, which Spring's conversion does not know. */
    private static boolean isOfOneKind(Class<?> field, Class<?> parameter) {
        Predicate<Class<?>> isNumber =
                type -> Number.class.isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(type));
        Predicate<Class<?>> hasItems = type -> type.isArray() || Iterable.class.isAssignableFrom(type);
        return ClassUtils.isAssignable(parameter, field)
                || ClassUtils.isAssignable(field, parameter)
                || field == Optional.class
                || parameter == Optional.class
                || Stream.of(isNumber, hasItems).anyMatch(kind -> kind.test(field) && kind.test(parameter));
    }

    /** Whether the field's constructor is passed null where the key is missing. */
    boolean getsNullIfLeftOut() {
        Step last = steps.get(steps.size() - 1);
        return last.isArgument() && !requireNonNull(last.parameter()).isAnnotationPresent(DefaultValue.class);
    }

    /** Whether Spring calls a setter that takes another type than the field has, which generated code passes over. */
    boolean hasSetterOfOtherType() {
        return IntStream.range(0, steps.size())
                .anyMatch(at -> steps.get(at).setter() != null && setterOf(fields.get(at)) == null);
    }

    boolean hasSetter() {
        return steps.get(steps.size() - 1).setter() != null;
    }

    /** The sections on the way that the object has. */
    List<Object> ownersIn(Object config) {
        List<Object> owners = new ArrayList<>();
        Object owner = config;
        for (Field section : fields.subList(0, fields.size() - 1)) {
            owner = read(section, owner);
            if (owner == null) {
                break;
            }
            owners.add(owner);
        }
        return owners;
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
        return new FieldPath(fields.subList(0, fields.size() - 1), types, steps).valueIn(config);
    }

    static @Nullable Object read(Field field, Object owner) {
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, owner);
    }

    /** The setter that takes the field's own type. */
    static @Nullable Method setterOf(Field field) {
        return settersOf(field.getDeclaringClass(), field)
                .filter(setter -> setter.getParameterTypes()[0] == field.getType())
                .findFirst()
                .orElse(null);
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
