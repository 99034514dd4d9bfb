package dev.pawl.processor.read;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Words;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.processor.model.JavaType;
import java.time.DateTimeException;
import java.util.Optional;
import java.util.function.Supplier;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Finds the defaults of one class's settings. It throws a {@link PawlException} rather than guess one. */
final class DefaultReader {
    private static final String USE_TEXT = "\n  Give the default as text instead: @Setting(defaultValue = \"...\").";

    private final Toolchain toolchain;
    private final TypeElement owner;
    private final @Nullable ClassSource source;

    DefaultReader(Toolchain toolchain, TypeElement owner) {
        this.toolchain = toolchain;
        this.owner = owner;
        TreePath path = toolchain.trees == null ? null : toolchain.trees.getPath(owner);
        this.source =
                path == null ? null : new ClassSource(new NameScope(toolchain, owner, path.getCompilationUnit()), path);
    }

    /** The canonical default; empty if only a fresh instance can tell it. */
    Optional<Json> read(VariableElement field, Attributes attributes, JavaType type) {
        String name = field.getSimpleName().toString();
        Expression initializer = source == null ? null : source.initializerOf(name);
        if (attributes.has("defaultValue")) {
            if (initializer != null) {
                throw new PawlException("It has both an initializer and a defaultValue. Remove one.");
            }
            return Optional.of(fitting(type, () -> TextForm.read(type.shape(), attributes.string("defaultValue", ""))));
        } else if (source != null && source.isSetElsewhere(name)) {
            throw new PawlException(
                    "A constructor or an initializer block gives it a value, which cannot be its default."
                            + "\n  Move the value to the field's initializer, or to @Setting(defaultValue = \"...\").");
        } else if (initializer != null) {
            return Optional.of(fitting(type, () -> evaluate(initializer, type)));
        } else if (source == null && owner.getKind() != ElementKind.RECORD) {
            return hidden(field, type);
        }
        Json zero = type.zero()
                .orElseThrow(() ->
                        new PawlException("It has no default, and " + type.shape() + " has no natural one.\n  Add "
                                + (owner.getKind() == ElementKind.RECORD ? "" : "an initializer, or ")
                                + "@Setting(defaultValue = \"...\"), or make it an Optional."));
        return Optional.of(fitting(type, () -> zero));
    }

    private Optional<Json> hidden(VariableElement field, JavaType type) {
        Object constant = field.getConstantValue();
        if (constant != null) {
            return Optional.of(fitting(type, () -> Initializers.ofConstant(constant, type)));
        } else if (!toolchain.isReachable(field, owner)
                || toolchain.constructorsOf(owner).stream()
                        .noneMatch(constructor -> constructor.getParameters().isEmpty())) {
            throw new PawlException(
                    "This compiler does not show initializers, and generated code cannot read the field from a fresh instance."
                            + USE_TEXT);
        }
        return Optional.empty();
    }

    private static Json evaluate(Expression initializer, JavaType type) {
        try {
            return Initializers.evaluate(initializer, type);
        } catch (NotUnderstood e) {
            throw new NotKnown(
                    initializer.tree().getKind() == Tree.Kind.NULL_LITERAL
                            ? "Its initializer is null, which is a value of no type.\n  Make it an Optional, or give a value or a defaultValue."
                            : "The value of its initializer cannot be known at compile time: "
                                    + Words.brief(initializer.tree().toString().replaceAll("\\s+", " ")) + USE_TEXT);
        } catch (ArithmeticException | DateTimeException | IllegalArgumentException e) {
            throw new NotKnown("Its initializer would throw " + e + ".\n  Correct it.");
        }
    }

    private static Json fitting(JavaType type, Supplier<Json> value) {
        try {
            return Values.EXACT.canonical(type.shape(), value.get());
        } catch (NotKnown e) {
            throw e;
        } catch (PawlException e) {
            throw new PawlException(
                    "Its default is no value of " + Words.brief(type.shape()) + ". " + e.getMessage()
                            + "\n  Give an initializer or a defaultValue that fits.",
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
