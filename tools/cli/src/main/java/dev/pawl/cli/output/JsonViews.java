package dev.pawl.cli.output;

import dev.pawl.Arrival;
import dev.pawl.Context;
import dev.pawl.Deviation;
import dev.pawl.Fleet;
import dev.pawl.InstanceReport;
import dev.pawl.Internals;
import dev.pawl.Reading;
import dev.pawl.Reconciliation;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingType;
import dev.pawl.SettingVersion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.version.Version;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The objects of {@code --json}. Scripts depend on their keys, so keys are only ever added. */
public final class JsonViews {
    private JsonViews() {}

    public static <T> Json array(Collection<T> items, Function<T, Json> view) {
        return new Json.Arr(items.stream().map(view).toList());
    }

    /** A value's text as the JSON value that is stored. */
    public static Json value(SettingType<?> type, String text) {
        return TextForm.read(Internals.shapeOf(type), text);
    }

    public static JsonFields version(SettingVersion version) {
        return new JsonFields()
                .put("name", version.name())
                .put("version", version.version().toString())
                .put("type", version.type().toString())
                .put("default", DefaultText.isKnown(version) ? value(version.type(), version.defaultValue()) : null)
                .put("computed", ifTrue(version.isComputed()))
                .put("secret", ifTrue(version.isSecret()))
                .put("deprecated", ifTrue(version.isDeprecated()))
                .put("aliases", Json.ofStrings(version.aliases()))
                .put("features", Json.ofStrings(version.features()))
                .put("metadata", Json.ofStrings(version.metadata()))
                .putUnlessEmpty("relations", Json.ofStrings(version.relations()))
                .putUnlessEmpty("sources", Json.ofStrings(version.sources()));
    }

    private static @Nullable Json ifTrue(boolean flag) {
        return flag ? new Json.Bool(true) : null;
    }

    public static Json rules(List<Rule> rules, SettingType<?> type) {
        Shape shape = Internals.shapeOf(type);
        return array(
                rules,
                rule -> new JsonFields()
                        .put("when", Json.ofStrings(rule.conditions().toMap()))
                        .put("share", share(rule.conditions()))
                        .put("value", rule.fault().isPresent() ? null : TextForm.read(shape, rule.value()))
                        .put("fault", rule.fault().orElse(null))
                        .toJson());
    }

    private static @Nullable Json share(Context conditions) {
        return conditions
                .share()
                .map(share -> new JsonFields()
                        .put("by", share.feature())
                        .put("percent", share.percent())
                        .put("salt", share.salt())
                        .toJson())
                .orElse(null);
    }

    /** The value is text, and has no key for a removal. */
    public static Json scheduled(ScheduledChange change) {
        return new JsonFields()
                .put("id", change.id())
                .put("time", change.time().toString())
                .put("until", change.until().map(Instant::toString).orElse(null))
                .put("name", change.setting())
                .put("when", Json.ofStrings(change.conditions().toMap()))
                .put("share", share(change.conditions()))
                .put("value", change.rule().map(Rule::value).orElse(null))
                .put("ends", new Json.Bool(change.isEnd()))
                .put("givesWay", change.givesWay() ? new Json.Bool(true) : null)
                .put("author", change.author())
                .put("overdue", new Json.Bool(change.isOverdue()))
                .put("problem", change.problem().orElse(null))
                .toJson();
    }

    public static Json reconciliation(Reconciliation result) {
        return new JsonFields()
                .put("name", result.name())
                .put("version", result.version().toString())
                .put(
                        "storedVersion",
                        result.storedVersion().map(Version::toString).orElse(null))
                .put("outcome", result.outcome().name())
                .put("message", result.message())
                .putUnlessEmpty("warnings", Json.ofStrings(result.warnings()))
                .put(
                        "differences",
                        array(
                                result.differences(),
                                difference -> new JsonFields()
                                        .put("attribute", difference.attribute())
                                        .put("before", difference.before())
                                        .put("after", difference.after())
                                        .put("level", difference.level().name())
                                        .toJson()))
                .put("conflicts", Json.ofStrings(result.conflicts()))
                .putUnlessEmpty("unreadableRules", Json.ofStrings(result.unreadableRules()))
                .put(
                        "upgradedRules",
                        array(
                                result.upgradedRules(),
                                rule -> new JsonFields()
                                        .put(
                                                "when",
                                                Json.ofStrings(rule.conditions().toMap()))
                                        .put("before", valueBefore(result, rule).orElse(null))
                                        .put("after", rule.value())
                                        .toJson()))
                .put("uncheckedUpgrades", Json.ofStrings(result.uncheckedUpgrades()))
                .toJson();
    }

    public static List<String> names(List<InstanceReport> instances) {
        return instances.stream().map(InstanceReport::name).toList();
    }

    /** A value that is not known has no key. */
    public static Json reading(Reading reading) {
        SettingVersion code = reading.setting();
        return new JsonFields()
                .put("name", code.name())
                .put("version", code.version().toString())
                .put("when", Json.ofStrings(reading.context().toMap()))
                .put(
                        "value",
                        reading.value().map(text -> value(code.type(), text)).orElse(null))
                .put(
                        "before",
                        reading.before().map(text -> value(code.type(), text)).orElse(null))
                .put("reason", reading.reason())
                .put("instances", Json.ofStrings(names(reading.instances())))
                .toJson();
    }

    public static Json arrival(Arrival arrival) {
        return new JsonFields()
                .put("complete", new Json.Bool(arrival.isComplete()))
                .put("reached", Json.ofStrings(names(arrival.reached())))
                .putUnlessEmpty("silent", Json.ofStrings(names(arrival.silent())))
                .put("deviations", array(arrival.deviations(), JsonViews::deviation))
                .put("readings", array(arrival.readings(), JsonViews::reading))
                .put("notes", Json.ofStrings(arrival.notes()))
                .put("note", Fleet.UNSEEN)
                .toJson();
    }

    public static Json deviation(Deviation deviation) {
        return new JsonFields()
                .put("instance", deviation.instance().name())
                .put("kind", deviation.kind().name())
                .put("cause", deviation.cause())
                .toJson();
    }

    /** A converted rule's value as it is stored now. A rule that a merge makes has none. */
    public static Optional<String> valueBefore(Reconciliation result, Rule rule) {
        return result.storedVersion()
                .flatMap(stored -> rule.earlierValues().entrySet().stream()
                        .filter(earlier -> earlier.getKey().compareTo(stored) > 0)
                        .findFirst()
                        .map(Map.Entry::getValue));
    }
}
