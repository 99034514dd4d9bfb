package dev.pawl.processor.read.type;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.accessor.Accessors;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** What other libraries' annotations say of a field. They are known by name, so that Pawl depends on none of them. */
public final class LibraryAnnotations {
    private static final String SPRING = "org.springframework.boot.";
    private static final Pattern UNIT =
            Pattern.compile(Pattern.quote(SPRING) + "convert\\.(Duration|DataSize|Period)Unit");
    private static final Map<String, String> UNITS = Map.ofEntries(
            Map.entry("NANOS", "ns"),
            Map.entry("MICROS", "us"),
            Map.entry("MILLIS", "ms"),
            Map.entry("SECONDS", "s"),
            Map.entry("MINUTES", "m"),
            Map.entry("HOURS", "h"),
            Map.entry("DAYS", "d"),
            Map.entry("WEEKS", "w"),
            Map.entry("MONTHS", "m"),
            Map.entry("YEARS", "y"),
            Map.entry("BYTES", "B"),
            Map.entry("KILOBYTES", "KB"),
            Map.entry("MEGABYTES", "MB"),
            Map.entry("GIGABYTES", "GB"),
            Map.entry("TERABYTES", "TB"));

    private final Toolchain toolchain;
    private final Conventions conventions;
    private final Set<String> unenforced = new TreeSet<>();

    public LibraryAnnotations(Toolchain toolchain, Conventions conventions) {
        this.toolchain = toolchain;
        this.conventions = conventions;
    }

    /** The constraints that were met since the last call, and that no type could take. */
    public List<String> takeUnenforced() {
        List<String> taken = List.copyOf(unenforced);
        unenforced.clear();
        return taken;
    }

    /** {@code type} is the field's own, with any type variable replaced. */
    TypeUse useOf(Element field, TypeMirror type) {
        return conventions.isPresentRelease() && !type.getKind().isPrimitive()
                ? new TypeUse(type, toolchain.classFiles.on(field), "")
                : TypeUse.of(type);
    }

    public boolean isNullable(Element field) {
        return !conventions.isFirstRelease()
                && Stream.concat(
                                field.getAnnotationMirrors().stream(),
                                useOf(field, SettingField.valueTypeOf(field.asType())).annotations().stream())
                        .map(mirror -> mirror.getAnnotationType()
                                .asElement()
                                .getSimpleName()
                                .toString())
                        .anyMatch(name -> name.equals("Nullable") || name.equals("CheckForNull"));
    }

    public boolean isDeprecated(Element field) {
        return on(field).stream().anyMatch(mirror -> nameOf(mirror).equals(Deprecated.class.getName()));
    }

    /** The default in another library's annotation. Release 1.2 read only Spring's, and had no interfaces. */
    public Optional<StatedDefault> defaultValue(Element field) {
        if (field.getKind() == ElementKind.METHOD && conventions.purpose() != Conventions.Purpose.OPERATION) {
            List<AnnotationMirror> all = new ArrayList<>(field.getAnnotationMirrors());
            addTypeAnnotations(SettingField.valueTypeOf(field.asType()), all);
            return StatedDefault.among(all)
                    .filter(stated ->
                            conventions.isPresentRelease() || stated.library() != StatedDefault.Library.UNKNOWN);
        }
        List<AnnotationMirror> all = new ArrayList<>(on(field));
        if (conventions.purpose() == Conventions.Purpose.SETTING) {
            all.addAll(onWritersOf(field));
        }
        return StatedDefault.among(all)
                .filter(stated -> conventions.isPresentRelease() || stated.library() == StatedDefault.Library.SPRING);
    }

    private static void addTypeAnnotations(TypeMirror type, List<AnnotationMirror> all) {
        all.addAll(type.getAnnotationMirrors());
        if (type.getKind() == TypeKind.DECLARED) {
            ((DeclaredType) type).getTypeArguments().forEach(argument -> addTypeAnnotations(argument, all));
        }
    }

    /** The type with the field's constraints and unit. */
    public JavaType refine(JavaType type, Element field) {
        JavaType refined = type;
        for (AnnotationMirror mirror : on(field)) {
            refined = UNIT.matcher(nameOf(mirror)).matches()
                    ? withUnit(refined, Attributes.of(mirror).constants("value").get(0))
                    : constrain(refined, mirror);
        }
        return refined;
    }

