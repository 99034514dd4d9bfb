package dev.pawl.processor.read.value;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.sun.source.tree.MethodInvocationTree;
import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.read.accessor.Accessors;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.RelationAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.type.Bounds;
import dev.pawl.processor.read.type.Conventions;
import dev.pawl.processor.read.type.LibraryAnnotations;
import dev.pawl.processor.read.type.StatedDefault;
import dev.pawl.processor.read.type.TypeReader;
import dev.pawl.processor.read.type.Validation;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Tag;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the type and the default of a field, be it a setting or a part of an item. */
public final class ValueReader {
    /** Runs one step, and words its refusal for the place that the field is in. */
    public interface Guard {
        <T> T run(Tag tag, String attribute, Supplier<T> step);
    }

    /**
     * One field to read.
     *
     * @param isLocal whether it is computed or secret
     * @param wasUnset whether the lock has it as an Optional, which is all there is to go by if the compiler hides initializers
     */
    public record Request(
            SettingField property, ConfigObject holder, Accessors accessors, boolean isLocal, boolean wasUnset) {}

    public final Toolchain toolchain;
    public final Conventions conventions;
    public final LibraryAnnotations annotations;
    public final TypeReader types;
    public FieldWarnings warnings = new FieldWarnings(false);

    public ValueReader(Toolchain toolchain, Conventions conventions) {
        this.toolchain = toolchain;
        this.conventions = conventions;
        this.annotations = new LibraryAnnotations(toolchain, conventions);
        this.types = new TypeReader(
                toolchain, conventions, annotations, new ItemReader(this)::read, field -> warnings.noteIfSecret(field));
    }

    /** The type with its bounds and constraints, before anything is known of null. */
    FieldType typeOf(SettingField property, Guard guard) {
        return withLiteralBounds(typeWithoutLiteralBounds(property, guard), property, guard);
    }

    private static FieldType withLiteralBounds(FieldType type, SettingField property, Guard guard) {
        FieldType bounded = type;
        for (Relation relation : Relation.values()) {
            for (String literal : RelationAttributes.literals(property.attributes(), relation)) {
                JavaType content = bounded.content();
                bounded = bounded.withContent(
                        guard.run(Tag.RELATION, relation.attribute, () -> Bounds.apply(content, relation, literal)));
            }
        }
        return bounded;
    }

    private FieldType typeWithoutLiteralBounds(SettingField property, Guard guard) {
        Attributes attributes = property.attributes();
        FieldType type = guard.run(Tag.BAD_TYPE, "", () -> types.readField(property));
        JavaType bounded = !attributes.has("min") && !attributes.has("max")
                ? type.content()
                : guard.run(
                        Tag.BAD_DECLARATION,
                        attributes.has("min") ? "min" : "max",
                        () -> Bounds.apply(
                                type.content(),
                                attributes.number("min", Double.NEGATIVE_INFINITY),
                                attributes.number("max", Double.POSITIVE_INFINITY)));
        warnings.noteName(property, bounded);
        return type.withContent(guard.run(Tag.BAD_TYPE, "", () -> annotations.refine(bounded, property.field())));
    }

    public FieldValue read(Request request, Guard guard) {
        FieldType plain = typeWithoutLiteralBounds(request.property(), guard);
        FieldType bounded = withLiteralBounds(plain, request.property(), guard);
        FieldValue value = read(request, plain, Tag.BAD_DEFAULT, guard);
        // The default is good, so whatever is wrong with it now is that it is out of bounds.
        return bounded.content().shape().equals(plain.content().shape())
                ? value
                : read(request, bounded, Tag.RELATION, guard);
    }

    private FieldValue read(Request request, FieldType declared, Tag ofDefault, Guard guard) {
        SettingField property = request.property();
        if (!conventions.isFirstRelease() && request.accessors().isBypassed(property)) {
            guard.run(Tag.BAD_DECLARATION, "", () -> {
                throw new PawlException(
                        "A subclass overrides its getter with one that does not read the field, so callers would never get its value."
                                + "\n  Let that getter call the one of "
                                + property.owner().getSimpleName()
                                + ", or give the subclass a field of the same name with @Setting.");
            });
        }
        InitialValue initial = initialOf(request);
        Optional<StatedDefault> library = annotations
                .defaultValue(property.field())
                .filter(stated -> initial.isEmpty() && initial.doubt() == null);
        boolean hasText = property.attributes().has("defaultValue") || library.isPresent();
        FieldType type = isUnset(request, declared, initial, hasText) ? unset(declared, property) : declared;
        if (!hasText
                && !type.unset()
                && initial.isEmpty()
                && initial.doubt() == null
                && type.declared().isBoxedPrimitive()) {
            warnings.zeroed.add(property.name());
        }
        DefaultReader defaults = new DefaultReader(property, type, initial, conventions.keepNulls());
        Supplier<FieldValue> stated = () -> property.attributes().has("defaultValue")
                ? defaults.fromText()
                : library.map(defaults::fromLibrary)
                        .orElseGet(() -> defaults.fromInitializer(() -> freshField(request)));
        return guard.run(
                ofDefault,
                "defaultValue",
                () -> !request.isLocal()
                        ? onEveryJdk(stated)
                        : freshField(request)
                                .filter(field -> !hasText)
                                .map(defaults::fromFreshObject)
                                .orElseGet(() -> locally(stated, hasText, property)));
    }

