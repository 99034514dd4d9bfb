package dev.pawl.cli.files;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.RegistryContents;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Slot;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Writes rules as sorted YAML that depends on nothing but the rules, their settings' versions and the matrix. */
public final class RuleFileWriter {
    /** Text that every YAML tool reads as text. */
    private static final Pattern PLAIN = Pattern.compile("(?i)(?!(?:y|n|yes|no|on|off|true|false|null)$)[a-z][\\w.-]*");

    private final Scope scope;
    private final List<String> warnings = new ArrayList<>();
    private long ruleCount;
    private long timedCount;

    public RuleFileWriter(Scope scope) {
        this.scope = scope;
    }

    /** What was left out. */
    public List<String> warnings() {
        return warnings;
    }

    public long ruleCount() {
        return ruleCount;
    }

    public long timedCount() {
        return timedCount;
    }

    /** The file's content, which {@link #toYaml} writes. */
    public Json content(RegistryContents contents) {
        JsonFields settings = new JsonFields();
        Map<String, List<ScheduledChange>> schedule =
                contents.schedule().stream().collect(groupingBy(ScheduledChange::setting));
        contents.settings().stream()
                .filter(setting -> scope.hasSetting(setting.name())
                        && setting.features().containsAll(scope.when().keySet())
                        && !setting.latest().isSecret())
                .forEach(setting -> settings.put(
                        setting.name(),
                        withRules(
                                        setting,
                                        schedule.getOrDefault(setting.name(), List.of()),
                                        new JsonFields()
                                                .put(
                                                        "version",
                                                        setting.version().toString())
                                                .putUnlessEmpty("aliases", Json.ofStrings(setting.aliases()))
                                                .putUnlessEmpty(
                                                        MajorSteps.KEY,
                                                        Json.ofStrings(MajorSteps.of(setting, contents))))
                                .toJson()));
        JsonFields matrix = new JsonFields();
        contents.matrix()
                .forEach((clientType, row) -> matrix.put(
                        clientType,
                        new JsonFields()
                                .put("current", row.currentRelease())
                                .put("preferred", row.minimumPreferredRelease())
                                .put("earliest", row.earliestSupportedRelease())
                                .toJson()));
        return new JsonFields()
                .put(RuleFile.MARK, RuleFile.FORMAT)
                .putUnlessEmpty(
                        "scope",
                        new JsonFields()
                                .put("group", scope.group())
                                .putUnlessEmpty("when", Json.ofStrings(scope.when()))
                                .toJson())
                .put("settings", settings.toJson())
                .put("matrix", scope.isEverything() ? matrix.toJson() : null)
                .toJson();
    }

    /** The rules have the lasting values, so that no reader of the file can make one last that was to end. */
    private JsonFields withRules(StoredSetting setting, List<ScheduledChange> schedule, JsonFields fields) {
        warnOfWhatIsLeftOut(setting, schedule);
        Shape type = Internals.shapeOf(setting.type());
        Set<Context> unreadable = setting.rules().stream()
                .filter(rule -> rule.fault().isPresent())
                .map(Rule::conditions)
                .collect(toSet());
        List<Json> rules = new ArrayList<>();
        List<Json> timed = new ArrayList<>();
        Map<Slot, RuleState> states = RuleState.of(setting, schedule, scope);
        for (RuleState state : states.values()) {
            RuleState.Later end = state.end();
            boolean isUsable =
                    end == null ? !unreadable.contains(state.inForce().when()) : !end.isStranded();
            if (isUsable && state.lasting().text() != null) {
                rules.add(fieldsOf(state.lasting(), type).toJson());
            }
        }
        // In the order of their times, so that the file does not depend on when each was scheduled.
        for (Slot slot : schedule.stream()
                .map(change -> Slot.of(change.conditions().toMap()))
                .distinct()
                .filter(states::containsKey)
                .toList()) {
            RuleState state = requireNonNull(states.get(slot));
            Stream.concat(Stream.ofNullable(state.end()), state.later().stream().filter(change -> !change.isStranded()))
                    .sorted(Comparator.comparing(RuleState.Later::at))
                    .forEach(change -> timed.add(
                            change.ends()
                                    ? fieldsOf(
                                                    unreadable.contains(state.inForce()
                                                                    .when())
                                                            ? new RuleState.Value(
                                                                    state.inForce()
                                                                            .when(),
                                                                    null)
                                                            : state.inForce(),
                                                    type)
                                            .put("until", change.at().toString())
                                            .toJson()
                                    : fieldsOf(change.value(), type)
                                            .put("at", change.at().toString())
                                            .put("until", Objects.toString(change.until(), null))
                                            .toJson()));
        }
        ruleCount += rules.size();
        timedCount += timed.size();
        return fields.put("rules", new Json.Arr(rules)).putUnlessEmpty(RuleFile.TIMED, new Json.Arr(timed));
    }

