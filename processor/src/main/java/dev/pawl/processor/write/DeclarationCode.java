package dev.pawl.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.type.TextForm;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The DSL expression that declares one setting. */
final class DeclarationCode {

    private DeclarationCode() {}

    static CodeBlock of(GroupModel group, SettingModel setting, LockedSetting stated) {
        Lineage lineage = stated.lineage();
        List<CodeBlock> calls = new ArrayList<>(List.of(start(setting)));
        calls.addAll(attributes(lineage.latest(), lineage.latest().aliases()));
        if (!setting.description().isEmpty()) {
            calls.add(CodeBlock.of(".description($L)", Literals.string(setting.description())));
        }
        for (UpgradeModel upgrade : group.upgradesOf(setting)) {
            // Java may convert the argument or the result, which would let an overload of the method be chosen.
            calls.add(CodeBlock.of(
                    ".upgrade($S, $L, $L, old -> $T.$L($Lold))",
                    upgrade.to().toString(),
                    upgrade.from().expression(),
                    upgrade.into().expression(),
                    upgrade.owner(),
                    upgrade.method(),
                    upgrade.from().name().isPrimitive() ? "(" + upgrade.from().name() + ") " : ""));
        }
        stated.fingerprints()
                .forEach((to, print) -> calls.add(CodeBlock.of(".fingerprint($S, $S)", to.toString(), print)));
        lineage.conversions()
                .forEach(
                        (to, steps) -> calls.add(CodeBlock.of(".conversion($S, $S)", to.toString(), steps.spelling())));
        if (stated.unknownPast()) {
            calls.add(CodeBlock.of(".unknownPast()"));
        }
        List<CodeBlock> history = new ArrayList<>();
        Set<String> known = new HashSet<>();
        for (Definition version :
                lineage.versions().subList(0, lineage.versions().size() - 1)) {
            history.add(earlier(
                    version,
                    version.aliases().stream()
                            .filter(alias -> !known.contains(alias))
                            .toList()));
            known.addAll(version.names());
        }
        calls.add(
                history.isEmpty()
                        ? CodeBlock.of(".history()")
                        : CodeBlock.of(".history($>$>\n$L$<$<)", CodeBlock.join(history, ",\n")));
        return chain(calls);
    }

    private static CodeBlock start(SettingModel setting) {
        JavaType type = setting.type();
        FieldValue value = setting.value();
        Optional<CodeBlock> code = Optional.ofNullable(value.fresh()).or(() -> Literals.of(type, value.json()));
        CodeBlock text = Literals.string(TextForm.write(type.shape(), value.json()));
        if (setting.definition().hasLocalDefault()) {
            return CodeBlock.of(
                    "$T.<$T>$L($S, $L, () -> $L)",
                    Declaration.class,
                    setting.typeArgument(),
                    localFactory(setting.definition()),
                    setting.name(),
                    type.expression(),
                    code.orElseGet(() -> CodeBlock.of("$L.read($L)", type.expression(), text)));
        }
        return CodeBlock.of(
                "$T.<$T>$L($S, $L, $L)",
                Declaration.class,
                setting.typeArgument(),
                code.isPresent() ? "of" : "ofText",
                setting.name(),
                type.expression(),
                code.orElse(text));
    }

    private static String localFactory(Definition definition) {
        return definition.is(Mark.SECRET) ? "secret" : "computed";
    }

    private static CodeBlock earlier(Definition version, List<String> newAliases) {
        List<CodeBlock> calls = attributes(version, newAliases);
        CodeBlock type = CodeBlock.of(
                "$T.parse($L)",
                SettingType.class,
                Literals.string(version.type().toString()));
        calls.add(
                0,
                version.hasLocalDefault()
                        ? CodeBlock.of("$T.$L($S, $L)", Declaration.class, localFactory(version), version.name(), type)
                        : CodeBlock.of(
                                "$T.ofText($S, $L, $L)",
                                Declaration.class,
                                version.name(),
                                type,
                                Literals.string(version.defaultText())));
        return chain(calls);
    }

    private static List<CodeBlock> attributes(Definition definition, Collection<String> aliases) {
        List<CodeBlock> calls = new ArrayList<>();
        if (!definition.version().equals(Versions.FIRST)) {
            calls.add(CodeBlock.of(".version($S)", definition.version().toString()));
        }
        if (!aliases.isEmpty()) {
            calls.add(CodeBlock.of(".aliases($L)", Literals.strings(aliases)));
        }
        if (!definition.features().isEmpty()) {
            calls.add(CodeBlock.of(".features($L)", Literals.strings(definition.features())));
        }
        for (Relation relation : Relation.values()) {
            if (!relation.othersIn(definition).isEmpty()) {
                calls.add(CodeBlock.of(".$L($L)", relation.attribute, Literals.strings(relation.othersIn(definition))));
            }
        }
        if (definition.is(Mark.DEPRECATED)) {
            calls.add(CodeBlock.of(".deprecated()"));
        }
        definition
                .usersMetadata()
                .forEach((key, value) ->
                        calls.add(CodeBlock.of(".metadata($L)", Literals.strings(List.of(key, value)))));
        return calls;
    }

    private static CodeBlock chain(List<CodeBlock> calls) {
        CodeBlock.Builder code = CodeBlock.builder().add(calls.get(0)).indent().indent();
        calls.stream().skip(1).forEach(call -> code.add("\n").add(call));
        return code.unindent().unindent().build();
    }
}
