package dev.pawl.processor.read.type;

import dev.pawl.processor.model.FrameworkKey;
import dev.pawl.processor.read.field.AccessorNames;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;

/** Reads the annotations that give a field its key in a config file. */
public final class FrameworkKeys {
    private static final String JACKSON = "com.fasterxml.jackson.annotation.";
    private static final List<String> MODULES =
            List.of("dev.pawl.jackson.PawlModule", "dev.pawl.smallrye.PawlCustomizer");

    private FrameworkKeys() {}

    public static FrameworkKey of(Toolchain toolchain, LibraryAnnotations annotations, SettingField property) {
        List<AnnotationMirror> all = new ArrayList<>(annotations.on(property.field()));
        if (!property.isAccessor()) {
            all.addAll(annotations.onWritersOf(property.field()));
        }
        Optional<String> explicit = valuesOf(all, "JsonProperty", "JsonSetter").findFirst();
        return new FrameworkKey(
                explicit.or(() -> AccessorNames.givenTo(property)).orElse(property.name()),
                explicit.isPresent(),
                valuesOf(all, "JsonAlias").distinct().toList(),
                MODULES.stream().anyMatch(module -> toolchain.hasClass(module, property.field())));
    }

    private static Stream<String> valuesOf(List<AnnotationMirror> all, String... simpleNames) {
        return all.stream()
                .filter(mirror -> Stream.of(simpleNames)
                        .anyMatch(name ->
                                Toolchain.nameOf(mirror.getAnnotationType()).equals(JACKSON + name)))
                .flatMap(mirror -> Attributes.of(mirror).strings("value").stream())
                .filter(key -> !key.isEmpty());
    }
}
