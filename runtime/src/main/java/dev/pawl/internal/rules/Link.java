package dev.pawl.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One relation between two settings. */
public record Link(Definition holder, Relation relation, Definition other) {
    /** Hears why a relation cannot be. */
    public interface Faults {
        void add(Definition holder, Relation relation, String fault);
    }

    /** The relations among some settings, less those that name none of them, compare unlike types or close a cycle. */
    public static List<Link> among(Collection<Definition> settings, Faults faults) {
        Map<String, Definition> named = new HashMap<>();
        settings.forEach(setting -> setting.names().forEach(name -> named.put(name, setting)));
        List<Link> links = new ArrayList<>();
        Map<String, List<String>> above = new HashMap<>();
        for (Definition holder : settings) {
            for (Relation relation : Relation.values()) {
                for (String name : relation.othersIn(holder)) {
                    Definition other = named.get(name);
                    Link link = other == null ? null : new Link(holder, relation, other);
                    String fault = link == null
                            ? "its group has no such setting." + Spelling.suggestion(name, named.keySet())
                            : link.fault(above);
                    if (fault != null) {
                        faults.add(
                                holder, relation, holder.name() + " " + relation.words + " " + name + ", but " + fault);
                    } else {
                        links.add(link);
                    }
                }
            }
        }
        return links;
    }

    /** Notes it among the names that lie {@code above} each name, unless it has a fault. */
    private @Nullable String fault(Map<String, List<String>> above) {
        if (relation == Relation.REQUIRES) {
            for (Definition side : List.of(holder, other)) {
                Shape type = side.type().plain();
                if (!(type instanceof Shape.Bool) && type != Scalar.STR && type.member() == null) {
                    return side.name() + " is of type " + Phrases.brief(type)
                            + ", and so is always set. Use a boolean, text, a collection or an Optional.";
                }
            }
        } else if (scaleOf(holder) == null || scaleOf(holder) != scaleOf(other)) {
            return Phrases.brief(holder.type()) + " and " + Phrases.brief(other.type())
                    + " cannot be compared. Use two numbers, or two durations, sizes, dates, times or instants.";
        }
        String lower = (relation == Relation.AT_LEAST ? other : holder).name();
        String upper = (relation == Relation.AT_LEAST ? holder : other).name();
        List<String> reached = new ArrayList<>(List.of(upper));
        for (int i = 0; i < reached.size(); i++) {
            above.getOrDefault(reached.get(i), List.of()).stream()
                    .filter(name -> !reached.contains(name))
                    .forEach(reached::add);
        }
        if (reached.contains(lower)) {
            return "that closes a cycle of relations. Remove one of them.";
        }
        above.computeIfAbsent(lower, name -> new ArrayList<>()).add(upper);
        return null;
    }

    private static @Nullable Scalar scaleOf(Definition setting) {
        Shape type = setting.type().present().plain();
        if (type instanceof Shape.IntRange || type instanceof Shape.FloatRange || type == Scalar.BIGINT) {
            return Scalar.DECIMAL;
        }
        return List.of(Scalar.DECIMAL, Scalar.DURATION, Scalar.SIZE, Scalar.DATE, Scalar.TIME, Scalar.INSTANT)
                        .contains(type)
                ? (Scalar) type
                : null;
    }

    /** The holder and then the other. */
    public List<Definition> sides() {
        return List.of(holder, other);
    }

    /** A side's value as a number, such that the holder's must not exceed the other's. It is null if it is unset, and free. */
    @Nullable
    BigDecimal amountOf(Json value) {
        if (relation == Relation.REQUIRES) {
            boolean isSet = value instanceof Json.Str text
                    ? !text.value().isBlank()
                    : !List.of("null", "false", "[]", "{}").contains(value.toString());
            return isSet ? BigDecimal.ONE : BigDecimal.ZERO;
        }
        BigDecimal amount = value instanceof Json.Str text
                ? Scalar.magnitude(requireNonNull(scaleOf(holder)).parse(text.value()))
                : value instanceof Json.Num number ? number.value() : null;
        return (amount != null && relation == Relation.AT_LEAST) ? amount.negate() : amount;
    }

    boolean isBrokenBy(@Nullable BigDecimal holders, @Nullable BigDecimal others) {
        return holders != null
                && others != null
                && holders.compareTo(others) >= (relation == Relation.LESS_THAN ? 0 : 1);
    }
}
