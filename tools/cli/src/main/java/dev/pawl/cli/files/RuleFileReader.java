package dev.pawl.cli.files;

import dev.pawl.Context;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.input.Times;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Versions;
import dev.pawl.matrix.ClientRow;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks the form of a file of rules. Nothing that is misspelt or missing is ignored. */
record RuleFileReader(FileErrors faults) {
    RuleFile onlyOf(List<Yaml> documents) {
        if (documents.size() > 1) {
            faults.add(documents.get(1).line(), "A second document starts here. Give each one a file of its own.");
        }
        return file(documents.isEmpty() ? new Yaml.Entries(1, new Span(0, 0), false, Map.of()) : documents.get(0));
    }

    private RuleFile file(Yaml document) {
        Yaml.Entry mark = document instanceof Yaml.Entries map ? map.entries().get(RuleFile.MARK) : null;
        if (mark == null) {
            faults.add(
                    document.line(),
                    "The key " + RuleFile.MARK
                            + " is missing, so this is not what pawl dump writes. For an application's own file, use pawl rule import.");
            return RuleFile.empty();
        } else if (!(mark.value() instanceof Yaml.Text format && format.text().equals("" + RuleFile.FORMAT))) {
            faults.add(
                    mark.line(),
                    "This version of Pawl reads " + RuleFile.MARK + ": " + RuleFile.FORMAT
                            + " alone. Use the version that wrote the file.");
            return RuleFile.empty();
        }
        Fields file = fields(document, document.line(), List.of(RuleFile.MARK, "settings"), List.of("scope", "matrix"));
        Scope scope = file.get("scope", this::scope).orElse(new Scope(null, Map.of()));
        return new RuleFile(
                scope,
                file.get("settings", Yaml::asEntries).orElse(Map.of()).values().stream()
                        .flatMap(entry -> setting(entry, scope).stream())
                        .toList(),
                file.get("matrix", rows -> matrix(rows, scope)).orElse(null));
    }

    private Scope scope(Yaml yaml) {
        Fields scope = fields(yaml, yaml.line(), List.of(), List.of("group", "when"));
        return new Scope(
                scope.get("group", Yaml::asText).orElse(null),
                scope.get("when", RuleFileReader::conditions).orElse(Map.of()));
    }

    private Optional<RuleFile.Setting> setting(Yaml.Entry entry, Scope scope) {
        Fields setting = fields(entry.value(), entry.line(), List.of("version", "rules"), List.of("aliases"));
        if (!scope.hasSetting(entry.key())) {
            faults.add(entry.line(), entry.key() + " is outside the file's scope, the group " + scope.group() + ".");
        }
        List<String> names = new ArrayList<>(List.of(entry.key()));
        setting.get(
                        "aliases",
                        aliases -> aliases.asItems().stream().map(Yaml::asText).toList())
                .ifPresent(names::addAll);
        Map<String, String> steps = new TreeMap<>();
        setting.get(MajorSteps.KEY, Yaml::asEntries)
                .orElse(Map.of())
                .forEach((version, step) -> faults.attempt(
                                step.line(),
                                () -> Map.entry(
                                        Versions.parseUpgradeTarget(version).toString(),
                                        step.value().asText()))
                        .ifPresent(known -> steps.put(known.getKey(), known.getValue())));
        return setting.get("version", version -> Version.parse(version.asText()))
                .map(version -> new RuleFile.Setting(
                        entry.line(),
                        names,
                        version,
                        steps,
                        rules(setting, "rules", scope),
                        rules(setting, RuleFile.TIMED, scope)));
    }

    private List<RuleFile.Rule> rules(Fields setting, String key, Scope scope) {
        return setting.get(key, Yaml::asItems).orElse(List.of()).stream()
                .flatMap(rule -> rule(rule, key.equals(RuleFile.TIMED), scope).stream())
                .toList();
    }

