package dev.pawl.processor.read.source;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.AnnotationValueVisitor;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.TypeAnnotationNode;

/**
 * The annotations on the types of fields that come from a class file, such as JSpecify's {@code @Nullable}. Before JDK 22, javac
 * hides those from a processor.
 */
public final class ClassFileAnnotations {
    private static final int FIRST_JDK_THAT_SHOWS_THEM = 22;

    private record Mirror(DeclaredType getAnnotationType, Map<ExecutableElement, AnnotationValue> getElementValues)
            implements AnnotationMirror {}

    private record Value(Object getValue) implements AnnotationValue {
        @Override
        public <R, P> R accept(AnnotationValueVisitor<R, P> visitor, P argument) {
            return visitor.visitUnknown(this, argument);
        }
    }

    private final Toolchain toolchain;
    private final Filer filer;
    private final Map<String, ClassNode> classes = new HashMap<>();

    ClassFileAnnotations(Toolchain toolchain, Filer filer) {
        this.toolchain = toolchain;
        this.filer = filer;
    }

    /**
     * Returns those that the compiler may hide, by where they stand. The path is empty for the field's type itself, and
     * {@code 0;} for its first type argument.
     */
    public Map<String, List<AnnotationMirror>> on(Element field) {
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        if (Runtime.version().feature() >= FIRST_JDK_THAT_SHOWS_THEM
                || !toolchain.showsInitializers()
                || toolchain.sourceOf(owner) != null
                || owner.getQualifiedName().toString().matches("(java|jdk)\\..*")) {
            return Map.of();
        }
        Map<String, List<AnnotationMirror>> found = new HashMap<>();
        annotationsOn(field, classes.computeIfAbsent(owner.getQualifiedName().toString(), name -> read(owner)))
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .forEach(annotation -> mirrorOf(annotation)
                        .ifPresent(found.computeIfAbsent(
                                Objects.toString(annotation.typePath, ""), path -> new ArrayList<>())::add));
        return found;
    }

    /** The visible and the invisible ones, of a field or of a method without parameters. Either list may be null. */
    private static Stream<@Nullable List<TypeAnnotationNode>> annotationsOn(Element member, ClassNode owner) {
        Name name = member.getSimpleName();
        return member.getKind().isField()
                ? owner.fields.stream()
                        .filter(each -> name.contentEquals(each.name))
                        .flatMap(each -> Stream.of(each.visibleTypeAnnotations, each.invisibleTypeAnnotations))
                : owner.methods.stream()
                        .filter(each -> name.contentEquals(each.name) && each.desc.startsWith("()"))
                        .flatMap(each -> Stream.of(each.visibleTypeAnnotations, each.invisibleTypeAnnotations));
    }

    private ClassNode read(TypeElement type) {
        String binaryName = toolchain.elements.getBinaryName(type).toString();
        int dot = binaryName.lastIndexOf('.');
        String folder = binaryName.substring(0, Math.max(0, dot));
        ModuleElement module = toolchain.elements.getModuleOf(type);
        boolean isNamed = module != null && !module.isUnnamed();
        for (StandardLocation location : isNamed
                ? List.of(
                        StandardLocation.MODULE_PATH, StandardLocation.PATCH_MODULE_PATH, StandardLocation.CLASS_OUTPUT)
                : List.of(StandardLocation.CLASS_PATH)) {
            String place = isNamed ? requireNonNull(module).getQualifiedName() + "/" + folder : folder;
            try (InputStream bytes = filer.getResource(location, place, binaryName.substring(dot + 1) + ".class")
                    .openInputStream()) {
                ClassNode node = new ClassNode();
                new ClassReader(bytes).accept(node, ClassReader.SKIP_CODE);
                return node;
            } catch (IOException | RuntimeException notThere) {
                // Each kind of location has its own way to say so, and the next may have the file.
            }
        }
        throw new PawlException("The annotations in the class file of " + type + " cannot be read.\n  Compile with JDK "
                + FIRST_JDK_THAT_SHOWS_THEM + " or later.");
    }

    /** Empty if the annotation's own class is missing, as it is for javac. */
    private Optional<AnnotationMirror> mirrorOf(AnnotationNode node) {
        return typeOf(Type.getType(node.desc)).map(type -> {
            Map<ExecutableElement, AnnotationValue> values = new HashMap<>();
            List<Object> pairs = requireNonNullElse(node.values, List.of());
            for (int i = 0; i < pairs.size(); i += 2) {
                AnnotationValue value = valueOf(pairs.get(i + 1));
                ElementFilter.methodsIn(toolchain.membersNamed(type, (String) pairs.get(i)))
                        .forEach(attribute -> values.put(attribute, value));
            }
            return new Mirror((DeclaredType) type.asType(), values);
        });
    }

    private AnnotationValue valueOf(Object stored) {
        Optional<?> value = Optional.of(stored);
        if (stored instanceof List<?> items) {
            value = Optional.of(items.stream().map(this::valueOf).toList());
        } else if (stored instanceof String[] constant) {
            value = typeOf(Type.getType(constant[0]))
                    .flatMap(type ->
                            toolchain.membersNamed(type, constant[1]).stream().findFirst());
        } else if (stored instanceof Type type) {
            value = typeOf(type).map(Element::asType);
        } else if (stored instanceof AnnotationNode inner) {
            value = mirrorOf(inner);
        }
        return new Value(value.<Object>map(found -> found).orElse("<error>"));
    }

    private Optional<TypeElement> typeOf(Type type) {
        return Optional.ofNullable(
                toolchain.elements.getTypeElement(type.getClassName().replace('$', '.')));
    }
}
