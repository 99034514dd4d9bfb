package dev.pawl.processor.read;

import static java.util.stream.Collectors.toCollection;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Limits;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.processor.model.JavaType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Finds the setting type of a Java type. It throws a {@link PawlException} if there is none. */
final class TypeReader {
    private static final String SUPPORTED =
            "Use a number, boolean, String, enum, Duration, Instant, LocalDate, LocalTime, URI, Path or BigDecimal,"
                    + " or a List, Set, Map<String, ...>, Optional or record of these.";

    private final Toolchain toolchain;
    private final Element user;
    private final Deque<String> enclosing = new ArrayDeque<>();

    /** {@code user} is in the package from which generated code must reach the types. */
    TypeReader(Toolchain toolchain, Element user) {
        this.toolchain = toolchain;
        this.user = user;
    }

    JavaType read(TypeMirror mirror) {
        if (mirror.getKind() == TypeKind.ERROR) {
            throw new Unresolved("The type " + mirror);
        } else if (mirror.getKind().isPrimitive()) {
            return primitive(TypeName.get(mirror));
        } else if (mirror.getKind() != TypeKind.DECLARED) {
            throw unsupported(mirror);
        }
        DeclaredType declared = (DeclaredType) mirror;
        TypeElement element = (TypeElement) declared.asElement();
        if (declared.getTypeArguments().size() != element.getTypeParameters().size()) {
            throw new PawlException(element.getSimpleName() + " is a raw type. Give its type arguments.");
        } else if (element.getKind() != ElementKind.ENUM && element.getKind() != ElementKind.RECORD) {
            return known(declared, element.getQualifiedName().toString());
        } else if (!toolchain.isReachable(element, user)) {
            throw new PawlException("Generated code cannot reach " + element.getQualifiedName()
                    + ". Make it package-private or public.");
        }
        return element.getKind() == ElementKind.ENUM ? enumType(element) : recordType(declared, element);
    }

    private static JavaType primitive(TypeName name) {
        return switch ((name.isPrimitive() ? name : name.unbox()).toString()) {
            case "boolean" -> constant(name, Shapes.BOOL, "BOOL");
            case "long" -> constant(name, Shapes.INT, "INT");
            case "int" -> constant(name, Shapes.INT32, "INT32");
            case "short" -> constant(name, Shapes.INT16, "INT16");
            case "byte" -> constant(name, Shapes.INT8, "INT8");
            case "double" -> constant(name, Shapes.FLOAT, "FLOAT");
            case "float" -> constant(name, Shapes.FLOAT, "FLOAT32");
            default -> throw unsupported(name);
        };
    }

    private JavaType known(DeclaredType type, String className) {
        for (Scalar scalar : Scalar.values()) {
            if (scalar.javaClass().getName().equals(className)) {
                return constant(TypeName.get(type), scalar, scalar.name());
            }
        }
        List<? extends TypeMirror> arguments = type.getTypeArguments();
        return switch (className) {
            case "java.util.List" -> container(List.class, "sequenceOf", read(arguments.get(0)), Shape.Sequence::new);
            case "java.util.Optional" -> optionalOf(read(arguments.get(0)));
            case "java.util.Set" -> setOf(read(arguments.get(0)));
            case "java.util.Map" -> mapOf(read(arguments.get(0)), read(arguments.get(1)));
            default -> {
                if (!arguments.isEmpty() || !TypeName.get(type).isBoxedPrimitive()) {
                    throw unsupported(type);
                }
                yield primitive(TypeName.get(type));
            }
        };
    }

    static JavaType optionalOf(JavaType content) {
        return container(Optional.class, "optionalOf", content, Shape.Maybe::new);
    }

    private static JavaType setOf(JavaType item) {
        JavaType set = container(Set.class, "setOf", item, Shape.SetOf::new);
        return item.shape() instanceof Shape.Choice
                ? new JavaType(
                        set.name(),
                        set.shape(),
                        CodeBlock.of("$T.flagsOf($T.class)", SettingType.class, item.name()),
                        set.members())
                : set;
    }

    private static JavaType mapOf(JavaType key, JavaType value) {
        if (key.shape() != Scalar.STR) {
            throw new PawlException("A map's keys are " + key.name() + ". Use String keys.");
        }
        return new JavaType(
                ParameterizedTypeName.get(ClassName.get(Map.class), key.name(), value.name()),
                new Shape.Mapping(value.shape()),
                CodeBlock.of("$T.mappingOf($L)", SettingType.class, value.expression()),
                Map.of("", value));
    }

    private static JavaType container(Class<?> raw, String factory, JavaType member, UnaryOperator<Shape> shape) {
        return new JavaType(
                ParameterizedTypeName.get(ClassName.get(raw), member.name()),
                shape.apply(member.shape()),
                CodeBlock.of("$T.$L($L)", SettingType.class, factory, member.expression()),
                Map.of("", member));
    }

    private static JavaType enumType(TypeElement element) {
        SortedSet<String> options = element.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(constant -> constant.getSimpleName().toString())
                .collect(toCollection(TreeSet::new));
        ClassName name = ClassName.get(element);
        return new JavaType(
                name,
                new Shape.Choice(options),
                CodeBlock.of("$T.enumOf($T.class)", SettingType.class, name),
                Map.of());
    }

    private JavaType recordType(DeclaredType type, TypeElement element) {
        type.getTypeArguments().forEach(this::read);
        TypeName name = TypeName.get(type);
        if (enclosing.contains(name.toString()) || enclosing.size() > Limits.VALUE_DEPTH) {
            throw new PawlException("The record " + element.getSimpleName()
                    + " is recursive, or nested deeper than the limit of " + Limits.VALUE_DEPTH + ". Flatten it.");
        }
        enclosing.push(name.toString());
        Map<String, JavaType> components = new LinkedHashMap<>();
        try {
            for (RecordComponentElement component : element.getRecordComponents()) {
                TypeMirror declared = type.getTypeArguments().isEmpty()
                        ? component.asType()
                        : toolchain.types.asMemberOf(type, component);
                components.put(component.getSimpleName().toString(), read(declared));
            }
        } finally {
            enclosing.pop();
        }
        SortedMap<String, Shape> shapes = new TreeMap<>();
        CodeBlock.Builder code = CodeBlock.builder().add("$T.<$T>recordOf()$>$>", SettingType.class, name);
        List<CodeBlock> arguments = new ArrayList<>();
        components.forEach((component, member) -> {
            shapes.put(component, member.shape());
            code.add("\n.component($S, $L, $T::$L)", component, member.expression(), name, component);
            arguments.add(CodeBlock.of("values.<$T>get($S)", member.name().box(), component));
        });
        code.add("\n.build(values -> new $T($L))$<$<", name, CodeBlock.join(arguments, ", "));
        return new JavaType(name, new Shape.Struct(shapes), code.build(), components);
    }

    private static JavaType constant(TypeName name, Shape shape, String constant) {
        return new JavaType(name, shape, CodeBlock.of("$T.$L", SettingType.class, constant), Map.of());
    }

    private static PawlException unsupported(Object type) {
        return new PawlException("The type " + type + " is not supported.\n  " + SUPPORTED);
    }
}
