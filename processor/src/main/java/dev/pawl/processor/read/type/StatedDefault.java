package dev.pawl.processor.read.type;

import dev.pawl.annotation.Setting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.field.AccessorNames;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.source.Toolchain;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.type.TypeMirror;

/**
 * A default in another library's annotation.
 *
 * @param annotation as the source has it, such as {@code @WithDefault}
 * @param texts Spring's has none if it asks for an empty value
 */
public record StatedDefault(Library library, String annotation, List<String> texts) {
    public enum Library {
        SPRING,
        SMALLRYE,
        MICRONAUT,
        /** Only its names say that it gives a default, or a converter of the user's reads the text. */
        UNKNOWN
    }

    private static final String SPRING = "org.springframework.boot.context.properties.bind.DefaultValue";
    private static final String MICRONAUT = "io.micronaut.core.bind.annotation.Bindable";
    private static final String OWN_WAY = "\n  State the default that it gives, with @Setting(defaultValue = \"...\").";
    private static final Pattern DEFAULT_ATTRIBUTE =
            Pattern.compile("def|(?:default|fallback|orElse)(?:\\p{Lu}.*)?|\\w+Default(?:Value)?");
    private static final Pattern PLACEHOLDER_WITH_DEFAULT = Pattern.compile("\\$\\{[^}:]*+:");
    private static final Pattern SMALLRYE_ITEM = Pattern.compile("(?:[^\\\\,]++|\\\\.)++", Pattern.DOTALL);

    /** The default that some annotations give. One that Pawl knows goes before one that it does not. */
    static Optional<StatedDefault> among(List<AnnotationMirror> annotations) {
        boolean hasConverter = annotations.stream()
                .anyMatch(each ->
                        Toolchain.nameOf(each.getAnnotationType()).equals(AccessorNames.SMALLRYE + "WithConverter"));
        return annotations.stream()
                .flatMap(each -> of(each, hasConverter).stream())
                .min(Comparator.comparing(StatedDefault::library));
    }

    private static Optional<StatedDefault> of(AnnotationMirror mirror, boolean hasConverter) {
        String name = Toolchain.nameOf(mirror.getAnnotationType());
        String shown = "@" + mirror.getAnnotationType().asElement().getSimpleName();
        Attributes attributes = Attributes.of(mirror);
        if (name.equals(SPRING)) {
            return Optional.of(new StatedDefault(Library.SPRING, shown, attributes.strings("value")));
        } else if (name.equals(AccessorNames.SMALLRYE + "WithDefault")) {
            return Optional.of(
                    hasConverter
                            ? new StatedDefault(Library.UNKNOWN, shown + " with @WithConverter", List.of())
                            : new StatedDefault(Library.SMALLRYE, shown, attributes.strings("value")));
        } else if (name.equals(MICRONAUT)) {
            return Optional.of(
                            new StatedDefault(Library.MICRONAUT, shown, List.of(attributes.string("defaultValue", ""))))
                    .filter(given -> !given.texts.get(0).isEmpty());
        }
        return Optional.of(new StatedDefault(Library.UNKNOWN, shown, List.of()))
                .filter(unknown ->
                        !name.startsWith(Setting.class.getPackageName()) && seemsToGiveDefault(mirror, shown));
    }

    private static boolean seemsToGiveDefault(AnnotationMirror mirror, String name) {
        return mirror.getElementValues().entrySet().stream().anyMatch(attribute -> {
            Object value = attribute.getValue().getValue();
            String key = attribute.getKey().getSimpleName().toString();
            // A class is no value, as in @DefaultQualifier(NonNull.class) or @JsonTypeInfo(defaultImpl = A.class).
            return !(value instanceof TypeMirror)
                    && ((name.contains("Default") && key.equals("value"))
                            || DEFAULT_ATTRIBUTE.matcher(key).matches()
                            || (value instanceof String text
                                    && PLACEHOLDER_WITH_DEFAULT.matcher(text).find()));
        });
    }

    /** The value that the library makes of the texts. Throws a {@link PawlException} if only the library can know it. */
    public Json valueFor(JavaType type) {
        Shape shape = type.shape().present();
        if (library == Library.UNKNOWN) {
            throw new PawlException(annotation + " seems to give it a default, but Pawl cannot know which." + OWN_WAY);
        } else if (library != Library.SPRING && texts.get(0).contains("${")) {
            throw new PawlException(
                    "Its " + annotation + " has a placeholder, whose value Pawl cannot know."
                            + "\n  State a default for the lock with @Setting(defaultValue = \"...\"). The bound value then replaces it.");
        } else if (library == Library.SMALLRYE && shape.plain() instanceof Shape.Mapping) {
            throw new PawlException(
                    "On a map, " + annotation + " gives a value for every missing key, which a setting cannot do."
                            + "\n  Remove it and call getOrDefault, or leave the method without @Setting.");
        }
        Shape item = shape.plain() instanceof Shape.Mapping ? null : shape.member();
        List<String> parts = library == Library.SPRING ? texts : partsOf(texts.get(0), item != null);
        if (parts.isEmpty()) {
            return type.shape() instanceof Shape.OptionalOf ? Json.Null.INSTANCE : TextForm.read(shape, "");
        } else if (item != null && (library != Library.SPRING || parts.size() > 1 || item.plain() == Scalar.STR)) {
            return Values.GENEROUS.canonical(
                    shape,
                    new Json.Arr(parts.stream()
                            .map(text -> read(item, text, library != Library.SPRING))
                            .toList()));
        }
        return read(shape, String.join(",", parts), true);
    }

    private List<String> partsOf(String text, boolean isCollection) {
        if (!isCollection || text.isEmpty()) {
            return text.isEmpty() ? List.of() : List.of(text);
        }
        return library == Library.MICRONAUT
                ? List.of(text.split(",", 0))
                : SMALLRYE_ITEM
                        .matcher(text)
                        .results()
                        .map(item -> item.group().replaceAll("\\\\(.)", "$1"))
                        .toList();
    }

    /** A bare number for a duration means milliseconds in Spring, unless a unit is declared, and seconds in Quarkus. */
    private Json read(Shape type, String text, boolean mayBeBare) {
        boolean isBare = mayBeBare && type == Scalar.DURATION && text.matches("[-+]?[0-9]+");
        return TextForm.read(
                type, !isBare || library == Library.MICRONAUT ? text : text + (library == Library.SPRING ? "ms" : "s"));
    }
}