    /** How the field is set, unless only a constructor can. */
    public @Nullable Setter setterOf(Request request, FieldValue value) {
        return request.accessors()
                .setter(request.property(), initialOf(request), value.type().unset() && !value.startsNull());
    }

    /** Whether a section that is a constructor's argument is null until something in it is configured. */
    public boolean mayBeLeftOut(SettingField section) {
        return annotations.isNullable(section.field())
                || (conventions.keepNulls()
                        && !section.isAccessor()
                        && annotations.defaultValue(section.field()).isEmpty());
    }

    private FieldValue onEveryJdk(Supplier<FieldValue> reading) {
        toolchain.metJdkDependentValue = false;
        toolchain.metOwnOrder = false;
        FieldValue value = reading.get();
        warnings.losesOrder |= toolchain.metOwnOrder;
        if (toolchain.metJdkDependentValue && !conventions.isFirstRelease()) {
            throw new PawlException(
                    "Its initializer turns a float or double into digits that may depend on the JDK, so builds could disagree on it."
                            + "\n  Write the digits as text, as in new BigDecimal(\"2E+23\").");
        }
        return value;
    }

    private InitialValue initialOf(Request request) {
        return request.holder().initialOf(request.property(), conventions.isFirstRelease());
    }

    private boolean isUnset(Request request, FieldType type, InitialValue initial, boolean hasText) {
        if (conventions.isFirstRelease()
                || type.declared().isPrimitive()
                || type.content().shape() instanceof Shape.OptionalOf) {
            return false;
        } else if (annotations.isNullable(request.property().field())) {
            return true;
        }
        return !hasText
                && switch (initial.kind()) {
                    case NULL -> true;
                    case ABSENT ->
                        !(initial.doubt() != null && request.property().isFinal())
                                && (conventions.keepNulls() || type.zero().isEmpty());
                    case HIDDEN -> request.wasUnset();
                    case SOURCE -> mayFindNothing(requireNonNull(initial.expression()));
                    case KNOWN, PLAIN_OBJECT, UNKNOWN -> false;
                };
    }

    private static boolean mayFindNothing(Expression initializer) {
        return initializer.arguments().size() == 1
                && initializer.tree() instanceof MethodInvocationTree call
                && call.getMethodSelect()
                        .toString()
                        .matches("System\\.(getenv|getProperty)|Integer\\.getInteger|Long\\.getLong");
    }

    private FieldType unset(FieldType type, SettingField property) {
        boolean required = annotations.forbidsNull(property.field());
        return (required
                        ? type.withContent(Validation.add(type.content(), Constraint.of(Constraint.Kind.REQUIRED)))
                        : type)
                .asUnset();
    }

    private static Optional<CodeBlock> freshField(Request request) {
        CodeBlock fresh = request.property().isAbstract() ? null : request.holder().fresh;
        Getter getter = fresh == null ? null : request.accessors().plainGetter(request.property());
        return fresh == null || getter == null ? Optional.empty() : Optional.of(getter.of(fresh));
    }

    /** Where no fresh object can tell the default, the compiler may. Its refusal is not passed on, since it may quote a secret. */
    private static FieldValue locally(Supplier<FieldValue> stated, boolean hasText, SettingField property) {
        try {
            return stated.get();
        } catch (PawlException | Fault e) {
            throw new PawlException(
                    hasText
                            ? "Its default text does not fit its type or cannot be known, or the field also has an initializer.\n  Correct it, or give a defaultValue of its own."
                            : property.isAbstract()
                                    ? "It has no default that fits its type.\n  Make it a default method, or give it a defaultValue."
                                    : "Its default comes from a fresh object, but generated code cannot read it there."
                                            + "\n  Give the class a constructor without parameters, and the field, like each section around it, a getter that just returns it.");
        }
    }
}
