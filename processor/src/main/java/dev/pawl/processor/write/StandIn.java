package dev.pawl.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.annotation.Setting;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/**
 * Takes the place of a live class whose config class has an error. The compile fails on that error, and this keeps it from
 * being buried under one for each use of the live class.
 */
public final class StandIn {
    private StandIn() {}

    public static TypeSpec.Builder of(TypeElement config, List<? extends Element> members, String binaryName) {
        ClassName name = LiveClass.nameOf(binaryName);
        TypeSpec.Builder standIn = TypeSpec.classBuilder(name)
                .addJavadoc("Stands in until the errors in {@code $L} are corrected.", config.getSimpleName())
                .addModifiers(Modifier.PUBLIC, Modifier.FINAL)
                .addField(constant(SettingGroup.class, GroupLock.GROUP_CONSTANT))
                .addMethod(failing("bind", name)
                        .addModifiers(Modifier.STATIC)
                        .addParameter(Registry.class, "registry")
                        .build())
                .addMethod(failing("bind", name)
                        .addModifiers(Modifier.STATIC)
                        .addParameter(Registry.class, "registry")
                        .addParameter(Object.class, "config")
                        .build());
        Map<String, TypeName> fields = new TreeMap<>();
        for (Element member : members) {
            if (member.getKind().isField() || Attributes.of(member, Setting.class) != null) {
                SettingField field = new SettingField(member, SettingField.valueTypeOf(member.asType()));
                fields.put(
                        field.name(),
                        field.type().getKind().isPrimitive() ? TypeName.get(field.type()) : ClassName.OBJECT);
            }
        }
        MemberNames names = new MemberNames(fields.keySet());
        fields.forEach((field, type) -> standIn.addField(
                        constant(Object.class, names.of(field).constant()))
                .addMethod(failing(names.of(field).accessor(), type).build())
                .addMethod(failing(names.of(field).accessor(), type)
                        .addParameter(Context.class, "context")
                        .build()));
        return standIn;
    }

    private static FieldSpec constant(Class<?> type, String name) {
        return FieldSpec.builder(type, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                .initializer("null")
                .build();
    }

    private static MethodSpec.Builder failing(String name, TypeName result) {
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PUBLIC)
                .returns(result)
                .addStatement("throw new $T($S)", IllegalStateException.class, "The config class did not compile.");
    }
}
