package dev.pawl.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.TypeName;
import dev.pawl.Context;
import dev.pawl.GroupSnapshot;
import dev.pawl.error.PawlException;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.type.Scalar;
import dev.pawl.processor.model.Blueprint;
import dev.pawl.processor.model.FieldType;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Implementation;
import dev.pawl.processor.model.MemberModel;
import dev.pawl.processor.model.ObjectModel;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.model.SettingModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Modifier;

/**
 * The methods that fill an object of a config class. A field whose setting is not configured keeps what a new object has
 * there, so that no setter's side effect, and no other class of collection, makes the two differ.
 */
final class SnapshotCode {
    private static final CodeBlock CONFIG = CodeBlock.of("config");

    private final GroupModel group;
    private final MemberNames names;

    private final List<MethodSpec> helpers = new ArrayList<>();
    private final Set<String> helperNames = new HashSet<>();

    /** Inside a class that implements an interface, that interface's constants hide those of the live class. */
    private final String qualifier;

    private SnapshotCode(GroupModel group, MemberNames names) {
        this.group = group;
        this.names = names;
        this.qualifier = hasInterface(group.content())
                ? LiveClass.nameOf(group.binaryName()).simpleName() + "."
                : "";
    }

    static List<MethodSpec> of(GroupModel group, MemberNames names) {
        return group.content().blueprint().cannotCreate() == null
                ? new SnapshotCode(group, names).methods()
                : List.of();
    }

    private static boolean hasInterface(ObjectModel object) {
        return object.blueprint().implementation() != null
                || object.members().stream()
                        .anyMatch(member -> member instanceof SectionModel section && hasInterface(section.content()));
    }

    private List<MethodSpec> methods() {
        TypeName type = group.content().blueprint().type();
        List<MethodSpec> methods = new ArrayList<>();
        methods.add(Methods.documented(
                        "snapshot", type, "A new instance with every setting's value, all from one revision.")
                .addStatement("return snapshot($T.empty())", Context.class)
                .build());
        methods.add(Methods.documented(
                        "snapshot",
                        type,
                        "A new instance with every setting's value for a context, all from one revision.")
                .addParameter(Methods.CONTEXT)
                .addStatement("$T values = liveGroup.snapshot()", GroupSnapshot.class)
                .addCode(create(group.content()))
                .build());
        methods.addAll(helpers);
        return methods;
    }

    private CodeBlock create(ObjectModel object) {
        Blueprint blueprint = object.blueprint();
        Map<String, MemberModel> rest = new LinkedHashMap<>();
        object.members().forEach(member -> rest.put(member.simpleName(), member));
        Implementation implementation = blueprint.implementation();
        if (implementation != null) {
            return CodeBlock.builder()
                    .add(implementation.declaration(
                            name -> argument(requireNonNull(rest.get(name))),
                            name -> rest.get(name) instanceof SettingModel setting
                                    && setting.definition().is(Mark.SECRET),
                            other -> CodeBlock.of(
                                    "throw new $T($S);\n",
                                    PawlException.class,
                                    other.name() + "() has no @Setting, so a snapshot has no value for it.")))
                    .addStatement("return new $L()", blueprint.created())
                    .build();
        }
        CodeBlock arguments = blueprint.arguments().stream()
                .map(name -> argument(requireNonNull(rest.remove(name))))
                .collect(CodeBlock.joining(",\n"));
        return CodeBlock.builder()
                .addStatement("$T config = new $L($L)", blueprint.type(), blueprint.created(), arguments)
                .add(fill(rest.values(), blueprint.arguments().isEmpty()))
                .addStatement("return config")
                .build();
    }

