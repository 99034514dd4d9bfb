package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Json;
import dev.pawl.internal.text.Limits;
import dev.pawl.internal.text.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/** Checks JSON values against a type, and brings them into the one form in which equal values have equal text. */
public enum Values {
    /** For what is stored or comes from Java: the value's shape alone decides. */
    EXACT,
    /** For what people typed: also an option in another case, a repeated set member, and a number as a decimal. */
    GENEROUS;

    /** Why {@code type} does not accept a stored value, if it does not. */
    public static Optional<String> misfit(Shape type, Json value) {
        try {
            EXACT.canonical(type, value);
            return Optional.empty();
        } catch (PawlException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** The value in its canonical form; throws with the cause if it is no value of the type, or too large. */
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
        if (type instanceof Shape.Maybe maybe) {
            return value instanceof Json.Null ? value : check(maybe.value(), value);
        } else if (type instanceof Shape.Int range) {
            return whole(range, value);
        } else if (type instanceof Shape.Real range) {
            double number = value.asNumber().doubleValue();
            return inRange(range.min() <= number && number <= range.max(), type, value);
        } else if (type instanceof Scalar scalar) {
            boolean bare = this == GENEROUS
                    && (scalar.stored() == Scalar.DECIMAL || scalar == Scalar.SIZE)
                    && value instanceof Json.Num;
            return Json.of(scalar.format(scalar.parse(bare ? value.toString() : value.asString())));
        } else if (type instanceof Shape.Choice choice) {
            return Json.of(option(choice, value.asString()));
        } else if (type instanceof Shape.Sequence sequence) {
            return new Json.Arr(items(sequence.item(), value));
        } else if (type instanceof Shape.SetOf set) {
            return distinct(items(set.item(), value));
        } else if (type instanceof Shape.Mapping mapping) {
            Map<String, Json> members = new TreeMap<>();
            value.asObject().forEach((key, member) -> members.put(key, member(key, mapping.value(), member)));
            return new Json.Obj(members);
        } else if (type instanceof Shape.Struct struct) {
            return components(struct.components(), value);
        }
        return new Json.Bool(value.asBoolean());
    }

    private static Json whole(Shape.Int range, Json value) {
        BigDecimal number = value.asNumber();
        Json whole = inRange(
                number.compareTo(BigDecimal.valueOf(range.min())) >= 0
                        && number.compareTo(BigDecimal.valueOf(range.max())) <= 0,
                range,
                value);
        return Json.of(whole.asLong());
    }

    private static Json inRange(boolean inside, Shape type, Json value) {
        if (!inside) {
            throw new PawlException(Words.brief(value) + " is outside the range of " + type + ".");
        }
        return new Json.Num(value.asNumber()).normalized();
    }

    private String option(Shape.Choice choice, String text) {
        if (choice.options().contains(text)) {
            return text;
        }
        if (this == GENEROUS) {
            String trimmed = Words.trim(text);
            List<String> matches = choice.options().contains(trimmed)
                    ? List.of(trimmed)
                    : choice.options().stream()
                            .filter(trimmed::equalsIgnoreCase)
                            .toList();
            if (matches.size() == 1) {
                return matches.get(0);
            } else if (!matches.isEmpty()) {
                throw new PawlException(
                        Words.quote(text) + " could be any of " + Json.ofStrings(matches) + ". Write its exact case.");
            }
        }
        throw new PawlException(Words.quote(text) + " is not one of " + Json.ofStrings(choice.options()) + ".");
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
        Map<String, Json> sorted = new TreeMap<>();
        for (Json item : items) {
            if (sorted.put(item.toString(), item) != null && this == EXACT) {
                throw new PawlException(Words.brief(item) + " appears twice in a set.");
            }
        }
        return new Json.Arr(List.copyOf(sorted.values()));
    }

    private Json components(SortedMap<String, Shape> components, Json object) {
        object.asObject().keySet().forEach(key -> Json.checkKey(key, components.keySet()));
        Map<String, Json> members = new TreeMap<>();
        components.forEach((name, type) -> {
            Json member = type instanceof Shape.Maybe ? object.find(name).orElse(Json.Null.INSTANCE) : object.get(name);
            // An empty component is left out, so that a reader whose record lacks it still accepts the value.
            Json checked = member(name, type, member);
            if (!(checked instanceof Json.Null)) {
                members.put(name, checked);
            }
        });
        return new Json.Obj(members);
    }

    private Json member(String key, Shape type, Json value) {
        try {
            return check(type, value);
        } catch (PawlException e) {
            throw new PawlException("At " + Words.quote(key) + ": " + e.getMessage());
        }
    }
}
