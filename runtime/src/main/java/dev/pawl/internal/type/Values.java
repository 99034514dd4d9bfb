package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Checks JSON values against a type, and brings them into the one form in which equal values have equal text. */
public enum Values {
    /** For what is stored or comes from Java: the value's shape alone decides. */
    EXACT,
    /** For what people typed: also an option in another convention, a repeated set member, a number as a decimal, and a bare number where the type has a unit. */
    GENEROUS,

    /** As {@link #EXACT}, but maps and sets keep their order. That is for a local value, and nothing is stored so. */
    EXACT_IN_ORDER,

    /** As {@link #GENEROUS}, with the order kept. */
    GENEROUS_IN_ORDER;

    private boolean isGenerous() {
        return this == GENEROUS || this == GENEROUS_IN_ORDER;
    }

    private Map<String, Json> newMembers() {
        return this == EXACT || this == GENEROUS ? new TreeMap<>() : new LinkedHashMap<>();
    }

    /** Why {@code type} does not accept a stored value, if it does not. */
    public static Optional<String> misfit(Shape type, Json value) {
        try {
            EXACT.canonical(type, value);
            return Optional.empty();
        } catch (PawlException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** As {@link #canonical}, for a rule or a local value, which unlike a default may be required not to be unset. */
    public Json canonicalChoice(Shape type, Json value) {
        if (value instanceof Json.Null
                && Constraints.find(type, Constraint.Kind.REQUIRED).isPresent()) {
            throw new PawlException("It requires a value, so it cannot be set to null.");
        }
        return canonical(type, value);
    }

    /** Why readers skip a rule with this value, if they do. */
    public static Optional<String> ruleMisfit(Shape type, Json value) {
        try {
            EXACT.canonicalChoice(type, value);
            return Optional.empty();
        } catch (PawlException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** The value in its canonical form; throws with the cause if it is not a value of the type, or too large. */
    public Json canonical(Shape type, Json value) {
        Json canonical = check(type, value);
        if (canonical instanceof Json.Str str) {
            Limits.checkValueSize(str.value());
        } else if (canonical instanceof Json.Arr || canonical instanceof Json.Obj) {
            Limits.checkValueSize(canonical.toString());
        }
        return canonical;
    }

    private Json check(Shape type, Json value) {
        if (type instanceof Shape.OptionalOf maybe) {
            return value instanceof Json.Null ? value : check(maybe.value(), value);
        } else if (type instanceof Shape.Refined refined) {
            return constrained(refined, value);
        } else if (type instanceof Shape.IntRange range) {
            return whole(range, value);
        } else if (type instanceof Shape.FloatRange range) {
            double number = value.asNumber().doubleValue();
            return inRange(range.min() <= number && number <= range.max(), type, value);
        } else if (type instanceof Scalar scalar) {
            boolean bare = isGenerous()
                    && (scalar.stored() == Scalar.DECIMAL || scalar == Scalar.SIZE)
                    && value instanceof Json.Num;
            return Json.of(scalar.canonical(bare ? value.toString() : value.asString()));
        } else if (type instanceof Shape.EnumOf choice) {
            return Json.of(option(choice, value.asString()));
        } else if (type instanceof Shape.Sequence sequence) {
            return new Json.Arr(items(sequence.item(), value));
        } else if (type instanceof Shape.SetOf set) {
            return distinct(items(set.item(), value));
        } else if (type instanceof Shape.Mapping mapping) {
            Map<String, Json> members = newMembers();
            value.asObject().forEach((key, member) -> members.put(key, member(key, mapping.value(), member)));
            return new Json.Obj(members);
        } else if (type instanceof Shape.RecordOf struct) {
            return components(struct.components(), value);
        }
        return new Json.Bool(value.asBoolean());
    }

    private Json constrained(Shape.Refined type, Json value) {
        String unit = isGenerous()
                ? Constraints.find(type, Constraint.Kind.UNIT)
                        .map(Object::toString)
                        .orElse("")
                : "";
        Json checked = check(type.plain(), unit.isEmpty() ? value : withUnit(value, unit));
        if (Constraints.find(type, Constraint.Kind.KEYS).orElse(null) instanceof Shape keys) {
            checked = keyed(keys, checked);
        }
        for (Constraint constraint : type.constraints()) {
            constraint.check(checked);
        }
        return checked;
    }

    private static Json withUnit(Json value, String unit) {
        String text = Characters.trim(value instanceof Json.Num ? value.toString() : value.asString());
        return Json.of(text.matches("[-+]?[0-9._]++") ? text + unit : text);
    }

    private Json keyed(Shape keys, Json map) {
        Map<String, Json> members = newMembers();
        map.asObject().forEach((text, member) -> {
            Json key = keys instanceof Shape.IntRange ? TextForm.read(keys, text) : check(keys, Json.of(text));
            if (members.put(TextForm.write(keys, key), member) != null) {
                throw new PawlException("The key " + Phrases.brief(key) + " appears twice.");
            }
        });
        return new Json.Obj(members);
    }

    private static Json whole(Shape.IntRange range, Json value) {
        BigDecimal number = value.asNumber();
        if (number.scale() == 0
                && number.precision() < 19
                && number.longValue() >= range.min()
                && number.longValue() <= range.max()) {
            return value;
        }
        Json whole = inRange(
                number.compareTo(BigDecimal.valueOf(range.min())) >= 0
                        && number.compareTo(BigDecimal.valueOf(range.max())) <= 0,
                range,
                value);
        return Json.of(whole.asLong());
    }

    private static Json inRange(boolean inside, Shape type, Json value) {
        if (!inside) {
            throw new PawlException(Phrases.brief(value) + " is outside the range of " + type + ".");
        }
        return new Json.Num(value.asNumber()).normalized();
    }

    private String option(Shape.EnumOf choice, String text) {
        if (choice.options().contains(text)) {
            return text;
        }
        if (isGenerous()) {
            String trimmed = Characters.trim(text);
            List<String> matches = Stream.<Predicate<String>>of(
                            trimmed::equals,
                            trimmed::equalsIgnoreCase,
                            option -> trimmed.matches("\\p{Alpha}[\\w.-]*+")
                                    && Names.uniform(option).equals(Names.uniform(trimmed)))
                    .map(alike -> choice.options().stream().filter(alike).toList())
                    .filter(found -> !found.isEmpty())
                    .findFirst()
                    .orElse(List.of());
            if (matches.size() == 1) {
                return matches.get(0);
            } else if (!matches.isEmpty()) {
                throw new PawlException(Phrases.quote(text) + " could be any of " + Json.ofStrings(matches)
                        + ". Write its exact case.");
            }
        }
        throw new PawlException(Phrases.quote(text) + " is not one of " + Json.ofStrings(choice.options()) + ".");
    }

    private List<Json> items(Shape type, Json array) {
        List<Json> items = new ArrayList<>();
        for (Json item : array.asArray()) {
            try {
                items.add(check(type, item));
            } catch (PawlException e) {
                throw new PawlException("Item " + (items.size() + 1) + ": " + e.getMessage());
            }
        }
        return items;
    }

    private Json distinct(List<Json> items) {
        Map<String, Json> byText = newMembers();
        for (Json item : items) {
            if (byText.put(item.toString(), item) != null && !isGenerous()) {
                throw new PawlException(Phrases.brief(item) + " appears twice in a set.");
            }
        }
        return new Json.Arr(List.copyOf(byText.values()));
    }

    private Json components(SortedMap<String, Shape> components, Json object) {
        object.asObject().keySet().forEach(key -> Json.checkKey(key, components.keySet()));
        Map<String, Json> members = new TreeMap<>();
        components.forEach((name, type) -> {
            Optional<Object> fallback = Constraints.find(type, Constraint.Kind.DEFAULT);
            Json member = Constraints.mayBeLeftOut(type)
                    ? object.find(name)
                            .or(() -> fallback.map(text -> TextForm.read(type, text.toString())))
                            .orElse(Json.Null.INSTANCE)
                    : object.get(name);
            // An empty component is left out, so that a reader whose record lacks it still accepts the value.
            Json checked = member(name, type, member);
            if (!(checked instanceof Json.Null) || fallback.isPresent()) {
                members.put(name, checked);
            }
        });
        return new Json.Obj(members);
    }

    private Json member(String key, Shape type, Json value) {
        try {
            return check(type, value);
        } catch (PawlException e) {
            throw new PawlException("At " + Phrases.quote(key) + ": " + e.getMessage());
        }
    }
}
