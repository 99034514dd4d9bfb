package dev.pawl.processor.read.type;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.FieldValues;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.JavaType;
import java.net.URL;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Arrays, collections and maps. Readers get each as a {@code List}, a {@code Set} or a {@code Map}. */
final class Containers {
    private static final String GUAVA = "com.google.common.collect.";

    /** Each class of the JDK, and the one that is made for a field of it. */
    private static final Map<String, String> LISTS = Map.of(
            "Collection",
            "ArrayList",
            "ArrayList",
            "ArrayList",
            "LinkedList",
            "LinkedList",
            "Queue",
            "LinkedList",
            "Deque",
            "LinkedList",
            "ArrayDeque",
            "ArrayDeque",
            "concurrent.CopyOnWriteArrayList",
            "concurrent.CopyOnWriteArrayList");

    private static final Map<String, String> SETS = Map.of(
            "HashSet",
            "HashSet",
            "LinkedHashSet",
            "LinkedHashSet",
            "TreeSet",
            "TreeSet",
            "SortedSet",
            "TreeSet",
            "NavigableSet",
            "TreeSet",
            "concurrent.CopyOnWriteArraySet",
            "concurrent.CopyOnWriteArraySet");

    private static final Map<String, String> MAPS = Map.of(
            "HashMap",
            "HashMap",
            "LinkedHashMap",
            "LinkedHashMap",
            "TreeMap",
            "TreeMap",
            "SortedMap",
            "TreeMap",
            "NavigableMap",
            "TreeMap",
            "concurrent.ConcurrentMap",
            "concurrent.ConcurrentHashMap",
            "concurrent.ConcurrentHashMap",
            "concurrent.ConcurrentHashMap");

    private static final JavaType STRING = JavaType.constant(ClassName.get(String.class), Scalar.STR, "STR");

    private Containers() {}

    /** The type of a field of that class, if it is a container; {@code argument} reads a type argument. */
    static Optional<FieldType> of(String className, TypeName declared, IntFunction<JavaType> argument) {
        String name = className.replaceFirst("^java\\.util\\.", "");
        if (name.equals(className) && !className.startsWith(GUAVA)) {
            return Optional.empty();
        }
        return Optional.ofNullable(
                switch (name) {
                    case "List" -> FieldType.of(list(argument.apply(0)));
                    case "Set" -> FieldType.of(set(argument.apply(0)));
                    case "Map" -> FieldType.of(map(argument.apply(0), argument.apply(1)));
                    case "Optional" -> FieldType.of(argument.apply(0).inOptional());
                    case "EnumSet" ->
                        filled(
                                declared,
                                set(argument.apply(0)),
                                CodeBlock.of(
                                        "$T.noneOf($T.class)",
                                        EnumSet.class,
                                        argument.apply(0).name()));
                    case "EnumMap" ->
                        filled(
                                declared,
                                map(argument.apply(0), argument.apply(1)),
                                CodeBlock.of(
                                        "new $T($T.class)",
                                        declared,
                                        argument.apply(0).name()));
                    case "Properties" ->
                        converted(
                                declared,
                                map(STRING, STRING),
                                value -> CodeBlock.of("$T.fill(new $T(), $L)", FieldValues.class, declared, value),
                                field -> CodeBlock.of("$T.toMap($L)", FieldValues.class, field));
                    case GUAVA + "ImmutableList" -> guava(className, declared, list(argument.apply(0)));
                    case GUAVA + "ImmutableSet" -> guava(className, declared, set(argument.apply(0)));
                    case GUAVA + "ImmutableMap" ->
                        guava(className, declared, map(argument.apply(0), argument.apply(1)));
                    default -> concrete(name, declared, argument);
                });
    }

    /** An array of characters is text, as it is for a password. */
    static FieldType array(TypeName declared, JavaType item) {
        if (item.name().equals(TypeName.CHAR)) {
            return converted(
                    declared,
                    STRING,
                    value -> CodeBlock.of("$L.toCharArray()", value),
                    field -> CodeBlock.of("$T.valueOf($L)", String.class, field));
        } else if (item.name().isPrimitive()) {
            return converted(
                    declared,
                    list(item),
                    value -> CodeBlock.of(
                            "$T.toArray($L, $T::new, (array, index, each) -> array[index] = each)",
                            FieldValues.class,
                            value,
                            declared),
                    field -> CodeBlock.of(
                            "$T.toList($L, array -> array.length, (array, index) -> array[index])",
                            FieldValues.class,
                            field));
        } else if (item.name().toString().contains("<")) {
            throw new PawlException("Java cannot make an array of " + item.name() + ". Use a List.");
        }
        return converted(
                declared,
                list(item),
                value -> CodeBlock.of("$L.toArray($T::new)", value, declared),
                field -> CodeBlock.of("$T.<$T>of($L)", List.class, item.name(), field));
    }

