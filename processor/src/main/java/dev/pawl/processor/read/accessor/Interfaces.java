package dev.pawl.processor.read.accessor;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pawl.error.PawlException;
import dev.pawl.processor.model.Blueprint;
import dev.pawl.processor.model.Implementation;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds how generated code implements a config interface. */
final class Interfaces {
    private static final Set<String> OF_OBJECT = Set.of("toString()", "hashCode()", "equals(java.lang.Object)");

    private Interfaces() {}

    static Blueprint blueprintOf(
            Toolchain toolchain, Element user, DeclaredType type, TypeName name, List<Blueprints.Slot> slots) {
        Set<String> settings = new HashSet<>();
        List<Implementation.Accessor> accessors = new ArrayList<>();
        for (Blueprints.Slot slot : slots) {
            SettingField property = slot.property();
            String method = property.field().getSimpleName().toString();
            settings.add(method);
            accessors.add(new Implementation.Accessor(property.name(), method, TypeName.get(property.type())));
        }
        List<MethodSpec> others = abstractMethodsOf(toolchain, type).stream()
                .filter(method -> !method.parameters().isEmpty() || !settings.contains(method.name()))
                .toList();
        String title = type.asElement().getSimpleName().toString();
        String cannotCreate = obstacle(toolchain, user, type)
                .or(() -> slots.stream()
                        .map(Blueprints.Slot::cannotPass)
                        .filter(Objects::nonNull)
                        .findFirst())
                .orElse(null);
        return new Blueprint(
                name,
                toolchain.isReachable(type.asElement(), user),
                CodeBlock.of(Implementation.NAME),
                accessors.stream().map(Implementation.Accessor::member).toList(),
                cannotCreate,
                title
                        + " is an interface, so an object of it cannot be changed.\n  Give the field that holds it a setter.",
                new Implementation(name, title, accessors, others));
    }

    /** An object that has only the default methods; null if generated code cannot make one. */
    static @Nullable CodeBlock withDefaults(Toolchain toolchain, Element user, DeclaredType type) {
        if (obstacle(toolchain, user, type).isPresent()) {
            return null;
        }
        TypeSpec.Builder object = TypeSpec.anonymousClassBuilder("").addSuperinterface(TypeName.get(type));
        for (MethodSpec method : abstractMethodsOf(toolchain, type)) {
            object.addMethod(method.toBuilder()
                    .addCode(
                            "throw new $T($S);\n",
                            PawlException.class,
                            "A computed default cannot call " + method.name()
                                    + "(), which is not a default method. Give it a body.")
                    .build());
        }
        return CodeBlock.of("$L", object.build());
    }

    private static Optional<String> obstacle(Toolchain toolchain, Element user, DeclaredType type) {
        Element element = type.asElement();
        return toolchain.isReachable(element, user)
                        && !element.getModifiers().contains(Modifier.SEALED)
                        && !Blueprints.isOpen(type)
                ? Optional.empty()
                : Optional.of("generated code cannot implement " + element.getSimpleName()
                        + ".\n  It needs an interface that is not private or sealed, and has no open type parameter.");
    }

    /** The heads of the methods that a class must implement. */
    private static List<MethodSpec> abstractMethodsOf(Toolchain toolchain, DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        List<ExecutableElement> all = SettingField.hierarchyOf(element).stream()
                .flatMap(owner -> ElementFilter.methodsIn(owner.getEnclosedElements()).stream())
                .toList();
        Map<String, List<ExecutableElement>> byName = all.stream()
                .collect(Collectors.groupingBy(method -> method.getSimpleName().toString()));
        Map<String, MethodSpec> heads = new LinkedHashMap<>();
        for (ExecutableElement method : all) {
            boolean isOverridden = requireNonNull(
                            byName.get(method.getSimpleName().toString()))
                    .stream()
                    .anyMatch(other -> toolchain.elements.overrides(
                            other, method, (TypeElement) requireNonNull(other.getEnclosingElement())));
            if (method.getModifiers().contains(Modifier.ABSTRACT)
                    && !isOverridden
                    && !OF_OBJECT.contains(method.toString())) {
                heads.putIfAbsent(
                        method.toString(),
                        MethodSpec.overriding(method, type, toolchain.types).build());
            }
        }
        return List.copyOf(heads.values());
    }
}
