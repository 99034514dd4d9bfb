package dev.pawl.processor.write;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;

/** The one place that writes source files. Each has its config class as its only origin, as Gradle asks of an isolating processor. */
public final class SourceWriter {
    private static final List<String> JAVA_LANG = List.of(
            "Boolean",
            "Byte",
            "Double",
            "Float",
            "Integer",
            "Long",
            "Object",
            "Runnable",
            "Short",
            "String",
            "SuppressWarnings");

    private final ProcessingEnvironment environment;
    private final boolean isJavac;

    public SourceWriter(ProcessingEnvironment environment, boolean isJavac) {
        this.environment = environment;
        this.isJavac = isJavac;
    }

    public void write(TypeSpec.Builder type, TypeElement origin) throws IOException {
        PackageElement target = environment.getElementUtils().getPackageOf(origin);
        String prefix = target.isUnnamed() ? "" : target.getQualifiedName() + ".";
        // The user's own code already warns of whatever is deprecated or unexported here.
        String warnings = "{\"deprecation\", \"exports\", \"removal\"" + (isJavac ? ", \"auxiliaryclass\"}" : "}");
        TypeSpec spec = type.addAnnotation(AnnotationSpec.builder(SuppressWarnings.class)
                        .addMember("value", warnings)
                        .build())
                .build();
        boolean hidesJavaLang = target.getEnclosedElements().stream()
                .anyMatch(sibling -> JAVA_LANG.contains(sibling.getSimpleName().toString()));
        JavaFile file = JavaFile.builder(target.getQualifiedName().toString(), spec)
                .skipJavaLangImports(!hidesJavaLang)
                .indent("    ")
                .build();
        try (Writer out = environment
                .getFiler()
                .createSourceFile(prefix + spec.name(), origin)
                .openWriter()) {
            out.write(Literals.ascii(file.toString()));
        }
    }
}