    private Optional<RuleFile.Rule> rule(Yaml yaml, boolean isTimed, Scope scope) {
        Fields rule = isTimed
                ? fields(yaml, yaml.line(), List.of("when"), List.of("share", "value", "remove", "at", "until"))
                : fields(yaml, yaml.line(), List.of("when", "value"), List.of("share"));
        Set<String> keys = rule.entries().keySet();
        if (isTimed
                && (keys.contains("value") == rule.get("remove", Yaml::asText).equals(Optional.of("true"))
                        || !(keys.contains("at") || keys.contains("until")))) {
            faults.add(yaml.line(), "A timed change needs at or until, and either a value or remove: true.");
        }
        Optional<Map<String, String>> when = rule.get("when", RuleFileReader::conditions);
        if (when.isPresent() && !scope.hasRule(when.get())) {
            faults.add(
                    yaml.line(),
                    "The rule is outside the file's scope. It needs the conditions " + Phrases.pairs(scope.when())
                            + ".");
        }
        return when.filter(conditions -> isTimed || keys.contains("value"))
                .map(Context::of)
                .map(named -> new RuleFile.Rule(
                        yaml.line(),
                        rule.get("share", share -> withShare(named, share)).orElse(named),
                        rule.get("value", value -> value).orElse(null),
                        rule.get("at", time -> Times.parse(time.asText())).orElse(null),
                        rule.get("until", time -> Times.parse(time.asText())).orElse(null)));
    }

    private Context withShare(Context named, Yaml yaml) {
        Fields share = fields(yaml, yaml.line(), List.of("by", "percent"), List.of("salt"));
        String by = share.get("by", Yaml::asText).orElse("");
        int percent = share.get("percent", number -> SettingType.INT32.read(number.asText()))
                .orElse(0);
        return share.get("salt", Yaml::asText)
                .map(salt -> named.withShare(by, percent, salt))
                .orElseGet(() -> named.withShare(by, percent));
    }

    private static Map<String, String> conditions(Yaml yaml) {
        Map<String, String> conditions = new TreeMap<>();
        yaml.asEntries().forEach((feature, entry) -> {
            if (entry.value() instanceof Yaml.Text value
                    && value.plain()
                    && value.text().isEmpty()) {
                throw new PawlException("The feature " + Phrases.quote(feature)
                        + " has no value. Write a colon and a space after it, and quotes around a value with a comma.");
            }
            String text = entry.value().asText();
            // In quotes, as pawl dump writes it, a name is exact.
            boolean isPlain = entry.value() instanceof Yaml.Text value && value.plain();
            conditions.put(feature, Limits.checkLength("context value", isPlain ? Characters.trimName(text) : text));
        });
        return conditions;
    }

    private Map<String, ClientRow> matrix(Yaml yaml, Scope scope) {
        if (!scope.isEverything()) {
            throw new PawlException("The matrix is outside the scope of a file for one group or context.");
        }
        Map<String, ClientRow> rows = new TreeMap<>();
        List<String> keys = List.of("current", "preferred", "earliest");
        yaml.asEntries().forEach((written, entry) -> {
            String clientType = entry.hasPlainKey() ? Characters.trimName(written) : written;
            Fields row = fields(entry.value(), entry.line(), keys, List.of());
            List<String> releases = keys.stream()
                    .flatMap(key -> row.get(key, Yaml::asText).stream())
                    .toList();
            if (releases.size() == keys.size()) {
                faults.attempt(
                                entry.line(),
                                () -> ClientRow.of(clientType, releases.get(0), releases.get(1), releases.get(2)))
                        .ifPresent(made -> rows.put(clientType, made));
            }
        });
        return rows;
    }

    private record Fields(Map<String, Yaml.Entry> entries, FileErrors faults) {
        <T> Optional<T> get(String key, Function<Yaml, T> reader) {
            return Optional.ofNullable(entries.get(key))
                    .flatMap(entry -> faults.attempt(entry.line(), () -> reader.apply(entry.value())));
        }
    }

    private Fields fields(Yaml yaml, int line, List<String> required, List<String> optional) {
        if (!(yaml instanceof Yaml.Entries map)) {
            faults.add(
                    line,
                    yaml instanceof Yaml.Unreadable unreadable
                            ? unreadable.cause()
                            : "The keys " + String.join(" and ", required.isEmpty() ? optional : required)
                                    + " belong here.");
            return new Fields(Map.of(), faults);
        }
        for (Yaml.Entry entry : map.entries().values()) {
            if (!required.contains(entry.key())
                    && !optional.contains(entry.key())
                    && !Json.mayBePassedOver(entry.key())
                    && !(entry.key().startsWith("x-") && required.contains(RuleFile.MARK))) {
                faults.add(
                        entry.line(),
                        "The key " + Phrases.quote(entry.key()) + " is unknown here."
                                + Spelling.suggestion(
                                        entry.key(),
                                        Stream.concat(required.stream(), optional.stream())
                                                .toList()));
            }
        }
        required.stream()
                .filter(key -> !map.entries().containsKey(key))
                .forEach(key -> faults.add(
                        line,
                        "The key " + key + " is missing."
                                + (key.equals("when") ? " For a rule that holds everywhere, write when: {}." : "")));
        return new Fields(map.entries(), faults);
    }
}