    private void warnOfWhatIsLeftOut(StoredSetting setting, List<ScheduledChange> schedule) {
        for (ScheduledChange change : schedule) {
            if (!scope.hasRule(change.conditions().toMap())) {
                continue;
            }
            if (!change.version().equals(setting.version())) {
                warnings.add("The scheduled change " + change.id() + " is left out"
                        + (change.isEnd()
                                ? ", so the file has no lasting value for " + setting.name() + " " + change.conditions()
                                : "")
                        + ". " + change.problem().orElse(""));
            } else if (change.isOverdue()) {
                warnings.add(
                        "The scheduled change " + change.id() + " is overdue, and diff and apply will take it as made: "
                                + change + " " + change.problem().orElse(""));
            }
        }
        Set<Slot> taken = new HashSet<>();
        for (Rule rule : setting.rules()) {
            if (!scope.hasRule(rule.conditions().toMap())) {
                continue;
            }
            if (!taken.add(Slot.of(rule.conditions().toMap()))) {
                warnings.add("The share " + rule.conditions() + " of " + setting.name()
                        + " is left out. It stands beside another, as an older command can leave it."
                        + " Set the share again, and then dump.");
            }
            rule.fault()
                    .ifPresent(fault -> warnings.add("The rule " + rule.conditions() + " of " + setting.name()
                            + " is left out, because readers skip it. " + fault));
        }
    }

    private static JsonFields fieldsOf(RuleState.Value value, Shape type) {
        JsonFields fields =
                new JsonFields().put("when", Json.ofStrings(value.when().toMap()));
        return value.text() == null
                ? fields.put("remove", new Json.Bool(true))
                : fields.put("value", TextForm.read(type, value.text()));
    }

    public static String toYaml(Json content) {
        StringBuilder text = new StringBuilder();
        DumpSettings settings = DumpSettings.builder()
                .setSchema(new FailsafeSchema())
                .setSplitLines(false)
                .setIndicatorIndent(2)
                .setIndentWithIndicator(true)
                .build();
        new Dump(settings).dumpNode(node(content, 0), new StreamDataWriter() {
            @Override
            public void write(String part) {
                text.append(part);
            }

            @Override
            public void write(String part, int offset, int length) {
                text.append(part, offset, offset + length);
            }
        });
        return text.toString();
    }

    /** A rule's conditions and its value each take one line, so that git shows one line for each change. */
    private static Node node(Json json, int depth) {
        FlowStyle style = depth > 4 ? FlowStyle.FLOW : FlowStyle.BLOCK;
        if (json instanceof Json.Obj object) {
            return new MappingNode(
                    Tag.MAP,
                    object.members().entrySet().stream()
                            .map(member -> new NodeTuple(
                                    node(Json.of(member.getKey()), depth), node(member.getValue(), depth + 1)))
                            .toList(),
                    style);
        } else if (json instanceof Json.Arr array) {
            return new SequenceNode(
                    Tag.SEQ,
                    array.items().stream().map(item -> node(item, depth + 1)).toList(),
                    style);
        }
        boolean quoted =
                json instanceof Json.Str text && !PLAIN.matcher(text.value()).matches();
        return new ScalarNode(
                Tag.STR,
                json instanceof Json.Str text ? text.value() : json.toString(),
                quoted ? ScalarStyle.DOUBLE_QUOTED : ScalarStyle.PLAIN);
    }
}
