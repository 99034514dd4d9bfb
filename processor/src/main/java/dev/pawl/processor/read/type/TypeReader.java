package dev.pawl.processor.read.type;

import static java.util.stream.Collectors.toCollection;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import dev.pawl.ByteSize;
import dev.pawl.FieldValues;
import dev.pawl.SettingType;
import dev.pawl.annotation.Settings;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.source.Unresolved;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Finds the setting type of a Java type. It throws a {@link PawlException} if there is none. */
public final class TypeReader {
    private final Toolchain toolchain;
    private final Conventions conventions;
    private final LibraryAnnotations annotations;
    private final Function<DeclaredType, JavaType> plainClasses;
    private final Consumer<Element> onComponent;
    private final Deque<String> enclosing = new ArrayDeque<>();

    /** {@code plainClasses} reads a class that has settings, where it is one value; {@code onComponent} hears of each record's fields. */
    public TypeReader(
            Toolchain toolchain,
            Conventions conventions,
            LibraryAnnotations annotations,
            Function<DeclaredType, JavaType> plainClasses,
            Consumer<Element> onComponent) {
        this.onComponent = onComponent;
        this.toolchain = toolchain;
        this.conventions = conventions;
        this.annotations = annotations;
        this.plainClasses = plainClasses;
    }

    /** The type with values of just this class. */
    public JavaType read(TypeMirror mirror) {
        return read(TypeUse.of(mirror));
    }

    private JavaType read(TypeUse use) {
        return readField(use).asDeclared();
    }

    public FieldType readField(SettingField property) {
        return readField(annotations.useOf(property.field(), property.type()));
    }

    private FieldType readField(TypeUse use) {
        TypeMirror mirror = use.type();
        checkResolvedAndSafe(mirror);
        Optional<Adapters.Adapter> adapter = conventions.adapters().find(toolchain, mirror);
        if (adapter.isPresent()) {
            return FieldType.of(once(mirror, () -> adapted(adapter.get())));
        } else if (mirror.getKind().isPrimitive()) {
            return FieldType.of(primitive(TypeName.get(mirror)));
        } else if (mirror.getKind() == TypeKind.ARRAY) {
            return Containers.array(TypeName.get(mirror), read(use.item()));
        } else if (mirror.getKind() != TypeKind.DECLARED) {
            throw new PawlException(
                    "The type " + mirror
                            + " is not supported.\n  Use a type without wildcards and type variables, or list an adapter for the whole in @Settings(adapters = ...).");
        }
        DeclaredType declared = (DeclaredType) mirror;
        List<? extends TypeMirror> arguments = declared.getTypeArguments();
        TypeElement element = (TypeElement) declared.asElement();
        if (arguments.size() != element.getTypeParameters().size()) {
            throw new PawlException(element.getSimpleName() + " is a raw type. Give its type arguments.");
        }
        return Containers.of(
                        Toolchain.nameOf(mirror),
                        TypeName.get(mirror),
                        index -> annotations.refineArgument(read(use.argument(index)), use.argument(index)))
                .orElseGet(() -> FieldType.of(single(declared, element)));
    }

    /** It looks inside the type, so that no adapter for the whole can bring a Class in. */
    private static void checkResolvedAndSafe(TypeMirror mirror) {
        if (mirror.getKind() == TypeKind.ERROR) {
            throw new Unresolved("The type " + mirror);
        } else if (Toolchain.nameOf(mirror).equals(Class.class.getName())) {
            throw new PawlException(
                    "A Class cannot be a setting, with an adapter or without: an operator must not choose what code is loaded."
                            + "\n  Use an enum of the choices, or leave the field without @Setting.");
        } else if (mirror.getKind() == TypeKind.ARRAY) {
            checkResolvedAndSafe(((ArrayType) mirror).getComponentType());
        } else if (mirror.getKind() == TypeKind.DECLARED) {
            ((DeclaredType) mirror).getTypeArguments().forEach(TypeReader::checkResolvedAndSafe);
        } else if (mirror instanceof WildcardType wildcard && wildcard.getExtendsBound() != null) {
            checkResolvedAndSafe(wildcard.getExtendsBound());
        }
    }

    private JavaType single(DeclaredType type, TypeElement element) {
        TypeName name = TypeName.get(type);
        String className = Toolchain.nameOf(type);
        Optional<JavaType> known = name.isBoxedPrimitive() ? Optional.of(primitive(name)) : scalar(name, className);
        if (known.isPresent()) {
            return known.get();
        }
        boolean isPlainClass = SettingField.isPart(element);
        if (element.getKind() != ElementKind.ENUM && element.getKind() != ElementKind.RECORD && !isPlainClass) {
            throw unsupported(type, element);
        } else if (!toolchain.isReachable(element, conventions.user())) {
            throw new PawlException(
                    "Generated code cannot reach " + className + ". Make it package-private or public.");
        } else if (isPlainClass) {
            return once(type, () -> plainClasses.apply(type));
        }
        return element.getKind() == ElementKind.ENUM ? enumType(element) : once(type, () -> recordType(type, element));
    }

    private static JavaType primitive(TypeName name) {
        return switch ((name.isPrimitive() ? name : name.unbox()).toString()) {
            case "boolean" -> JavaType.constant(name, Shapes.BOOL, "BOOL");
            case "long" -> JavaType.constant(name, Shapes.INT, "INT");
            case "int" -> JavaType.constant(name, Shapes.INT32, "INT32");
            case "short" -> JavaType.constant(name, Shapes.INT16, "INT16");
            case "byte" -> JavaType.constant(name, Shapes.INT8, "INT8");
            case "double" -> JavaType.constant(name, Shapes.FLOAT, "FLOAT");
            case "float" -> JavaType.constant(name, Shapes.FLOAT, "FLOAT32");
            default -> JavaType.constant(name, Scalar.CHAR, "CHAR");
        };
    }