    /** A {@code List}, {@code Set}, {@code Map} or {@code Optional} with a narrower member, and its own constraints. */
    static JavaType withMember(JavaType container, JavaType member) {
        Shape shape = container.shape().plain();
        if (container.nature() != JavaType.Nature.IMMUTABLE) {
            throw new PawlException(
                    "A unit cannot be applied inside " + container.name() + ". Use a List, a Set or a Map.");
        }
        JavaType rebuilt = shape instanceof Shape.OptionalOf
                ? member.inOptional()
                : shape instanceof Shape.Sequence
                        ? list(member)
                        : shape instanceof Shape.SetOf
                                ? set(member)
                                : map(container.members().getOrDefault(JavaType.KEY, STRING), member);
        for (Constraint constraint : container.shape().constraints()) {
            rebuilt = Validation.add(rebuilt, constraint);
        }
        return rebuilt;
    }

    private static @Nullable FieldType concrete(String name, TypeName declared, IntFunction<JavaType> argument) {
        String made = LISTS.getOrDefault(name, SETS.getOrDefault(name, MAPS.get(name)));
        if (made == null) {
            return null;
        }
        JavaType first = argument.apply(0);
        JavaType content = LISTS.containsKey(name)
                ? list(first)
                : SETS.containsKey(name) ? set(first) : map(first, argument.apply(1));
        return converted(
                declared,
                content,
                value -> CodeBlock.of("new $T<>($L)", ClassName.bestGuess("java.util." + made), value),
                copyOf(content));
    }

    private static FieldType filled(TypeName declared, JavaType content, CodeBlock empty) {
        return converted(
                declared,
                content,
                value -> CodeBlock.of("$T.fill($L, $L)", FieldValues.class, empty, value),
                copyOf(content));
    }

    private static FieldType guava(String className, TypeName declared, JavaType content) {
        return converted(
                declared,
                content,
                value -> CodeBlock.of("$T.copyOf($L)", ClassName.bestGuess(className), value),
                field -> field);
    }

    private static UnaryOperator<CodeBlock> copyOf(JavaType content) {
        Shape shape = content.shape().plain();
        if (shape instanceof Shape.Sequence) {
            return field -> CodeBlock.of("$T.copyOf($L)", List.class, field);
        }
        return shape instanceof Shape.SetOf
                ? field ->
                        CodeBlock.of("$T.unmodifiableSet(new $T<>($L))", Collections.class, LinkedHashSet.class, field)
                : field ->
                        CodeBlock.of("$T.unmodifiableMap(new $T<>($L))", Collections.class, LinkedHashMap.class, field);
    }

    private static FieldType converted(
            TypeName declared, JavaType content, UnaryOperator<CodeBlock> toField, UnaryOperator<CodeBlock> fromField) {
        return new FieldType(declared, content, new FieldType.Conversion(toField, fromField), false);
    }

    private static JavaType list(JavaType item) {
        return JavaType.container(List.class, "sequenceOf", item, Shape.Sequence::new);
    }

    private static JavaType set(JavaType item) {
        JavaType set = JavaType.container(Set.class, "setOf", checkHashable(item), Shape.SetOf::new);
        return item.shape() instanceof Shape.EnumOf && item.nature() != JavaType.Nature.ADAPTED
                ? new JavaType(
                        set.name(),
                        set.shape(),
                        CodeBlock.of("$T.flagsOf($T.class)", SettingType.class, item.name()),
                        set.members())
                : set;
    }

    private static JavaType map(JavaType key, JavaType value) {
        TypeName name = ParameterizedTypeName.get(
                ClassName.get(Map.class), checkHashable(key).name(), value.name());
        Shape shape = new Shape.Mapping(value.shape());
        if (key.is(STRING.name()) && key.shape() == Scalar.STR) {
            return new JavaType(
                    name,
                    shape,
                    CodeBlock.of("$T.mappingOf($L)", SettingType.class, value.expression()),
                    Map.of("", value));
        }
        return new JavaType(
                name,
                key.shape() == Scalar.STR
                        ? shape
                        : Constraints.add(shape, new Constraint(Constraint.Kind.KEYS, key.shape())),
                CodeBlock.of("$T.mappingOf($L, $L)", SettingType.class, key.expression(), value.expression()),
                Map.of("", value, JavaType.KEY, key));
    }

    private static JavaType checkHashable(JavaType member) {
        if (member.is(ClassName.get(URL.class))) {
            throw new PawlException(
                    "A set or map would look up the host of each URL to compare it. Use URI, or a List.");
        }
        return member;
    }
}