    /** {@code hasDefaults} holds unless the object came from a constructor with arguments, which may have set anything. */
    private CodeBlock fill(Collection<MemberModel> members, boolean hasDefaults) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (MemberModel member : members) {
            if (member instanceof SettingModel setting) {
                code.addStatement(put(setting, hasDefaults));
            } else {
                put(code, (SectionModel) member);
            }
        }
        return code.build();
    }

    private CodeBlock argument(MemberModel member) {
        if (member instanceof SectionModel section) {
            return section.presence() == SectionModel.Presence.ABSENT
                    ? CodeBlock.of("$L ? $L : null", isConfigured(section), created(section))
                    : created(section);
        }
        SettingModel setting = (SettingModel) member;
        FieldType type = setting.value().type();
        // The cast keeps Java from choosing an overload that takes the boxed type.
        return CodeBlock.of(
                "$L$L",
                type.declared().isPrimitive() ? "(" + type.declared() + ") " : "",
                type.toField(valueOf(setting)));
    }

    private CodeBlock put(SettingModel setting, boolean hasDefaults) {
        Setter setter = requireNonNull(setting.setter());
        FieldValue field = setting.value();
        FieldType type = field.type();
        CodeBlock value = CodeBlock.of("value");
        if (field.startsNull()) {
            return CodeBlock.of(
                    "$L.ifPresent(value -> $L)", valueOf(setting), setter.put(CONFIG, type.contentToField(value)));
        }
        boolean makesNoDifference = setter.isPlain()
                && (type.declared().isPrimitive() || setting.type().shape().plain() instanceof Scalar);
        // A computed collection may have a class or an order of its own, which a copy of its items would lose.
        boolean objectHasIt = field.origin() == FieldValue.Origin.OBJECT
                || (field.origin() == FieldValue.Origin.FRESH_OBJECT
                        && type.conversion() != null
                        && setting.place().sections().isEmpty());
        if (!hasDefaults || !objectHasIt || (makesNoDifference && type.conversion() == null)) {
            return setter.put(CONFIG, type.toField(valueOf(setting)));
        }
        return CodeBlock.of(
                "values.<$T>ifConfigured($L, context, value -> $L)",
                setting.typeArgument(),
                constantOf(setting),
                setter.put(CONFIG, type.toField(value)));
    }

    private void put(CodeBlock.Builder code, SectionModel section) {
        Getter getter = section.getter();
        if (getter != null && section.presence() == SectionModel.Presence.PRESENT) {
            code.addStatement(filled(section, getter));
            return;
        }
        Setter setter = requireNonNull(section.setter());
        if (getter != null) {
            code.beginControlFlow("if ($L != null)", getter.of(CONFIG)).addStatement(filled(section, getter));
            code.nextControlFlow("else if ($L)", isConfigured(section));
        } else if (section.presence() == SectionModel.Presence.ABSENT
                || section.presence() == SectionModel.Presence.UNKNOWN) {
            code.beginControlFlow("if ($L)", isConfigured(section));
        } else {
            code.addStatement(setter.put(CONFIG, created(section)));
            return;
        }
        code.addStatement(setter.put(CONFIG, created(section))).endControlFlow();
    }

    private CodeBlock filled(SectionModel section, Getter getter) {
        MethodSpec method = helper("fill", section)
                .addParameter(section.content().blueprint().type(), "config")
                .addCode(fill(section.content().members(), true))
                .build();
        helpers.add(method);
        return CodeBlock.of("$N(values, context, $L)", method, getter.of(CONFIG));
    }

    private CodeBlock created(SectionModel section) {
        MethodSpec method = helper("new", section)
                .returns(section.content().blueprint().type())
                .addCode(create(section.content()))
                .build();
        helpers.add(method);
        return CodeBlock.of("$L$N(values, context)", qualifier, method);
    }

    private MethodSpec.Builder helper(String verb, SectionModel section) {
        return MethodSpec.methodBuilder(MemberNames.claim(verb + MemberNames.camel(section.field()), helperNames))
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addParameter(GroupSnapshot.class, "values")
                .addParameter(Methods.CONTEXT);
    }

    private CodeBlock isConfigured(SectionModel section) {
        return section.settings().stream()
                .map(setting -> CodeBlock.of("values.isConfigured($L, context)", constantOf(setting)))
                .collect(CodeBlock.joining("$W|| "));
    }

    private CodeBlock valueOf(SettingModel setting) {
        return CodeBlock.of(
                "values.<$T>$L($L, context)",
                setting.typeArgument(),
                setting.type().isMutable() ? "copyOf" : "get",
                constantOf(setting));
    }

    private String constantOf(SettingModel setting) {
        return qualifier + names.of(setting.field()).constant();
    }
}
