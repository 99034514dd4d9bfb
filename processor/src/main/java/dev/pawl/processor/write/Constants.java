package dev.pawl.processor.write;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.FieldSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pawl.Declaration;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Modifier;

/** The declaration constants of a live class. */
final class Constants {
    /**
     * A static initializer may have 65,535 bytes of code. A declaration has fewer bytes than its source has characters, even
     * before the class names that count here are shortened by imports.
     */
    private static final int SOURCE_IN_A_CLASS = 50_000;

    private Constants() {}

    /** Adds a constant for each setting. Those that do not fit are built in nested classes. */
    static void addTo(
            TypeSpec.Builder live, GroupModel group, MemberNames names, Function<SettingModel, LockedSetting> stated) {
        List<TypeSpec.Builder> parts = new ArrayList<>();
        // The class's own initializer also has to list every constant.
        int used = 16 * group.settings().size();
        for (SettingModel setting : group.settings()) {
            CodeBlock declaration = DeclarationCode.of(group, setting, stated.apply(setting));
            int size = declaration.toString().length();
            used += size;
            if (used > SOURCE_IN_A_CLASS) {
                parts.add(TypeSpec.classBuilder(partName(parts.size() + 1))
                        .addModifiers(Modifier.PRIVATE, Modifier.STATIC, Modifier.FINAL));
                used = size;
            }
            TypeName type = ParameterizedTypeName.get(ClassName.get(Declaration.class), setting.typeArgument());
            String name = names.of(setting.field()).constant();
            if (!parts.isEmpty()) {
                parts.get(parts.size() - 1)
                        .addField(FieldSpec.builder(type, name, Modifier.STATIC, Modifier.FINAL)
                                .initializer(declaration)
                                .build());
                declaration = CodeBlock.of("$L.$L", partName(parts.size()), name);
            }
            live.addField(FieldSpec.builder(type, name, Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL)
                    .addJavadoc("The declaration of $L.", Literals.javadoc(setting.name()))
                    .initializer(declaration)
                    .build());
        }
        parts.forEach(part -> live.addType(part.build()));
    }

    private static String partName(int number) {
        return "DeclarationsPart" + number;
    }
}
