package dev.pawl.locks.evidence;

import dev.pawl.internal.conversion.Leaves;
import dev.pawl.internal.conversion.Step;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A setting before or after a change, as far as it gives evidence.
 *
 * @param name without that of its group
 * @param defaultValue null if it is not known
 * @param formerNames those that it has had with the same meaning, the latest first
 */
public record Side(
        String name,
        NameWords words,
        Shape type,
        @Nullable Json defaultValue,
        String description,
        List<NameWords> formerNames) {
    /** The declared side. */
    public static Side of(String group, Definition version, boolean defaultIsKnown, String description) {
        Json defaultValue = defaultIsKnown && !version.hasLocalDefault() ? version.defaultValue() : null;
        return of(group, version.name(), version.type(), defaultValue, description);
    }

    /** A side with no former names. */
    public static Side of(String group, String fullName, Shape type, @Nullable Json defaultValue, String description) {
        String name = relative(group, fullName);
        return new Side(name, new NameWords(name), type, defaultValue, description, List.of());
    }

    /** The recorded side. */
    public static Side of(String group, Lineage recorded, String description) {
        Side side = of(group, recorded.latest(), true, description);
        List<NameWords> former = new ArrayList<>();
        for (Definition version : recorded.versions()) {
            if (recorded.upgrades().higherKey(version.version()) == null) {
                former.add(0, new NameWords(relative(group, version.name())));
            }
        }
        return new Side(side.name, side.words, side.type, side.defaultValue, description, former);
    }

    private static String relative(String group, String name) {
        return name.startsWith(group + ".") ? name.substring(group.length() + 1) : name;
    }

    public Json toJson() {
        return new JsonFields()
                .put("name", name)
                .put("type", type.toString())
                .put("default", new Json.Arr(Stream.ofNullable(defaultValue).toList()))
                .put("description", description)
                .put(
                        "formerNames",
                        Json.ofStrings(
                                formerNames.stream().map(former -> former.name).toList()))
                .toJson();
    }

    public static Side fromJson(Json json) {
        return new Side(
                json.string("name"),
                new NameWords(json.string("name")),
                Shape.parse(json.string("type")),
                json.get("default").asArray().stream().findFirst().orElse(null),
                json.string("description"),
                json.strings("formerNames").stream().map(NameWords::new).toList());
    }

    public Side named(String other) {
        return new Side(other, new NameWords(other), type, defaultValue, description, formerNames);
    }

    public Side with(Shape otherType, @Nullable Json otherDefault) {
        return new Side(name, words, otherType, otherDefault, description, formerNames);
    }

    /** The type of its innermost values, without an Optional or constraints. */
    Shape leaf() {
        Shape inner = Leaves.innermost(type);
        return inner.present().plain();
    }

    boolean mayBeUnset() {
        return Leaves.innermost(type) instanceof Shape.OptionalOf;
    }

    boolean isUnset() {
        return defaultValue instanceof Json.Null;
    }

    /** The default or, of a list, its first item. */
    Optional<Json> sample() {
        Json first = defaultValue instanceof Json.Arr list
                ? list.items().stream().findFirst().orElse(null)
                : defaultValue;
        return Optional.ofNullable(first)
                .filter(value -> value instanceof Json.Str || value instanceof Json.Num || value instanceof Json.Bool);
    }

    Optional<String> text() {
        return sample().map(value -> value instanceof Json.Str text ? text.value() : value.toString());
    }

    /** The default as a number; of a duration in nanoseconds, and of a size in bytes. */
    Optional<BigDecimal> amount() {
        if (Step.isNumber(leaf())) {
            return sample().map(Step::numberOf);
        }
        return sample().filter(value -> leaf() == Scalar.DURATION || leaf() == Scalar.SIZE)
                .map(value -> new Step.Unit(leaf() == Scalar.SIZE ? "B" : "ns")
                        .backward(Shapes.INT, value)
                        .asNumber());
    }

    /** Whether its default looks counted in thousands, and not in steps of this binary factor. */
    boolean looksDecimal(Ratio binary) {
        BigDecimal step = new BigDecimal(binary.times().max(binary.dividedBy()));
        return amount().filter(
                        amount -> amount.remainder(BigDecimal.valueOf(1_000)).signum() == 0
                                && amount.remainder(step).signum() != 0)
                .isPresent();
    }
}
