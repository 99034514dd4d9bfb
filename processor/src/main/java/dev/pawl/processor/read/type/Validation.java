package dev.pawl.processor.read.type;

import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.source.Toolchain;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Jakarta Validation's constraints as those of a setting's type. */
public final class Validation {
    private static final Pattern STANDARD = Pattern.compile("(?:jakarta|javax)\\.validation\\.constraints\\.(\\w+)");
    private static final Map<String, String> FLAGS = Map.of(
            "CASE_INSENSITIVE",
            "(?i)",
            "MULTILINE",
            "(?m)",
            "DOTALL",
            "(?s)",
            "UNICODE_CASE",
            "(?u)",
            "COMMENTS",
            "(?x)",
            "UNIX_LINES",
            "(?d)");

    private Validation() {}

    /** The constraints that an annotation is, or holds if it was repeated; none for any other annotation. */
    static List<AnnotationMirror> each(AnnotationMirror mirror) {
        Element type = mirror.getAnnotationType().asElement();
        if (isConstraint(type)) {
            return List.of(mirror);
        }
        Element outer = type.getEnclosingElement();
        return outer != null && isConstraint(outer) ? Attributes.of(mirror).annotations("value") : List.of();
    }

    static boolean forbidsNull(AnnotationMirror mirror) {
        return standardName(mirror).matches("NotNull|NotEmpty|NotBlank");
    }

    /** The type with the constraint; empty if Pawl cannot enforce that on it. */
    static Optional<JavaType> apply(JavaType type, AnnotationMirror mirror) {
        Shape base = type.shape().present().plain();
        List<Constraint> constraints = constraintsOf(mirror);
        if (constraints == null
                || constraints.stream()
                        .anyMatch(each -> type.nature() == JavaType.Nature.ADAPTED || !each.appliesTo(base))) {
            return Optional.empty();
        }
        JavaType constrained = type;
        for (Constraint constraint : constraints) {
            constrained = add(constrained, constraint);
        }
        return Optional.of(constrained);
    }

    public static JavaType add(JavaType type, Constraint constraint) {
        Shape narrow = Constraints.add(type.shape(), constraint);
        return narrow.equals(type.shape()) ? type : type.narrowed(narrow, callFor(constraint));
    }

    /** The type as a component that may be left out, and then has this value. */
    public static JavaType withDefault(JavaType type, Json value) {
        return value instanceof Json.Null
                ? type
                : add(type, new Constraint(Constraint.Kind.DEFAULT, TextForm.write(type.shape(), value)));
    }

    private static CodeBlock callFor(Constraint constraint) {
        String argument = constraint.argument().toString();
        CodeBlock number = constraint.argument() instanceof BigDecimal
                ? CodeBlock.of("new $T($S)", BigDecimal.class, argument)
                : CodeBlock.of("$S", constraint.text());
        return switch (constraint.kind()) {
            case MIN_SIZE -> CodeBlock.of("minSize($L)", argument);
            case MAX_SIZE -> CodeBlock.of("maxSize($L)", argument);
            case NOT_BLANK -> CodeBlock.of("notBlank()");
            case PATTERN -> CodeBlock.of("matching($S)", argument);
            case MIN -> CodeBlock.of("atLeast($L)", number);
            case ABOVE -> CodeBlock.of("above($L)", number);
            case MAX -> CodeBlock.of("atMost($L)", number);
            case BELOW -> CodeBlock.of("below($L)", number);
            case REQUIRED -> CodeBlock.of("required()");
            case UNIT -> CodeBlock.of("withUnit($S)", argument);
            case DEFAULT -> CodeBlock.of("withDefault($S)", argument);
            case KEYS -> throw new IllegalArgumentException("A map is made with its keys.");
        };
    }

    /** Null for an annotation that no type can stand for. */
    private static @Nullable List<Constraint> constraintsOf(AnnotationMirror mirror) {
        Attributes attributes = Attributes.of(mirror);
        return switch (standardName(mirror)) {
            case "NotNull" -> List.of();
            case "Min" -> List.of(Constraint.of(Constraint.Kind.MIN, attributes.whole("value", 0)));
            case "Max" -> List.of(Constraint.of(Constraint.Kind.MAX, attributes.whole("value", 0)));
            case "DecimalMin" -> List.of(decimal(Constraint.Kind.MIN, Constraint.Kind.ABOVE, attributes));
            case "DecimalMax" -> List.of(decimal(Constraint.Kind.MAX, Constraint.Kind.BELOW, attributes));
            case "Positive" -> List.of(Constraint.of(Constraint.Kind.ABOVE, 0));
            case "PositiveOrZero" -> List.of(Constraint.of(Constraint.Kind.MIN, 0));
            case "Negative" -> List.of(Constraint.of(Constraint.Kind.BELOW, 0));
            case "NegativeOrZero" -> List.of(Constraint.of(Constraint.Kind.MAX, 0));
            case "NotEmpty" -> List.of(Constraint.of(Constraint.Kind.MIN_SIZE, 1));
            case "NotBlank" -> List.of(Constraint.of(Constraint.Kind.NOT_BLANK));
            case "Size" ->
                Stream.of(
                                Constraint.of(Constraint.Kind.MIN_SIZE, attributes.whole("min", 0)),
                                Constraint.of(Constraint.Kind.MAX_SIZE, attributes.whole("max", Integer.MAX_VALUE)))
                        .limit(attributes.has("max") ? 2 : 1)
                        .toList();
            case "Pattern" -> pattern(attributes);
            default -> null;
        };
    }

    private static Constraint decimal(Constraint.Kind inclusive, Constraint.Kind exclusive, Attributes attributes) {
        return new Constraint(
                attributes.flag("inclusive").orElse(true) ? inclusive : exclusive,
                Scalar.DECIMAL.parse(attributes.string("value", "")));
    }

    private static @Nullable List<Constraint> pattern(Attributes attributes) {
        List<String> flags = attributes.constants("flags");
        return FLAGS.keySet().containsAll(flags)
                ? List.of(new Constraint(
                        Constraint.Kind.PATTERN,
                        flags.stream().sorted().map(FLAGS::get).collect(joining()) + attributes.string("regexp", "")))
                : null;
    }

    /** Empty for another library's constraint, and for one that holds only in some validation groups. */
    private static String standardName(AnnotationMirror mirror) {
        Matcher name = STANDARD.matcher(Toolchain.nameOf(mirror.getAnnotationType()));
        return name.matches() && Attributes.of(mirror).types("groups").isEmpty() ? name.group(1) : "";
    }

    private static boolean isConstraint(Element type) {
        return type.getAnnotationMirrors().stream()
                .anyMatch(meta -> Toolchain.nameOf(meta.getAnnotationType())
                        .matches("(jakarta|javax)\\.validation\\.Constraint"));
    }
}
