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
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One relation between two settings. */
public record Link(Definition holder, Relation relation, Definition other) {
    public enum Side {
        /** The setting that declares the relation. */
        HOLDER,
        OTHER
    }

    public enum Cause {
        NO_SUCH_SETTING,
        UNLIKE_TYPES,
        CYCLE
    }

    /**
     * A relation that is declared wrongly.
     *
     * @param otherName the name by which the holder refers to the other setting
     * @param why the end of a sentence
     */
    public record Fault(Definition holder, Relation relation, String otherName, Cause cause, String why) {
        public String message() {
            return holder.name() + " " + relation.words + " " + otherName + ", but " + why;
        }
    }

    /** The relations among some settings, less those that name none of them, compare unlike types or close a cycle. */
    public static List<Link> among(Collection<Definition> settings, Consumer<Fault> faults) {
        Map<String, Definition> named = new HashMap<>();
        settings.forEach(setting -> setting.names().forEach(name -> named.put(name, setting)));
        record Declared(Link link, String otherName) {}
        List<Declared> declared = new ArrayList<>();
        for (Definition holder : settings) {
            for (Relation relation : Relation.values()) {
                for (String name : relation.othersIn(holder)) {
                    resolve(holder, relation, name, named.get(name), named.keySet(), faults)
                            .ifPresent(link -> declared.add(new Declared(link, name)));
                }
            }
        }
        Ordering ordering = new Ordering(declared.stream().map(Declared::link).toList());
        List<Link> links = new ArrayList<>();
        for (Declared each : declared) {
            Link link = each.link();
            if (ordering.tryAdd(link)) {
                links.add(link);
            } else {
                faults.accept(new Fault(
                        link.holder,
                        link.relation,
                        each.otherName(),
                        Cause.CYCLE,
                        "that closes a cycle of relations. Remove one of them."));
            }
        }
        return links;
    }

    /**
     * The link that a holder declares, unless the other setting is missing or cannot be compared with it.
     *
     * @param known the names to suggest in place of a missing one
     */
    public static Optional<Link> resolve(
            Definition holder,
            Relation relation,
            String otherName,
            @Nullable Definition other,
            Collection<String> known,
            Consumer<Fault> faults) {
        if (other == null) {
            faults.accept(new Fault(
                    holder,
                    relation,
                    otherName,
                    Cause.NO_SUCH_SETTING,
                    "its group has no such setting." + Spelling.suggestion(otherName, known)));
            return Optional.empty();
        }
        Link link = new Link(holder, relation, other);
        String misfit = link.misfit();
        if (misfit != null) {
            faults.accept(new Fault(holder, relation, otherName, Cause.UNLIKE_TYPES, misfit));
        }
        return misfit == null ? Optional.of(link) : Optional.empty();
    }

    private @Nullable String misfit() {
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
        return null;
    }

    /** The name of the setting whose value must be the lower one. */
    String lower() {
        return (relation == Relation.AT_LEAST ? other : holder).name();
    }

    String upper() {
        return (relation == Relation.AT_LEAST ? holder : other).name();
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

    public Definition setting(Side side) {
        return side == Side.HOLDER ? holder : other;
    }

    /**
     * A side's value as a number, chosen so that the relation holds if the holder's is at most the other's. It is null
     * for an unset value, which is not compared.
     */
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

    public boolean isBrokenBy(Json holders, Json others) {
        return isBrokenBy(amountOf(holders), amountOf(others));
    }

    /** Whether the two defaults break the relation, so that no build can have declared both. */
    public boolean isBrokenByDefaults() {
        Json holders = holder.sharedDefault();
        Json others = other.sharedDefault();
        return holders != null && others != null && isBrokenBy(holders, others);
    }

    /** The relation in words, such as "pool.min must be at most pool.max". */
    @Override
    public String toString() {
        return holder.name() + " " + relation.words + " " + other.name();
    }
}
