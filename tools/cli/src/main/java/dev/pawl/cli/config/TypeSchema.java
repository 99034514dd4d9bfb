package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The JSON Schema of a type. It passes whatever Pawl reads, such as a number in quotes or a placeholder. Its patterns keep to
 * what Java, JavaScript and Go have in common.
 */
record TypeSchema(KeyStyle style) {
    private static final String PLACEHOLDER = "\\$\\{|^@.+@$|^\\{\\{";
    private static final String WHOLE = "[-+]?[0-9][0-9_]*(\\.0*|(\\.[0-9]*)?[eE]\\+?[0-9]+)?";
    private static final String NUMBER = "[-+]?[0-9._]+([eE][-+]?[0-9]+)?";

    /** Java's own syntax, which a validator in another language would refuse or misread. */
    private static final Pattern ONLY_IN_JAVA =
            Pattern.compile("\\(\\?(?!:)|[*+?}]\\+|&&|\\[[^\\]]*\\[|\\\\[^dDwWsStnr.\\\\/*+?()\\[\\]{}|^$-]");

    /** {@code mayBePartial} holds for a map or a record whose keys are laid over those of a default. */
    Map<String, Json> of(Shape type, boolean mayBePartial) {
        Shape content = type.present();
        Shape plain = content.plain();
        boolean mayBeUnset = type instanceof Shape.OptionalOf
                && Constraints.find(type, Constraint.Kind.REQUIRED).isEmpty();
        // In YAML, a key with nothing after it is empty text to Spring.
        boolean takesNull =
                mayBeUnset || (plain.member() != null && content.constraints().isEmpty()) || content == Scalar.STR;
        Map<String, Json> schema = new LinkedHashMap<>();
        if (plain instanceof Shape.Bool) {
            types(schema, takesNull, "boolean", "integer", "string");
            range(schema, Json.of(0), Json.of(1));
            text(schema, anyCase("true|false|yes|no|on|off|0|1"), mayBeUnset);
        } else if (plain instanceof Shape.IntRange range) {
            types(schema, takesNull, "integer", "string");
            range(schema, Json.of(range.min()), Json.of(range.max()));
            text(schema, WHOLE, mayBeUnset);
        } else if (plain instanceof Shape.FloatRange range) {
            types(schema, takesNull, "number", "string");
            range(schema, Json.of(range.min()), Json.of(range.max()));
            text(schema, NUMBER, mayBeUnset);
        } else if (plain instanceof Shape.EnumOf choice) {
            return choice(choice, mayBeUnset);
        } else if (plain instanceof Scalar scalar) {
            scalar(schema, content, scalar, takesNull);
        } else if (plain instanceof Shape.RecordOf struct) {
            components(schema, struct, takesNull, mayBePartial);
        } else if (plain instanceof Shape.Mapping mapping) {
            types(schema, takesNull, "object", "string");
            text(schema, "(\\{.*)?", mayBeUnset);
            entries(schema, content, mapping.value(), mayBePartial);
        } else {
            return items(content, takesNull);
        }
        content.constraints().forEach(constraint -> constrain(schema, plain, constraint, mayBePartial));
        return plain == Scalar.STR && schema.size() > 1 ? anyOf(List.of(schema, placeholder())) : schema;
    }

    private static void types(Map<String, Json> schema, boolean takesNull, String... names) {
        List<String> all = new ArrayList<>(List.of(names));
        if (takesNull) {
            all.add("null");
        }
        schema.put("type", Json.ofStrings(all));
    }

    private static void range(Map<String, Json> schema, Json min, Json max) {
        // A bound at the end of a double's range says nothing, and some validators cannot read it.
        if (min.asNumber().doubleValue() > -Double.MAX_VALUE) {
            schema.put("minimum", min);
        }
        if (max.asNumber().doubleValue() < Double.MAX_VALUE) {
            schema.put("maximum", max);
        }
    }

    /** A pattern applies to text alone, so it can stand beside the keywords of another type. */
    private static void text(Map<String, Json> schema, String form, boolean mayBeUnset) {
        schema.put("pattern", Json.of("^\\s*(" + form + (mayBeUnset ? "|null|" : "") + ")\\s*$|" + PLACEHOLDER));
    }

