package dev.pawl.processor.read;

import dev.pawl.annotation.Setting;
import dev.pawl.processor.model.GroupHeader;
import java.lang.annotation.Annotation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The attributes that the source gives one annotation. Unlike an annotation proxy, it tells an absent one from a default. */
final class Attributes {
    private final Map<String, Object> values = new HashMap<>();

    private Attributes(AnnotationMirror mirror) {
        mirror.getElementValues()
                .forEach((key, value) -> values.put(key.getSimpleName().toString(), value.getValue()));
    }

    static @Nullable Attributes of(Element element, Class<? extends Annotation> annotation) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (((TypeElement) mirror.getAnnotationType().asElement())
                    .getQualifiedName()
                    .contentEquals(annotation.getName())) {
                return new Attributes(mirror);
            }
        }
        return null;
    }

    /** The fields of a class that are settings, in their declared order. */
    static List<VariableElement> settingsOf(TypeElement type) {
        return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .filter(field -> of(field, Setting.class) != null)
                .toList();
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    String string(String key, String absent) {
        return asString(key, values.getOrDefault(key, absent));
    }

    List<String> strings(String key) {
        if (!(values.getOrDefault(key, List.of()) instanceof List<?> items)) {
            return List.of(string(key, ""));
        }
        return items.stream()
                .map(item -> asString(key, ((AnnotationValue) item).getValue()))
                .toList();
    }

    double number(String key, double absent) {
        if (values.getOrDefault(key, absent) instanceof Number number) {
            return number.doubleValue();
        }
        throw new Unresolved("The value of " + key);
    }

    /** A setting's full name, then its aliases. They are not checked. */
    List<String> names(String group, Element field) {
        List<String> names = new ArrayList<>(strings("aliases"));
        String name = string("name", "");
        names.add(0, name.isEmpty() ? field.getSimpleName().toString() : name);
        names.replaceAll(each -> GroupHeader.fullName(group, each));
        return names;
    }

    private static String asString(String key, Object value) {
        // This is how compilers pass on a constant that they cannot find.
        if (!(value instanceof String text) || text.equals("<error>")) {
            throw new Unresolved("The value of " + key);
        }
        return text;
    }
}
