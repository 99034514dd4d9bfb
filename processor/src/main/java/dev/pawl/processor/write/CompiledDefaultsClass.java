package dev.pawl.processor.write;

import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeSpec;
import java.util.Map;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** The class that carries what the source of a section's class or a superclass shows to other compiles. */
public final class CompiledDefaultsClass {
    private CompiledDefaultsClass() {}

    public static TypeSpec.Builder of(TypeElement part, String name, Map<String, String> constants) {
        TypeSpec.Builder facts = TypeSpec.classBuilder(name)
                .addJavadoc(
                        "The defaults of {@code $L}, for Pawl's processor in other compiles. Nothing loads it at run time.",
                        part.getSimpleName())
                .addModifiers(Modifier.FINAL)
                .addMethod(MethodSpec.constructorBuilder()
                        .addModifiers(Modifier.PRIVATE)
                        .build());
        constants.forEach(
                (field, json) -> facts.addField(FieldSpec.builder(String.class, field, Modifier.STATIC, Modifier.FINAL)
                        .initializer("$S", json)
                        .build()));
        return facts;
    }
}
