package dev.pawl.processor.read.field;

import dev.pawl.annotation.Setting;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.source.Unresolved;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** The attributes that the source gives one annotation. Unlike an annotation proxy, it tells an absent one from a default. */
public final class Attributes {
    private final Map<String, Object> values = new HashMap<>();

    /** Those of an annotation that is written without any, or left out. */
    static final Attributes NONE = new Attributes();

    private Attributes() {}

    private Attributes(AnnotationMirror mirror) {
        mirror.getElementValues()
                .forEach((key, value) -> values.put(key.getSimpleName().toString(), value.getValue()));
    }

    public static @Nullable Attributes of(Element element, Class<? extends Annotation> annotation) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(annotation.getName())) {
                return new Attributes(mirror);
            }
        }
        return null;
    }

    public static Attributes of(AnnotationMirror mirror) {
        return new Attributes(mirror);
    }

    /** The annotation of this name, if the element has it. It is for libraries that the processor does not depend on. */
    public static Optional<Attributes> find(Element element, String annotation) {
        return element.getAnnotationMirrors().stream()
                .filter(mirror -> Toolchain.nameOf(mirror.getAnnotationType()).equals(annotation))
                .findFirst()
                .map(Attributes::new);
    }

    /** The fields and methods of a type that have {@code @Setting}, in their declared order. */
    public static List<Element> settingsOf(TypeElement type) {
        List<Element> members = new ArrayList<>();
        Set<String> fields = new HashSet<>();
        for (Element member : type.getEnclosedElements()) {
            if ((member.getKind().isField() || member.getKind() == ElementKind.METHOD)
                    && of(member, Setting.class) != null) {
                members.add(member);
                if (member.getKind().isField()) {
                    fields.add(member.getSimpleName().toString());
                }
            }
        }
        // Java copies the annotation of a record's component to its accessor too.
        members.removeIf(member -> type.getKind() == ElementKind.RECORD
                && member.getKind() == ElementKind.METHOD
                && fields.contains(member.getSimpleName().toString()));
        return members;
    }

    public boolean has(String key) {
        return values.containsKey(key);
    }

    public String string(String key, String absent) {
        return asString(key, values.getOrDefault(key, absent));
    }

    public List<String> strings(String key) {
        return items(key).map(item -> asString(key, item)).toList();
    }

    public List<TypeMirror> types(String key) {
        return items(key).map(item -> as(TypeMirror.class, key, item)).toList();
    }

    /** The names of enum constants. */
    public List<String> constants(String key) {
        return items(key)
                .map(item ->
                        as(VariableElement.class, key, item).getSimpleName().toString())
                .toList();
    }

    public List<AnnotationMirror> annotations(String key) {
        return items(key).map(item -> as(AnnotationMirror.class, key, item)).toList();
    }

    public Optional<Boolean> flag(String key) {
        return items(key).map(item -> as(Boolean.class, key, item)).findFirst();
    }

    public long whole(String key, long absent) {
        return as(Number.class, key, values.getOrDefault(key, absent)).longValue();
    }

    public double number(String key, double absent) {
        return as(Number.class, key, values.getOrDefault(key, absent)).doubleValue();
    }

    private Stream<Object> items(String key) {
        Object value = values.getOrDefault(key, List.of());
        return value instanceof List<?> items
                ? items.stream().map(item -> ((AnnotationValue) item).getValue())
                : Stream.of(value);
    }

    private static <T> T as(Class<T> type, String key, Object value) {
        if (!type.isInstance(value)) {
            throw new Unresolved("The value of " + key);
        }
        return type.cast(value);
    }

    private static String asString(String key, Object value) {
        // This is how compilers pass on a constant that they cannot find.
        if (!(value instanceof String text) || text.equals("<error>")) {
            throw new Unresolved("The value of " + key);
        }
        return text;
    }
}
