package dev.pawl.processor.read.type;

import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/**
 * A type where a field uses it, with its annotations.
 *
 * @param hidden those that the compiler does not show, by their path in the field's type
 */
record TypeUse(TypeMirror type, Map<String, List<AnnotationMirror>> hidden, String path) {
    static TypeUse of(TypeMirror type) {
        return new TypeUse(type, Map.of(), "");
    }

    List<? extends AnnotationMirror> annotations() {
        return type.getAnnotationMirrors().isEmpty()
                ? hidden.getOrDefault(path, List.of())
                : type.getAnnotationMirrors();
    }

    TypeUse argument(int index) {
        return new TypeUse(((DeclaredType) type).getTypeArguments().get(index), hidden, path + index + ";");
    }

    TypeUse item() {
        return new TypeUse(((ArrayType) type).getComponentType(), hidden, path + "[");
    }
}
