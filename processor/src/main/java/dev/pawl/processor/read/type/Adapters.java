package dev.pawl.processor.read.type;

import com.palantir.javapoet.ClassName;
import dev.pawl.TypeAdapter;
import dev.pawl.error.PawlException;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** The adapters that a group lists. */
public final class Adapters {
    public static final Adapters NONE = new Adapters(List.of());

    /** The class that turns values of {@code stored} into those of {@code adapted}. */
    record Adapter(ClassName name, TypeMirror stored, TypeMirror adapted) {}

    private final List<Adapter> all;

    private Adapters(List<Adapter> all) {
        this.all = all;
    }

    /** Throws a {@link PawlException} if generated code beside {@code user} cannot use one of the classes. */
    public static Adapters of(Toolchain toolchain, List<TypeMirror> classes, Element user) {
        Adapters adapters = new Adapters(new ArrayList<>());
        for (TypeMirror mirror : classes) {
            Adapter adapter = read(toolchain, mirror, user);
            adapters.find(toolchain, adapter.adapted()).ifPresent(other -> {
                throw new PawlException(other.name().simpleName() + " and "
                        + adapter.name().simpleName() + " both adapt " + adapter.adapted() + ". Keep one.");
            });
            adapters.all.add(adapter);
        }
        return adapters;
    }

    public Optional<Adapter> find(Toolchain toolchain, TypeMirror type) {
        return all.stream()
                .filter(adapter -> toolchain.types.isSameType(adapter.adapted(), type))
                .findFirst();
    }

    private static Adapter read(Toolchain toolchain, TypeMirror mirror, Element user) {
        List<? extends TypeMirror> arguments = argumentsOf(toolchain, mirror);
        if (arguments.size() != 2
                || !(toolchain.types.asElement(mirror) instanceof TypeElement type)
                || !type.getTypeParameters().isEmpty()) {
            throw new PawlException(
                    mirror
                            + " is not an adapter. Let it implement TypeAdapter<S, T> for two given types, with S one that Pawl supports.");
        } else if (toolchain.constructorsOf(type, user).stream()
                .noneMatch(constructor -> constructor.getParameters().isEmpty())) {
            throw new PawlException(
                    "Generated code cannot make a " + type.getSimpleName()
                            + ". Make it a static or top-level class with a constructor that has no parameters, neither of them private.");
        }
        return new Adapter(ClassName.get(type), arguments.get(0), arguments.get(1));
    }

    private static List<? extends TypeMirror> argumentsOf(Toolchain toolchain, TypeMirror type) {
        if (type.getKind() != TypeKind.DECLARED) {
            return List.of();
        } else if (Toolchain.nameOf(type).equals(TypeAdapter.class.getName())) {
            return ((DeclaredType) type).getTypeArguments();
        }
        return toolchain.types.directSupertypes(type).stream()
                .map(parent -> argumentsOf(toolchain, parent))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