    private static String anyCase(String pattern) {
        return pattern.chars()
                .mapToObj(c -> c < 0x80 && Character.isLetter(c)
                        ? "[" + Character.toLowerCase((char) c) + Character.toUpperCase((char) c) + "]"
                        : Character.toString(c))
                .collect(joining());
    }

    /** A pattern for each way to spell a word, such as {@code maxRetries} and {@code MAX_RETRIES}. */
    static String spellingsOf(String word) {
        return Pattern.compile("_+")
                .splitAsStream(Names.upperSnake(word))
                .map(part -> anyCase(part.replaceAll("[^\\p{L}\\p{N}]", ".")))
                .collect(joining("[-_]?"));
    }

    private static Map<String, Json> placeholder() {
        Map<String, Json> schema = new LinkedHashMap<>();
        schema.put("type", Json.of("string"));
        schema.put("pattern", Json.of(PLACEHOLDER));
        return schema;
    }

    static Map<String, Json> anyOf(List<Map<String, Json>> choices) {
        return new LinkedHashMap<>(Map.of(
                "anyOf", new Json.Arr(choices.stream().<Json>map(Json.Obj::new).toList())));
    }

    /** Editors offer the options as they are declared, and any spelling passes. */
    private static Map<String, Json> choice(Shape.EnumOf choice, boolean mayBeUnset) {
        Map<String, Json> spelt = new LinkedHashMap<>();
        // YAML 1.1 turns off into a boolean.
        boolean hasBooleans =
                choice.options().stream().anyMatch(option -> option.matches("(?i)true|false|yes|no|on|off"));
        types(spelt, mayBeUnset, hasBooleans ? new String[] {"string", "boolean"} : new String[] {"string"});
        text(spelt, choice.options().stream().map(TypeSchema::spellingsOf).collect(joining("|")), mayBeUnset);
        return anyOf(List.of(Map.of("enum", Json.ofStrings(choice.options())), spelt));
    }

    private static void scalar(Map<String, Json> schema, Shape type, Scalar scalar, boolean takesNull) {
        boolean hasUnit = Constraints.find(type, Constraint.Kind.UNIT).isPresent();
        String bare = hasUnit ? "|" + NUMBER : "|0";
        String form = switch (scalar) {
            case DURATION ->
                "[-+]?(([0-9]+(\\.[0-9]+)?\\s*("
                        + anyCase(
                                "d|days?|h|hrs?|hours?|m|mins?|minutes?|s|secs?|seconds?|ms|millis|us|µs|micros|ns|nanos"
                                        + "|(milli|micro|nano)seconds?")
                        + ")\\s*)+|[pP][-+0-9.,dDtThHmMsS]+)" + bare;
            case SIZE -> "[-+]?[0-9._]+\\s*" + anyCase("((k|m|g|t|p)(i?b)?|b|bytes?)?");
            case PERIOD -> "[-+]?[pP]?([-+]?[0-9]+\\s*[A-Za-z]+\\s*)+" + bare;
            case DECIMAL -> NUMBER;
            case BIGINT -> WHOLE;
            case DATE -> "[-+]?[0-9]{4,}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])";
            case TIME -> "([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\\.[0-9]*)?)?";
            case INSTANT -> "[-+]?[0-9]{4,}-[0-9]{2}-[0-9]{2}[Tt ][0-9:.]+([Zz]|[-+][0-9:]+)";
            case UUID -> "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}";
            case IP -> "[0-9.]+|\\[?[0-9a-fA-F.]*:\\S*";
            case URL -> "[A-Za-z][A-Za-z0-9+.-]*:\\S+";
            case URI, CHARSET, LOCALE, ZONE -> "\\S+";
            case CHAR -> "[\\s\\S]";
            case STR, PATH, REGEX -> "";
        };
        switch (scalar) {
            // YAML needs no quotes around text such as 8080.
            case STR, PATH, REGEX, CHAR, LOCALE -> types(schema, takesNull, "string", "number", "boolean");
            case DECIMAL -> types(schema, takesNull, "number", "string");
            case SIZE, BIGINT, DURATION, PERIOD -> types(schema, takesNull, "string", "integer");
            default -> types(schema, takesNull, "string");
        }
        if ((scalar == Scalar.DURATION || scalar == Scalar.PERIOD) && !hasUnit) {
            range(schema, Json.of(0), Json.of(0));
        }
        if (!form.isEmpty()) {
            text(schema, form, takesNull);
        }
    }