    private static Optional<JavaType> scalar(TypeName name, String className) {
        return switch (className) {
            case "java.io.File" -> Optional.of(JavaType.constant(name, Scalar.PATH, "FILE"));
            case "java.util.TimeZone" ->
                Optional.of(new JavaType(
                        name,
                        Scalar.ZONE,
                        CodeBlock.of("$T.TIME_ZONE", SettingType.class),
                        Map.of(),
                        JavaType.Nature.MUTABLE));
            case "dev.pawl.ByteSize" -> Optional.of(JavaType.constant(name, Scalar.SIZE, "SIZE"));
            case "org.springframework.util.unit.DataSize" ->
                Optional.of(new JavaType(
                        name,
                        Scalar.SIZE,
                        CodeBlock.of(
                                "$T.converted($T.SIZE, size -> $T.ofBytes(size.toBytes()), size -> $T.ofBytes(size.toBytes()))",
                                FieldValues.class,
                                SettingType.class,
                                name,
                                ByteSize.class),
                        Map.of()));
            default ->
                Stream.of(Scalar.values())
                        .filter(scalar -> scalar.javaClass().getName().equals(className))
                        .map(scalar -> JavaType.constant(name, scalar, scalar.name()))
                        .findFirst();
        };
    }

    private JavaType adapted(Adapters.Adapter adapter) {
        JavaType stored = read(adapter.stored());
        return new JavaType(
                TypeName.get(adapter.adapted()),
                stored.shape(),
                CodeBlock.of("$L.adapt(new $T())", stored.expression(), adapter.name()),
                Map.of(),
                JavaType.Nature.ADAPTED);
    }

    private static JavaType enumType(TypeElement element) {
        SortedSet<String> options = element.getEnclosedElements().stream()
                .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
                .map(constant -> constant.getSimpleName().toString())
                .collect(toCollection(TreeSet::new));
        ClassName name = ClassName.get(element);
        return new JavaType(
                name,
                new Shape.EnumOf(options),
                CodeBlock.of("$T.enumOf($T.class)", SettingType.class, name),
                Map.of());
    }

    private JavaType recordType(DeclaredType type, TypeElement element) {
        type.getTypeArguments().forEach(this::read);
        TypeName name = TypeName.get(type);
        Map<String, JavaType> components = new LinkedHashMap<>();
        Map<String, VariableElement> fields = ElementFilter.fieldsIn(element.getEnclosedElements()).stream()
                .collect(Collectors.toMap(field -> field.getSimpleName().toString(), field -> field));
        fields.values().forEach(onComponent);
        for (RecordComponentElement component : element.getRecordComponents()) {
            TypeMirror declared = type.getTypeArguments().isEmpty()
                    ? component.asType()
                    : toolchain.types.asMemberOf(type, component);
            VariableElement field = fields.get(component.getSimpleName().toString());
            JavaType member = read(field == null ? TypeUse.of(declared) : annotations.useOf(field, declared));
            components.put(
                    component.getSimpleName().toString(),
                    field == null ? member : annotations.refineComponent(member, field));
        }
        SortedMap<String, Shape> shapes = new TreeMap<>();
        CodeBlock.Builder code = CodeBlock.builder().add("$T.<$T>recordOf()$>$>", SettingType.class, name);
        List<CodeBlock> arguments = new ArrayList<>();
        components.forEach((component, member) -> {
            shapes.put(component, member.shape());
            boolean isNullable = member.nature() == JavaType.Nature.NULLABLE;
            CodeBlock getter = isNullable
                    ? CodeBlock.of("object -> $T.ofNullable(object.$L())", Optional.class, component)
                    : CodeBlock.of("$T::$L", name, component);
            code.add("\n.component($S, $L, $L)", component, member.expression(), getter);
            arguments.add(CodeBlock.of(
                    "values.<$T>get($S)$L", member.name().box(), component, isNullable ? ".orElse(null)" : ""));
        });
        code.add("\n.build(values -> new $T($L))$<$<", name, CodeBlock.join(arguments, ", "));
        return new JavaType(name, new Shape.RecordOf(shapes), code.build(), components);
    }

    /** Reads a type that has others in it, unless it is itself among those. */
    private JavaType once(TypeMirror type, Supplier<JavaType> reading) {
        String name = TypeName.get(type).toString();
        if (enclosing.contains(name) || enclosing.size() > Limits.VALUE_DEPTH) {
            throw new PawlException("The type " + Phrases.brief(name)
                    + " is recursive, or nested deeper than the limit of " + Limits.VALUE_DEPTH + ". Flatten it.");
        }
        enclosing.push(name);
        try {
            return reading.get();
        } finally {
            enclosing.pop();
        }
    }

    private PawlException unsupported(DeclaredType type, TypeElement element) {
        String simple = element.getSimpleName().toString();
        if (Attributes.of(element, Settings.class) != null) {
            return new PawlException(
                    simple
                            + " is a group of its own.\n  Remove its @Settings to make it a section, or leave this field without @Setting.");
        }
        boolean isInterface = element.getKind() == ElementKind.INTERFACE;
        boolean couldBeSection =
                (isInterface || element.getKind() == ElementKind.CLASS) && toolchain.sourceOf(element) != null;
        return new PawlException("The type " + TypeName.get(type) + " is not supported.\n  Write a TypeAdapter<String, "
                + simple
                + ">, or one from another supported type, and list it in @Settings(adapters = ...)."
                + (couldBeSection
                        ? "\n  Or, if " + simple + " is a config class, put @Setting on its "
                                + (isInterface ? "methods." : "fields.")
                        : ""));
    }
}
