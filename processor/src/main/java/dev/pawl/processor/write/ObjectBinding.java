package dev.pawl.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import dev.pawl.Context;
import dev.pawl.ObjectValues;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.internal.message.Phrases;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.MemberModel;
import dev.pawl.processor.model.ObjectModel;
import dev.pawl.processor.model.OtherField;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.model.SettingModel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Modifier;

/** The method {@code bind(registry, config)}, and those that read the object for it. */
final class ObjectBinding {
    private static final CodeBlock CONFIG = CodeBlock.of("config");

    private final GroupModel group;
    private final MemberNames names;
    private final List<MethodSpec> helpers = new ArrayList<>();
    private final Set<String> helperNames = new HashSet<>();

    private ObjectBinding(GroupModel group, MemberNames names) {
        this.group = group;
        this.names = names;
    }

    static List<MethodSpec> of(GroupModel group, MemberNames names) {
        return new ObjectBinding(group, names).methods();
    }

    private List<MethodSpec> methods() {
        ClassName live = LiveClass.nameOf(group.binaryName());
        TypeName type = group.content().blueprint().type();
        MethodSpec.Builder bind = Methods.documented(
                        "bind",
                        live,
                        "Binds the group with an object's values as local defaults, which hold where no rule applies. Snapshots keep its other fields.")
                .addModifiers(Modifier.STATIC)
                .addParameter(Registry.class, "registry")
                .addParameter(type, "config");
        List<String> unreadable = unreadableIn(group.content());
        if (!unreadable.isEmpty()) {
            String cause = "Generated code cannot read " + Phrases.few(unreadable) + " of "
                    + group.type().simpleName()
                    + ". Give each a getter that just returns the field, or do not make it private.";
            return List.of(bind.addJavadoc("\n\n@deprecated $L", Literals.javadoc(cause))
                    .addAnnotation(Deprecated.class)
                    .addStatement("throw new $T($S)", PawlException.class, cause)
                    .build());
        }
        MethodSpec values = MethodSpec.methodBuilder("valuesOf")
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(ObjectValues.class)
                .addParameter(type, "config")
                .addStatement(
                        "$1T values = new $1T($2L, config, $3S)",
                        ObjectValues.class,
                        GroupLock.GROUP_CONSTANT,
                        group.type().simpleName())
                .addCode(read(group.content(), ""))
                .addStatement("return values")
                .build();
        CodeBlock ofSnapshot = SnapshotCode.isPossible(group)
                ? CodeBlock.of("values -> valuesOf($L(values, $T.empty(), config))", SnapshotCode.CREATE, Context.class)
                : CodeBlock.of("null");
        bind.addStatement("return new $T(valuesOf(config).bind(registry, $L), config)", live, ofSnapshot);
        helpers.addAll(0, List.of(bind.build(), values));
        return helpers;
    }

    private static List<String> unreadableIn(ObjectModel object) {
        List<String> fields = new ArrayList<>();
        for (MemberModel member : object.members()) {
            if (member.reader() == null
                    || (member instanceof SectionModel section
                            && !section.content().blueprint().isReachable())) {
                fields.add(member.field());
            } else if (member instanceof SectionModel section) {
                fields.addAll(unreadableIn(section.content()));
            }
        }
        return fields;
    }

    private CodeBlock read(ObjectModel object, String path) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (MemberModel member : object.members()) {
            CodeBlock field = requireNonNull(member.reader()).of(CONFIG);
            if (member instanceof SectionModel section) {
                code.addStatement("$N(values, $L)", readerOf(section), field);
            } else {
                code.addStatement(put((SettingModel) member, field));
            }
        }
        for (OtherField other : object.others()) {
            Getter getter = other.getter();
            Setter setter = other.setter();
            if (getter == null) {
                code.addStatement("values.putUnreadable($S)", path + other.name());
            } else if (setter == null || !setter.isPlain()) {
                code.addStatement("values.putOther($S, $L)", path + other.name(), getter.of(CONFIG));
            }
        }
        return code.build();
    }

    private CodeBlock put(SettingModel setting, CodeBlock field) {
        FieldType type = setting.value().type();
        FieldValue.Origin origin = setting.value().origin();
        TypeName declared = type.declared();
        CodeBlock isBlank = CodeBlock.of("");
        if (!declared.isPrimitive() && (origin == FieldValue.Origin.ANNOTATION || origin == FieldValue.Origin.STATED)) {
            isBlank = CodeBlock.of(isOptional(declared) ? ", $1L == null || $1L.isEmpty()" : ", $L == null", field);
        } else if (origin == FieldValue.Origin.ANNOTATION) {
            isBlank = CodeBlock.of(declared.equals(TypeName.BOOLEAN) ? ", !$L" : ", $L == 0", field);
        }
        return CodeBlock.of(
                "values.<$T>put($L, $L$L)",
                setting.typeArgument(),
                names.of(setting.field()).constant(),
                type.fromField(field, /* nullIsZero= */ false),
                isBlank);
    }

    private static boolean isOptional(TypeName type) {
        return type instanceof ParameterizedTypeName generic
                && generic.rawType().equals(ClassName.get(Optional.class));
    }

    private MethodSpec readerOf(SectionModel section) {
        MethodSpec method = MethodSpec.methodBuilder(
                        MemberNames.claim("read" + MemberNames.camel(section.field()), helperNames))
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addParameter(ObjectValues.class, "values")
                .addParameter(section.content().blueprint().type(), "config")
                .beginControlFlow("if (config != null)")
                .addCode(read(section.content(), section.field() + "."))
                .endControlFlow()
                .build();
        helpers.add(method);
        return method;
    }
}
