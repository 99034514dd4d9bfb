package dev.pawl.processor.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.palantir.javapoet.AnnotationSpec;
import com.palantir.javapoet.JavaFile;
import com.palantir.javapoet.TypeSpec;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.util.List;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Generated;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/** The one place that writes what is generated. Each file has its config class as its only origin. */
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
    private final Filer filer;
    private final boolean isJavac;

    public SourceWriter(ProcessingEnvironment environment, Filer filer, boolean isJavac) {
        this.filer = filer;
        this.environment = environment;
        this.isJavac = isJavac;
    }

    public void write(TypeSpec.Builder type, TypeElement origin) throws IOException {
        PackageElement target = environment.getElementUtils().getPackageOf(origin);
        String prefix = target.isUnnamed() ? "" : target.getQualifiedName() + ".";
        // The user's own code already warns of whatever is deprecated or unexported here. The last two are for linters.
        String warnings = "{\"deprecation\", \"exports\", \"removal\""
                + (isJavac ? ", \"auxiliaryclass\", \"NullAway\", \"all\"}" : "}");
        // A named module sees it only if it requires java.compiler.
        ModuleElement module = environment.getElementUtils().getModuleOf(origin);
        if (module != null && environment.getElementUtils().getTypeElement(module, Generated.class.getName()) != null) {
            type.addAnnotation(AnnotationSpec.builder(Generated.class)
                    .addMember("value", "$S", "dev.pawl.processor.PawlProcessor")
                    .build());
        }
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
        try (Writer out = filer.createSourceFile(prefix + spec.name(), origin).openWriter()) {
            out.write(Literals.ascii(file.toString()));
        }
    }

    public void writeResource(String path, String text, TypeElement origin) throws IOException {
        try (OutputStream out = filer.createResource(StandardLocation.CLASS_OUTPUT, "", path, origin)
                .openOutputStream()) {
            out.write(text.getBytes(UTF_8));
        }
    }
}
