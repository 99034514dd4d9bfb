package dev.pawl.processor.read.value;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.constant.Initializers;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.type.StatedDefault;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Tag;
import java.time.DateTimeException;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.VariableElement;

/** Finds the default of one field. It throws a {@link PawlException} rather than guess one. */
final class DefaultReader {
    private final SettingField property;
    private final FieldType type;
    private final InitialValue initial;
    private final boolean keepNulls;

    DefaultReader(SettingField property, FieldType type, InitialValue initial, boolean keepNulls) {
        this.property = property;
        this.type = type;
        this.initial = initial;
        this.keepNulls = keepNulls;
    }

    /** The default in {@code @Setting}. */
    FieldValue fromText() {
        if (initial.kind() == InitialValue.Kind.SOURCE
                || initial.kind() == InitialValue.Kind.NULL
                || initial.kind() == InitialValue.Kind.KNOWN) {
            throw new PawlException("It has both an initializer and a defaultValue. Remove one.");
        }
        return known(
                FieldValue.Origin.ANNOTATION,
                () -> TextForm.read(type.live().shape(), property.attributes().string("defaultValue", "")));
    }

    /** The default in another library's annotation. */
    FieldValue fromLibrary(StatedDefault stated) {
        Json value = stated.valueFor(type.live());
        return known(FieldValue.Origin.STATED, () -> value);
    }

    /** The default that each instance reads with this code. */
    FieldValue fromFreshObject(CodeBlock field) {
        boolean nullIsZero = initial.isEmpty() || initial.kind() == InitialValue.Kind.HIDDEN;
        return new FieldValue(
                type,
                FieldValue.Origin.FRESH_OBJECT,
                Json.Null.INSTANCE,
                type.fromField(field, nullIsZero),
                startsNull());
    }

    /** The default that the declaration gives; {@code fresh} reads the field of a new object, if anything can. */
    FieldValue fromInitializer(Supplier<Optional<CodeBlock>> fresh) {
        InitialValue.Doubt doubt = initial.doubt();
        if (doubt != null) {
            throw doubt.site() == null
                    ? new PawlException(doubt.message())
                    : new Fault(Tag.BAD_DEFAULT, doubt.site(), doubt.message());
        }
        Object constant = property.field() instanceof VariableElement field ? field.getConstantValue() : null;
        return switch (initial.kind()) {
            case ABSENT, NULL -> withoutInitializer();
            case SOURCE -> known(FieldValue.Origin.OBJECT, () -> evaluate(requireNonNull(initial.expression())));
            case HIDDEN ->
                constant != null
                        ? known(FieldValue.Origin.OBJECT, () -> Initializers.ofConstant(constant, type.content()))
                        : fromFreshObject(fresh.get()
                                .orElseThrow(() -> new PawlException(
                                        "This compiler does not show initializers, and generated code cannot read the field from a fresh instance."
                                                + "\n  To go on, " + useText())));
            case KNOWN, PLAIN_OBJECT, UNKNOWN -> {
                if (initial.value() == null || type.content().nature() == JavaType.Nature.ADAPTED) {
                    throw new PawlException(
                            "The value of its initializer cannot be known at compile time." + useComputed());
                }
                yield known(FieldValue.Origin.OBJECT, () -> requireNonNull(initial.value()));
            }
        };
    }

    private String useComputed() {
        return "\n  Set computed = true, so that each instance takes it from a fresh object. Or " + useText();
    }

    private String useText() {
        return (property.isAccessor() ? "remove the method's body and the word default" : "remove the initializer")
                + (property.isFinal() ? " and the word final" : "")
                + ", and give the default as text: @Setting(defaultValue = \"...\").";
    }

    private FieldValue withoutInitializer() {
        boolean isOptional = type.live().shape() instanceof Shape.OptionalOf;
        Json zero = isOptional
                ? Json.Null.INSTANCE
                : type.zero()
                        .orElseThrow(
                                () -> new PawlException(
                                        "It has no default, and " + type.live().shape()
                                                + " has no natural one.\n  Add an initializer or a defaultValue, or make it an Optional."));
        boolean objectHasIt = type.unset() || type.declared().isPrimitive() || (isOptional && keepNulls);
        return known(objectHasIt ? FieldValue.Origin.OBJECT : FieldValue.Origin.STATED, () -> zero);
    }

    private boolean startsNull() {
        return type.unset() && initial.isEmpty() && initial.doubt() == null;
    }

    private Json evaluate(Expression initializer) {
        try {
            return Initializers.evaluate(initializer, type.content());
        } catch (NotUnderstood e) {
            throw new NotKnown("The value of its initializer cannot be known at compile time: "
                    + Phrases.brief(initializer.tree().toString().replaceAll("\\s+", " ")) + useComputed());
        } catch (ArithmeticException | DateTimeException | IllegalArgumentException e) {
            throw new NotKnown("Its initializer would throw " + e + ".\n  Correct it.");
        }
    }

    private FieldValue known(FieldValue.Origin origin, Supplier<Json> value) {
        Shape shape = type.live().shape();
        try {
            return new FieldValue(type, origin, Values.EXACT.canonical(shape, value.get()), null, startsNull());
        } catch (NotKnown e) {
            throw e;
        } catch (PawlException e) {
            boolean standsForNull = initial.isEmpty()
                    && !type.declared().isPrimitive()
                    && !property.attributes().has("defaultValue");
            throw new PawlException(
                    "Its default is not a value of " + Phrases.brief(shape) + ". " + e.getMessage()
                            + (initial.isEmpty() && !property.attributes().has("defaultValue")
                                    ? "\n  Give an initializer or a defaultValue that fits."
                                    : "\n  Change it to one that fits.")
                            + (standsForNull
                                    ? " If it is null until it is configured, mark it @Nullable, or set keepNulls = true on @Settings."
                                    : origin == FieldValue.Origin.OBJECT
                                            ? " With computed = true, the type holds for rules and local values alone."
                                            : ""),
                    e);
        }
    }

    /** A refusal that is not about the type, and so needs no word of it. */
    private static final class NotKnown extends PawlException {
        private static final long serialVersionUID = 1L;

        NotKnown(String message) {
            super(message);
        }
    }
}
