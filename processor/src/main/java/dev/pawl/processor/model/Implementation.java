package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pawl.FieldValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import javax.lang.model.element.Modifier;

/**
 * The immutable class with which generated code implements a config interface.
 *
 * @param accessors those that are settings or sections
 * @param others the remaining abstract methods, without their bodies
 */
public record Implementation(TypeName type, String title, List<Accessor> accessors, List<MethodSpec> others) {
    /** The name of the class. It is local, so one name serves all. */
    public static final String NAME = "PawlValues";

    private static final String COMPONENTS = "pawlValues";

    /** A method, and the member that it stands for. */
    public record Accessor(String member, String method, TypeName type) {
        String field() {
            return member + "Value";
        }
    }

    /**
     * The statement that declares the class.
     *
     * @param valueOf gives the expression for a member
     * @param isSecret tells the members that {@code toString} must not show
     * @param bodyOf gives the body of one of the other methods
     */
    public CodeBlock declaration(
            Function<String, CodeBlock> valueOf, Predicate<String> isSecret, Function<MethodSpec, CodeBlock> bodyOf) {
        TypeSpec.Builder code =
                TypeSpec.classBuilder(NAME).addModifiers(Modifier.FINAL).addSuperinterface(type);
        for (Accessor accessor : accessors) {
            code.addField(FieldSpec.builder(accessor.type(), accessor.field(), Modifier.PRIVATE, Modifier.FINAL)
                    .initializer(valueOf.apply(accessor.member()))
                    .build());
            code.addMethod(override(accessor.method(), accessor.type(), CodeBlock.of("$L", accessor.field()))
                    .build());
        }
        others.forEach(other ->
                code.addMethod(other.toBuilder().addCode(bodyOf.apply(other)).build()));
        return CodeBlock.of("$L", code.addMethods(objectMethods(isSecret)).build());
    }

    private List<MethodSpec> objectMethods(Predicate<String> isSecret) {
        CodeBlock fields =
                accessors.stream().map(each -> CodeBlock.of("$L", each.field())).collect(CodeBlock.joining(",$W"));
        CodeBlock labels = accessors.stream()
                .map(each -> CodeBlock.of("$S", each.member() + (isSecret.test(each.member()) ? "=(secret)" : "")))
                .collect(CodeBlock.joining(",$W"));
        CodeBlock text = CodeBlock.of(
                "$T.describe($S, $L()$L$L)",
                FieldValues.class,
                title,
                COMPONENTS,
                accessors.isEmpty() ? "" : ", ",
                labels);
        return List.of(
                override(
                                "equals",
                                TypeName.BOOLEAN,
                                CodeBlock.of(
                                        "other instanceof $1L && $2T.deepEquals($3L(), (($1L) other).$3L())",
                                        NAME,
                                        Arrays.class,
                                        COMPONENTS))
                        .addParameter(Object.class, "other")
                        .build(),
                override("hashCode", TypeName.INT, CodeBlock.of("$T.deepHashCode($L())", Arrays.class, COMPONENTS))
                        .build(),
                override("toString", ClassName.get(String.class), text).build(),
                MethodSpec.methodBuilder(COMPONENTS)
                        .addModifiers(Modifier.PRIVATE)
                        .returns(Object[].class)
                        .addCode("return new $T {$L};\n", Object[].class, fields)
                        .build());
    }

    private static MethodSpec.Builder override(String name, TypeName result, CodeBlock value) {
        return MethodSpec.methodBuilder(name)
                .addAnnotation(Override.class)
                .addModifiers(Modifier.PUBLIC)
                .returns(result)
                .addCode("return $>$>$L$<$<;\n", value);
    }
}