    /** To Spring, a key with further ones beneath it is a key with dots, and a key may stand in brackets. */
    private void entries(Map<String, Json> schema, Shape map, Shape value, boolean mayBePartial) {
        Shape content = value.present().plain();
        boolean hasKeys = content instanceof Shape.Mapping || content instanceof Shape.RecordOf;
        Map<String, Json> member = of(value, mayBePartial);
        schema.put(
                "additionalProperties",
                new Json.Obj(hasKeys ? member : anyOf(List.of(member, Map.of("type", Json.of("object"))))));
        Constraints.find(map, Constraint.Kind.KEYS)
                .ifPresent(keys -> schema.put(
                        "propertyNames",
                        new Json.Obj(anyOf(List.of(of((Shape) keys, false), Map.of("pattern", Json.of("^\\[")))))));
    }

    /** A list may also be written as one item, or as text with commas. */
    private Map<String, Json> items(Shape type, boolean takesNull) {
        Shape item = requireNonNull(type.member());
        Map<String, Json> list = new LinkedHashMap<>();
        types(list, takesNull, "array", "string");
        list.put("pattern", Json.of(",|^\\s*(\\[|$)|" + PLACEHOLDER));
        list.put("items", new Json.Obj(of(item, false)));
        type.constraints().forEach(constraint -> constrain(list, type.plain(), constraint, false));
        Shape content = item.present().plain();
        return content.member() != null || content instanceof Shape.RecordOf
                ? list
                : anyOf(List.of(list, of(item, false)));
    }

    private void components(Map<String, Json> schema, Shape.RecordOf struct, boolean takesNull, boolean mayBePartial) {
        types(schema, takesNull, "object", "string");
        text(schema, "\\{.*", takesNull);
        Map<String, Json> byName = new LinkedHashMap<>();
        Map<String, Json> bySpelling = new LinkedHashMap<>();
        List<Json> required = new ArrayList<>();
        struct.components().forEach((name, type) -> {
            Json component = new Json.Obj(of(type, mayBePartial));
            byName.put(style.spell(name), component);
            bySpelling.put("^" + spellingsOf(name) + "$", component);
            if (!mayBePartial && !Constraints.mayBeLeftOut(type)) {
                required.add(needsKey(name));
            }
        });
        schema.put("properties", new Json.Obj(byName));
        schema.put("patternProperties", new Json.Obj(bySpelling));
        schema.put("additionalProperties", new Json.Bool(false));
        if (!required.isEmpty()) {
            schema.put("allOf", new Json.Arr(required));
        }
    }

    private static Json needsKey(String name) {
        return new Json.Obj(anyOf(Stream.of(KeyStyle.values())
                .map(style -> style.spell(name))
                .distinct()
                .map(key -> Map.of("required", Json.ofStrings(List.of(key))))
                .toList()));
    }

    private static void constrain(Map<String, Json> schema, Shape type, Constraint constraint, boolean mayBePartial) {
        String counted = type == Scalar.STR ? "Length" : type instanceof Shape.Mapping ? "Properties" : "Items";
        Optional<Json> number =
                constraint.argument() instanceof BigDecimal bound ? Optional.of(new Json.Num(bound)) : Optional.empty();
        switch (constraint.kind()) {
            case MIN_SIZE ->
                number.filter(size -> !(mayBePartial && type instanceof Shape.Mapping))
                        .ifPresent(size -> schema.put("min" + counted, size));
            case MAX_SIZE -> number.ifPresent(size -> schema.put("max" + counted, size));
            case MIN -> number.ifPresent(bound -> schema.put("minimum", bound));
            case MAX -> number.ifPresent(bound -> schema.put("maximum", bound));
            case ABOVE -> number.ifPresent(bound -> schema.put("exclusiveMinimum", bound));
            case BELOW -> number.ifPresent(bound -> schema.put("exclusiveMaximum", bound));
            case NOT_BLANK -> schema.put("not", Json.parse("{\"type\": \"string\", \"pattern\": \"^\\\\s*$\"}"));
            case PATTERN -> {
                if (!ONLY_IN_JAVA.matcher(constraint.argument().toString()).find()) {
                    schema.put("pattern", Json.of("^(?:" + constraint.argument() + ")$"));
                }
            }
            case KEYS, REQUIRED, UNIT, DEFAULT -> {}
        }
    }
}
