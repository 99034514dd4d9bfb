package dev.pawl.processor.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import dev.pawl.LiveSetting;
import dev.pawl.processor.model.MemberModel;
import dev.pawl.processor.model.ObjectModel;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.SettingModel;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

/**
 * The classes through which a live class gives its sections. Two uses of one class share theirs, so that code can take
 * either, unless their settings differ in type.
 */
final class SectionClasses {
    private final MemberNames constants;

    /** By signature. */
    private final Map<String, ClassName> names = new HashMap<>();

    private final Map<String, SectionModel> models = new LinkedHashMap<>();

    SectionClasses(ClassName live, ObjectModel group, MemberNames constants) {
        this.constants = constants;
        collect(group);
        Map<String, Long> uses = models.values().stream()
                .collect(Collectors.groupingBy(each -> each.className().simpleName(), Collectors.counting()));
        Set<String> taken = new HashSet<>(Set.of(live.simpleName(), "LiveGroup", "LiveSetting"));
        models.forEach((signature, section) -> {
            String simple = section.className().simpleName();
            String wanted = "Live" + (uses.getOrDefault(simple, 0L) == 1 ? simple : MemberNames.camel(section.field()));
            names.put(signature, live.nestedClass(MemberNames.claim(wanted, taken)));
        });
    }

    private void collect(ObjectModel holder) {
        for (MemberModel member : holder.members()) {
            if (member instanceof SectionModel section) {
                models.merge(
                        signatureOf(section), section, BinaryOperator.minBy(Comparator.comparing(SectionModel::field)));
                collect(section.content());
            }
        }
    }

    private static String signatureOf(MemberModel member) {
        if (member instanceof SectionModel section) {
            return section.content().members().stream()
                    .map(each -> each.simpleName() + (each.isDeprecated() ? "!" : ":") + signatureOf(each))
                    .collect(joining(",", section.className() + "{", "}"));
        }
        return ((SettingModel) member).type().name().toString();
    }

    /** The class of the field that holds a member. */
    TypeName typeOf(MemberModel member) {
        return member instanceof SettingModel setting
                ? ParameterizedTypeName.get(ClassName.get(LiveSetting.class), setting.typeArgument())
                : requireNonNull(names.get(signatureOf(member)));
    }

    /** The value of that field, given a variable {@code liveGroup}. */
    CodeBlock valueOf(MemberModel member) {
        if (member instanceof SectionModel section) {
            return CodeBlock.of(
                    "new $T($>$>\n$L$<$<)",
                    typeOf(section),
                    section.content().members().stream().map(this::valueOf).collect(CodeBlock.joining(",\n")));
        }
        return CodeBlock.of(
                "liveGroup.<$T>setting($L)",
                ((SettingModel) member).typeArgument(),
                constants.of(member.field()).constant());
    }

    /** The methods that give a member, which the Javadoc calls {@code title} if it is a setting. */
    List<MethodSpec> accessorsOf(MemberModel member, Function<SettingModel, String> title, MemberNames.Member name) {
        return member instanceof SettingModel setting
                ? Methods.reads(setting, title.apply(setting), name)
                : List.of(Methods.section((SectionModel) member, typeOf(member), name));
    }

    List<TypeSpec> classes() {
        return models.values().stream().map(this::classOf).toList();
    }

    private TypeSpec classOf(SectionModel section) {
        List<MemberModel> members = section.content().members();
        MemberNames own =
                new MemberNames(members.stream().map(MemberModel::simpleName).toList());
        TypeSpec.Builder type = TypeSpec.classBuilder((ClassName) typeOf(section))
                .addJavadoc(
                        "The live settings of a section of the class {@code $L}.",
                        section.className().simpleName())
                .addModifiers(Modifier.PUBLIC, Modifier.STATIC, Modifier.FINAL);
        MethodSpec.Builder constructor = MethodSpec.constructorBuilder().addModifiers(Modifier.PRIVATE);
        for (MemberModel member : members) {
            String field = own.of(member.simpleName()).field();
            type.addField(typeOf(member), field, Modifier.PRIVATE, Modifier.FINAL);
            constructor.addParameter(typeOf(member), field).addStatement("this.$1L = $1L", field);
        }
        type.addMethod(constructor.build());
        members.forEach(
                member -> type.addMethods(accessorsOf(member, SettingModel::simpleName, own.of(member.simpleName()))));
        return type.build();
    }
}
