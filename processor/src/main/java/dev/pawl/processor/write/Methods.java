package dev.pawl.processor.write;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.pawl.Context;
import dev.pawl.FieldValues;
import dev.pawl.processor.model.MemberModel;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.SettingModel;
import java.util.List;
import javax.lang.model.element.Modifier;

/** The public methods of a live class and of its sections. */
final class Methods {
    static final ParameterSpec CONTEXT =
            ParameterSpec.builder(Context.class, "context").build();

    private Methods() {}

    static MethodSpec.Builder documented(String name, TypeName result, String description) {
        return MethodSpec.methodBuilder(name)
                .addJavadoc("$L", Literals.javadoc(description))
                .addModifiers(Modifier.PUBLIC)
                .returns(result);
    }

    /** The two reads of a setting, which the Javadoc calls {@code title}. */
    static List<MethodSpec> reads(SettingModel setting, String title, MemberNames.Member names) {
        String description = setting.description().isEmpty() ? "The value of " + title + "." : setting.description();
        CodeBlock plain = CodeBlock.of("$L.get()", names.field());
        CodeBlock byContext = CodeBlock.of("$L.get(context)", names.field());
        if (setting.type().hasMutableJdkPart()) {
            // If callers shared it, one that changed it would change what the others read.
            plain = CodeBlock.of("$T.copyOf($L, $T.empty())", FieldValues.class, names.field(), Context.class);
            byContext = CodeBlock.of("$T.copyOf($L, context)", FieldValues.class, names.field());
        }
        return List.of(
                accessor(setting, names, setting.type().name(), description)
                        .addStatement("return $L", plain)
                        .build(),
                accessor(
                                setting,
                                names,
                                setting.type().name(),
                                "The value of " + title + " for a context: its best rule, or else its default.")
                        .addParameter(CONTEXT)
                        .addStatement("return $L", byContext)
                        .build());
    }

    static MethodSpec section(SectionModel section, TypeName type, MemberNames.Member names) {
        String description = section.description().isEmpty()
                ? "The settings of the section " + section.simpleName() + "."
                : section.description();
        return accessor(section, names, type, description)
                .addStatement("return $L", names.field())
                .build();
    }

    private static MethodSpec.Builder accessor(
            MemberModel member, MemberNames.Member names, TypeName result, String description) {
        MethodSpec.Builder method = documented(names.accessor(), result, description);
        return member.isDeprecated() ? method.addAnnotation(Deprecated.class) : method;
    }
}
