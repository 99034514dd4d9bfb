package dev.pawl.cli.files;

import static java.util.Objects.requireNonNull;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.RegistryContents;
import dev.pawl.Rule;
import dev.pawl.SettingType;
import dev.pawl.StoredSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.internal.store.Reads;
import dev.pawl.internal.type.Shape;
import dev.pawl.matrix.ClientRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a registry differs from a file of rules, within the file's scope. */
public final class RuleDiff {
    /** The first unknown names that get a suggestion, which costs a pass over all names. */
    private static final int SUGGESTIONS = 100;

    /**
     * One rule or row of the matrix that differs.
     *
     * @param when null for a row of the matrix
     * @param stored null if only the file has it
     * @param wanted null if only the registry has it
     */
    public record Difference(
            String subject,
            @Nullable Context when,
            @Nullable String stored,
            @Nullable String wanted) {}

    private final RuleFile file;
    private final FileErrors faults;
    private final List<Difference> differences = new ArrayList<>();
    private final Map<String, Long> revisions = new TreeMap<>();
    private final Map<String, Map<Map<String, String>, String>> wanted = new HashMap<>();

    public RuleDiff(RuleFile file, RegistryContents contents, FileErrors faults) {
        this.file = file;
        this.faults = faults;
        Map<String, StoredSetting> byName = new HashMap<>();
        for (StoredSetting stored : contents.settings()) {
            byName.put(stored.name(), stored);
            stored.aliases().forEach(alias -> byName.put(alias, stored));
        }
        int unknown = 0;
        for (RuleFile.Setting setting : file.settings()) {
            StoredSetting stored = setting.names().stream()
                    .map(byName::get)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
            if (stored != null) {
                take(setting, stored, contents);
            } else if (!setting.rules().isEmpty()) {
                faults.add(
                        setting.line(),
                        Reads.noSuchSetting(
                                setting.names().get(0), unknown++ < SUGGESTIONS ? byName.keySet() : List.of()));
            }
        }
        contents.settings().stream()
                .filter(stored -> file.scope().hasSetting(stored.name()) || wanted.containsKey(stored.name()))
                .forEach(this::compare);
        if (file.matrix() != null) {
            compare(file.matrix(), contents.matrix());
        }
    }

    public List<Difference> differences() {
        return differences;
    }

    /** Adds the steps that end the differences, on condition that no setting has changed since it was compared. */
    public void addTo(Edit edit, List<Difference> chosen) {
        revisions.forEach(edit::ifUnchanged);
        for (Difference difference : chosen) {
            if (difference.when() == null) {
                Optional.ofNullable(requireNonNull(file.matrix()).get(difference.subject()))
                        .ifPresentOrElse(edit::setClient, () -> edit.removeClient(difference.subject()));
            } else if (difference.wanted() == null) {
                edit.removeRule(difference.subject(), difference.when());
            } else {
                edit.setRule(difference.subject(), difference.when(), difference.wanted());
            }
        }
    }

    private void take(RuleFile.Setting setting, StoredSetting stored, RegistryContents contents) {
        Map<Map<String, String>, String> rules = new LinkedHashMap<>();
        if (wanted.putIfAbsent(stored.name(), rules) != null) {
            faults.add(setting.line(), stored.name() + " appears twice, under two of its names. Keep one.");
        } else if (!setting.rules().isEmpty()) {
            faults.attempt(setting.line(), () -> typeOf(setting, stored, contents))
                    .ifPresent(type -> setting.rules().forEach(rule -> {
                        String value = faults.attempt(
                                        rule.value().line(),
                                        () -> stored.convert(setting.version(), YamlValues.toText(type, rule.value())))
                                .orElse("");
                        rule.when().keySet().stream()
                                .filter(feature -> !stored.features().contains(feature))
                                .forEach(feature -> faults.add(
                                        rule.line(),
                                        stored.name() + " has no feature " + Phrases.quote(feature) + "."
                                                + Spelling.suggestion(feature, stored.features())));
                        if (rules.put(rule.when(), value) != null) {
                            faults.add(
                                    rule.line(),
                                    "The rule " + Phrases.pairs(rule.when()) + " appears twice. Keep one.");
                        }
                    }));
        }
    }

    private static Shape typeOf(RuleFile.Setting setting, StoredSetting stored, RegistryContents contents) {
        SettingType<Object> type = stored.typeOfValuesFor(setting.version());
        MajorSteps.check(setting, stored, contents);
        return Shape.parse(type.toString());
    }

    private void compare(StoredSetting stored) {
        revisions.put(stored.name(), stored.revision());
        Map<Map<String, String>, String> rules = wanted.getOrDefault(stored.name(), new HashMap<>());
        for (Rule rule : stored.rules()) {
            Map<String, String> when = rule.conditions().toMap();
            String value = rules.remove(when);
            if (file.scope().hasRule(when)
                    && (rule.fault().isPresent() || !rule.value().equals(value))) {
                differences.add(new Difference(stored.name(), rule.conditions(), rule.value(), value));
            }
        }
        rules.forEach((when, value) -> differences.add(new Difference(stored.name(), Context.of(when), null, value)));
    }

    private void compare(Map<String, ClientRow> rows, Map<String, ClientRow> stored) {
        Function<@Nullable ClientRow, @Nullable String> text = row -> row == null ? null : ClientRows.releasesOf(row);
        Stream.concat(rows.keySet().stream(), stored.keySet().stream())
                .distinct()
                .sorted()
                .filter(type -> !Objects.equals(rows.get(type), stored.get(type)))
                .forEach(type -> differences.add(
                        new Difference(type, null, text.apply(stored.get(type)), text.apply(rows.get(type)))));
    }
}
