package dev.pawl.processor.write;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterSpec;
import com.palantir.javapoet.TypeName;
import dev.pawl.Context;
import dev.pawl.GroupSnapshot;
import dev.pawl.ObjectValues;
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
import dev.pawl.processor.model.OtherField;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/**
 * The methods that fill an object of a config class. A field whose setting is not configured keeps what a new object has
 * there, so that no setter's side effect, and no other class of collection, makes the two differ.
 */
final class SnapshotCode {
    /** The name of the method that makes an object from a {@code GroupSnapshot}, a context and the bound object. */
    static final String CREATE = "create";

    private static final CodeBlock CONFIG = CodeBlock.of("config");
    private static final CodeBlock BOUND = CodeBlock.of("bound");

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
        return isPossible(group) ? new SnapshotCode(group, names).methods() : List.of();
    }

    static boolean isPossible(GroupModel group) {
        return group.content().blueprint().cannotCreate() == null;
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
                .addStatement(
                        "return $T.<$T>snapshot(liveGroup, context, bound, $L::$L)",
                        ObjectValues.class,
                        type,
                        LiveClass.nameOf(group.binaryName()).simpleName(),
                        CREATE)
                .build());
        methods.add(helper(CREATE, group.content())
                .returns(type)
                .addCode(create(group.content()))
                .build());
        methods.addAll(helpers);
        return methods;
    }

    /** The bound object, for code that cannot do without some of its members. */
    private static CodeBlock boundWith(List<String> members) {
        return members.isEmpty()
                ? BOUND
                : CodeBlock.of("$T.required(bound, $S)", ObjectValues.class, String.join(" or ", members));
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
                            SnapshotCode::delegation))
                    .addStatement("return new $L()", blueprint.created())
                    .build();
        }
        Map<String, OtherField> others = new LinkedHashMap<>();
        object.others().forEach(other -> others.put(other.name(), other));
        CodeBlock arguments = blueprint.arguments().stream()
                .map(name -> rest.containsKey(name)
                        ? argument(requireNonNull(rest.remove(name)))
                        : requireNonNull(requireNonNull(others.remove(name)).getter())
                                .of(boundWith(object.otherArguments())))
                .collect(CodeBlock.joining(",\n"));
        return CodeBlock.builder()
                .addStatement("$T config = new $L($L)", blueprint.type(), blueprint.created(), arguments)
                .add(copy(others.values()))
                .add(fill(rest.values(), blueprint.arguments().isEmpty()))
                .addStatement("return config")
                .build();
    }

    /** The body of a method of an interface that is no setting. */
    private static CodeBlock delegation(MethodSpec method) {
        return CodeBlock.of(
                "$L$L.$L($L);\n",
                method.returnType().equals(TypeName.VOID) ? "" : "return ",
                boundWith(List.of(method.name() + "()")),
                method.name(),
                method.parameters().stream().map(ParameterSpec::name).collect(Collectors.joining(", ")));
    }

    /** Copies the fields that are no settings. That comes first, because a setting's setter may derive one of them. */
    private static CodeBlock copy(Collection<OtherField> others) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (OtherField other : others) {
            Getter getter = other.getter();
            Setter setter = other.setter();
            if (getter != null && setter != null) {
                code.beginControlFlow(
                                "if (bound != null && $T.differ($L, $L))",
                                ObjectValues.class,
                                getter.of(BOUND),
                                getter.of(CONFIG))
                        .addStatement(setter.put(CONFIG, getter.of(BOUND)))
                        .endControlFlow();
            }
        }
        return code.build();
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
                            || !section.content().otherArguments().isEmpty()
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
        if (getter != null && section.isFilledInPlace()) {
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
        ObjectModel content = section.content();
        MethodSpec method = helper("fill" + MemberNames.camel(section.field()), content)
                .addParameter(content.blueprint().type(), "config")
                .addCode(copy(content.others()))
                .addCode(fill(content.members(), true))
                .build();
        helpers.add(method);
        return CodeBlock.of("$N(values, context, $L, $L)", method, inBound(section), getter.of(CONFIG));
    }

    private CodeBlock created(SectionModel section) {
        MethodSpec method = helper("new" + MemberNames.camel(section.field()), section.content())
                .returns(section.content().blueprint().type())
                .addCode(create(section.content()))
                .build();
        helpers.add(method);
        return CodeBlock.of("$L$N(values, context, $L)", qualifier, method, inBound(section));
    }

    /** The section of the bound object, which may be null. */
    private static CodeBlock inBound(SectionModel section) {
        Getter reader = section.reader();
        return reader == null ? CodeBlock.of("null") : CodeBlock.of("bound == null ? null : $L", reader.of(BOUND));
    }

    private MethodSpec.Builder helper(String name, ObjectModel object) {
        return MethodSpec.methodBuilder(MemberNames.claim(name, helperNames))
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .addParameter(GroupSnapshot.class, "values")
                .addParameter(Methods.CONTEXT)
                .addParameter(object.blueprint().type(), "bound");
    }

    /** A section that starts as null is made if the bound object has it, or if one of its settings is configured. */
    private CodeBlock isConfigured(SectionModel section) {
        Getter reader = section.reader();
        return Stream.concat(
                        reader == null
                                ? Stream.empty()
                                : Stream.of(CodeBlock.of("(bound != null && $L != null)", reader.of(BOUND))),
                        section.settings().stream()
                                .map(setting -> CodeBlock.of("values.isConfigured($L, context)", constantOf(setting))))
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
