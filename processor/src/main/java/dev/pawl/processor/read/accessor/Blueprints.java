package dev.pawl.processor.read.accessor;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import dev.pawl.processor.model.Blueprint;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds a way to get every setting into an object of a config class: through a constructor, fields and setters. */
public final class Blueprints {
    /**
     * One field.
     *
     * @param cannotSet why it cannot be given its value once the object exists, if it cannot
     * @param cannotPass why its value cannot be a constructor's argument, if it cannot
     */
    public record Slot(
            SettingField property,
            @Nullable String cannotSet,
            @Nullable String cannotPass) {
        public static Slot of(SettingField property, boolean canBeSet) {
            return new Slot(property, canBeSet ? null : noSetter(property), null);
        }
    }

    private Blueprints() {}

    public static String noSetter(SettingField property) {
        return "generated code cannot set " + property.owner().getSimpleName() + "." + property.name()
                + ".\n  Give it a setter or a constructor's parameter of its name and type, or make it neither private nor final.";
    }

    /**
     * Of the constructors that will do, it takes the one without parameters, as {@code new X()} does, and else the one with the most.
     * One that takes any of the {@code others} comes last, because it needs a bound object.
     */
    public static Blueprint of(
            Toolchain toolchain, Element user, DeclaredType type, List<Slot> slots, List<OtherFields.Other> others) {
        TypeElement element = (TypeElement) type.asElement();
        if (element.getKind() == ElementKind.INTERFACE) {
            return Interfaces.blueprintOf(toolchain, user, type, nameOf(type), slots);
        }
        Map<String, Slot> byName = new HashMap<>();
        slots.forEach(slot -> byName.put(slot.property().name(), slot));
        Map<String, SettingField> parameters = new HashMap<>();
        others.stream()
                .filter(other -> other.copier().getter() != null && !isOpen(type))
                .forEach(other -> parameters.put(other.property().name(), other.property()));
        slots.forEach(slot -> parameters.put(slot.property().name(), slot.property()));
        List<List<String>> candidates = toolchain.constructorsOf(element, user).stream()
                .filter(constructor -> takesOnly(toolchain, type, constructor, parameters))
                .map(constructor -> constructor.getParameters().stream()
                        .map(each -> each.getSimpleName().toString())
                        .toList())
                .sorted(Comparator.<List<String>, Boolean>comparing(
                                names -> !byName.keySet().containsAll(names))
                        .thenComparing(names -> !names.isEmpty())
                        .thenComparing(names -> -names.size()))
                .toList();
        boolean isReachable = toolchain.isReachable(element, user);
        String cannotFill = isReachable
                ? obstacle(slots, List.of())
                : "generated code cannot reach " + element.getQualifiedName()
                        + ".\n  Make it package-private or public.";
        for (List<String> arguments : candidates) {
            if (obstacle(slots, arguments) == null) {
                return new Blueprint(nameOf(type), isReachable, created(type), arguments, null, cannotFill, null);
            }
        }
        String cannotCreate = candidates.isEmpty()
                ? "generated code cannot make a " + element.getSimpleName()
                        + ".\n  It needs a static class that is not abstract, with a constructor that takes nothing, or only settings by their names."
                        + strangers(toolchain, element, user, parameters.keySet())
                : obstacle(slots, candidates.get(0));
        return new Blueprint(nameOf(type), isReachable, created(type), List.of(), cannotCreate, cannotFill, null);
    }

    private static String strangers(Toolchain toolchain, TypeElement type, Element user, Set<String> settings) {
        String names = toolchain.constructorsOf(type, user).stream()
                .flatMap(constructor -> constructor.getParameters().stream())
                .map(parameter -> parameter.getSimpleName().toString())
                .filter(name -> !settings.contains(name))
                .distinct()
                .collect(joining(", "));
        return names.isEmpty() ? "" : " These parameters have no field with @Setting: " + names + ".";
    }

    private static boolean takesOnly(
            Toolchain toolchain, DeclaredType type, ExecutableElement constructor, Map<String, SettingField> fields) {
        List<? extends TypeMirror> types = ((ExecutableType)
                        (type.getTypeArguments().isEmpty()
                                ? constructor.asType()
                                : toolchain.types.asMemberOf(type, constructor)))
                .getParameterTypes();
        return IntStream.range(0, constructor.getParameters().size()).allMatch(i -> {
            SettingField field = fields.get(
                    constructor.getParameters().get(i).getSimpleName().toString());
            return field != null && toolchain.types.isSameType(field.type(), types.get(i));
        });
    }

    private static @Nullable String obstacle(List<Slot> slots, List<String> arguments) {
        Set<String> passed = Set.copyOf(arguments);
        return slots.stream()
                .map(slot -> passed.contains(slot.property().name()) ? slot.cannotPass() : slot.cannotSet())
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The code that makes an object with nothing but its defaults; null if there is none. */
    public static @Nullable CodeBlock fresh(Toolchain toolchain, Element user, DeclaredType type) {
        TypeElement element = (TypeElement) type.asElement();
        if (element.getKind() == ElementKind.INTERFACE) {
            return Interfaces.withDefaults(toolchain, user, type);
        }
        return toolchain.constructorsOf(element, user).stream()
                        .anyMatch(each -> each.getParameters().isEmpty())
                ? CodeBlock.of("new $L()", created(type))
                : null;
    }

    /** What follows {@code new}. */
    private static CodeBlock created(DeclaredType type) {
        return isOpen(type)
                ? CodeBlock.of("$T<>", ClassName.get((TypeElement) type.asElement()))
                : CodeBlock.of("$T", TypeName.get(type));
    }

    /** The type, with wildcards if generated code cannot name its arguments. */
    private static TypeName nameOf(DeclaredType type) {
        return isOpen(type)
                ? ParameterizedTypeName.get(
                        ClassName.get((TypeElement) type.asElement()),
                        type.getTypeArguments().stream()
                                .map(each -> WildcardTypeName.subtypeOf(Object.class))
                                .toArray(TypeName[]::new))
                : TypeName.get(type);
    }

    static boolean isOpen(DeclaredType type) {
        return type.getTypeArguments().stream()
                .anyMatch(each -> each.getKind() == TypeKind.TYPEVAR || each.getKind() == TypeKind.WILDCARD);
    }
}