    /** As {@link #refine}, for the component of a record that is one value. */
    JavaType refineComponent(JavaType type, Element field) {
        JavaType present = refine(type, field);
        boolean mayBeUnset = conventions.isPresentRelease()
                && !type.name().isPrimitive()
                && !(type.shape() instanceof Shape.OptionalOf)
                && isNullable(field)
                && !forbidsNull(field);
        JavaType refined = mayBeUnset ? present.orNull() : present;
        return defaultValue(field)
                .filter(stated -> stated.library() != StatedDefault.Library.UNKNOWN)
                .map(stated -> Validation.withDefault(refined, stated.valueFor(refined)))
                .orElse(refined);
    }

    /** The type with the constraints on a type argument, as in {@code List<@NotBlank String>}. */
    JavaType refineArgument(JavaType type, TypeUse argument) {
        JavaType refined = type;
        if (conventions.honoursAnnotations()) {
            for (AnnotationMirror mirror : argument.annotations()) {
                refined = constrain(refined, mirror);
            }
        }
        return refined;
    }

    /** Whether a constraint on the field forbids null. */
    public boolean forbidsNull(Element field) {
        return on(field).stream()
                .flatMap(mirror -> Validation.each(mirror).stream())
                .anyMatch(Validation::forbidsNull);
    }

    private JavaType constrain(JavaType type, AnnotationMirror container) {
        JavaType refined = type;
        for (AnnotationMirror mirror : Validation.each(container)) {
            Optional<JavaType> constrained = Validation.apply(refined, mirror);
            if (constrained.isEmpty()) {
                unenforced.add("@" + mirror.getAnnotationType().asElement().getSimpleName());
            }
            refined = constrained.orElse(refined);
        }
        return refined;
    }

    /** The unit of a collection is that of its members. */
    private static JavaType withUnit(JavaType type, String constant) {
        if (type.members().containsKey("")) {
            return Containers.withMember(type, withUnit(type.member(), constant));
        }
        Constraint unit = new Constraint(Constraint.Kind.UNIT, UNITS.getOrDefault(constant, constant));
        return unit.appliesTo(type.shape().plain()) ? Validation.add(type, unit) : type;
    }

    /** Those on the field, on its getter, and on a constructor's parameter of its name. */
    List<AnnotationMirror> on(Element field) {
        if (!conventions.honoursAnnotations()) {
            return List.of();
        } else if (field.getKind() == ElementKind.METHOD) {
            return List.copyOf(field.getAnnotationMirrors());
        }
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        String name = field.getSimpleName().toString();
        List<AnnotationMirror> all = new ArrayList<>(field.getAnnotationMirrors());
        for (String getter : Accessors.getterNames(name)) {
            ElementFilter.methodsIn(toolchain.membersNamed(owner, getter)).stream()
                    .filter(method -> method.getParameters().isEmpty())
                    .forEach(method -> all.addAll(method.getAnnotationMirrors()));
        }
        onParametersFor(field)
                .filter(mirror -> nameOf(mirror).startsWith(SPRING))
                .forEach(all::add);
        return all;
    }

    /** Those on a constructor's parameter of the field's name. */
    private Stream<AnnotationMirror> onParametersFor(Element field) {
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        return ElementFilter.constructorsIn(toolchain.membersNamed(owner, "<init>")).stream()
                .flatMap(constructor -> constructor.getParameters().stream())
                .filter(parameter -> parameter.getSimpleName().equals(field.getSimpleName()))
                .flatMap(parameter -> parameter.getAnnotationMirrors().stream());
    }

    /** Those on the field's setter, and on the parameters through which it gets its value. */
    public List<AnnotationMirror> onWritersOf(Element field) {
        TypeElement owner = (TypeElement) requireNonNull(field.getEnclosingElement());
        List<AnnotationMirror> all = new ArrayList<>(onParametersFor(field).toList());
        for (ExecutableElement setter : ElementFilter.methodsIn(toolchain.membersNamed(
                owner, Accessors.setterName(field.getSimpleName().toString())))) {
            all.addAll(setter.getAnnotationMirrors());
            setter.getParameters().forEach(parameter -> all.addAll(parameter.getAnnotationMirrors()));
        }
        return all;
    }

    private static String nameOf(AnnotationMirror mirror) {
        return Toolchain.nameOf(mirror.getAnnotationType());
    }
}
