package dev.pawl.processor.write;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.Declaration;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.TextForm;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.MergeModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.SourceModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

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
        calls.addAll(methods(group, setting, setting.definition().version()));
        stated.fingerprints()
                .forEach((to, print) -> calls.add(CodeBlock.of(".fingerprint($S, $S)", to.toString(), print)));
        calls.addAll(past(lineage, stated.unknownPast()));
        return chain(calls);
    }

    /** The calls that add a setting's upgrade methods, up to a version. */
    private static List<CodeBlock> methods(GroupModel group, SettingModel setting, Version last) {
        Map<Version, CodeBlock> calls = new TreeMap<>();
        for (UpgradeModel upgrade : group.upgradesOf(setting)) {
            calls.put(
                    upgrade.to(),
                    CodeBlock.of(
                            ".upgrade($S, $L, $L, old -> $T.$L($Lold))",
                            upgrade.to().toString(),
                            upgrade.from().expression(),
                            upgrade.into().expression(),
                            upgrade.owner(),
                            upgrade.method(),
                            castTo(upgrade.from())));
        }
        for (MergeModel merge : group.mergesOf(setting)) {
            if (!Versions.isBelow(last, merge.at())) {
                calls.put(merge.at(), merge(group, merge));
            }
        }
        calls.keySet().removeIf(to -> Versions.isBelow(last, to));
        return List.copyOf(calls.values());
    }

    /** Java may convert an argument or the result, which would let an overload of the method be chosen. */
    private static String castTo(JavaType parameter) {
        return parameter.name().isPrimitive() ? "(" + parameter.name() + ") " : "";
    }

    private static CodeBlock merge(GroupModel group, MergeModel merge) {
        List<CodeBlock> arguments = new ArrayList<>();
        for (JavaType parameter : merge.parameters()) {
            String source = merge.sources().get(arguments.size()).definition().name();
            arguments.add(CodeBlock.of("$Lold.get($S, $L)", castTo(parameter), source, parameter.expression()));
        }
        return upgradeFrom(
                group,
                merge.at(),
                merge.sources(),
                merge.into().expression(),
                CodeBlock.of("$T.$L($>$>\n$L$<$<)", merge.owner(), merge.method(), CodeBlock.join(arguments, ",\n")));
    }

    private static CodeBlock upgradeFrom(
            GroupModel group, Version at, List<SourceModel> sources, CodeBlock into, CodeBlock body) {
        return CodeBlock.of(
                ".upgradeFrom($>$>\n$S,\n$T.of($>$>\n$L$<$<),\n$L,\nold -> $L$<$<)",
                at.toString(),
                List.class,
                sources.stream().map(source -> source(group, source)).collect(CodeBlock.joining(",\n")),
                into,
                body);
    }

    /** A source as it was recorded. Where its own methods have left with its field, a registry that needs one is refused. */
    private static CodeBlock source(GroupModel group, SourceModel source) {
        Lineage lineage = source.lineage();
        Definition last = lineage.latest();
        List<CodeBlock> calls = new ArrayList<>(List.of(earlier(last, List.copyOf(last.aliases()))));
        calls.addAll(group.settings().stream()
                .filter(setting -> !Collections.disjoint(setting.definition().names(), source.names()))
                .findFirst()
                .map(setting -> methods(group, setting, last.version()))
                .orElseGet(() -> lostMethods(group, source)));
        calls.addAll(past(lineage, lineage.versions().get(0).version().major() > 1));
        return CodeBlock.join(calls, "\n");
    }

    private static List<CodeBlock> lostMethods(GroupModel group, SourceModel source) {
        Lineage lineage = source.lineage();
        CodeBlock refusal = CodeBlock.of(
                "{ throw new $T($S); }",
                PawlException.class,
                "This build lacks that method of " + lineage.latest().name() + ". First deploy one that has it.");
        Map<Version, CodeBlock> calls = new TreeMap<>();
        for (Version to : lineage.upgrades().keySet()) {
            if (!lineage.conversions().containsKey(to)) {
                CodeBlock type = typeOf(new Eras(lineage).before(to).orElse(lineage.latest()));
                calls.put(to, CodeBlock.of(".upgrade($S, $L, old -> $L)", to.toString(), type, refusal));
            }
        }
        source.merges()
                .forEach((at, sources) ->
                        calls.put(at, upgradeFrom(group, at, sources, typeOf(lineage.latest()), refusal)));
        return List.copyOf(calls.values());
    }

    /** The calls that state the conversions and the earlier versions. */
    private static List<CodeBlock> past(Lineage lineage, boolean isUnknown) {
        List<CodeBlock> calls = new ArrayList<>();
        lineage.conversions()
                .forEach(
                        (to, steps) -> calls.add(CodeBlock.of(".conversion($S, $S)", to.toString(), steps.spelling())));
        if (isUnknown) {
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
        return calls;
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
        CodeBlock type = typeOf(version);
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

    private static CodeBlock typeOf(Definition version) {
        return CodeBlock.of(
                "$T.parse($L)",
                SettingType.class,
                Literals.string(version.type().toString()));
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
