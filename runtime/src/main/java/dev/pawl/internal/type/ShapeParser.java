package dev.pawl.internal.type;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the spelling of a type. */
final class ShapeParser {
    private static final Pattern WORD = Pattern.compile("[^\\s<>\\[\\]{}():,\"]++");
    private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"");
    private static final Pattern RANGE = Pattern.compile("([^\\]]{0,40}?)\\.\\.([^\\]]{0,40})");
    private static final String KINDS = "bool, int, int32, int[0..10], float, str, duration, instant, date, time, uri, "
            + "path, decimal, char, bigint, url, charset, locale, zone, period, uuid, regex, ip, size, "
            + "Enum[\"a\"], Flags[\"a\"], Sequence<T>, Set<T>, Mapping<T>, Optional<T> and Record{name:T}";

    private final String text;
    private int position;

    private ShapeParser(String text) {
        this.text = text;
    }

    static Shape parse(String spelling) {
        ShapeParser parser = new ShapeParser(spelling);
        Shape shape = parser.shape(0);
        parser.skipBlanks();
        if (parser.position < spelling.length()) {
            throw parser.expected("the end");
        }
        return shape;
    }

    static PawlException tooDeep() {
        return new PawlException("The type is nested deeper than the limit of " + Limits.VALUE_DEPTH + ". Flatten it.");
    }

    private Shape shape(int depth) {
        // Each level may be wrapped in an Optional, which does not count as one.
        if (depth > 2 * Limits.VALUE_DEPTH + 1) {
            throw tooDeep();
        }
        Shape shape = plain(depth);
        if (skip('(')) {
            do {
                shape = Constraints.add(shape, constraint(shape, depth));
            } while (skip(','));
            expect(')');
        }
        return shape;
    }

    private Constraint constraint(Shape type, int depth) {
        String word = match(WORD, "a constraint").group();
        for (Constraint.Kind kind : Constraint.Kind.values()) {
            if (!kind.word.equals(word)) {
                continue;
            } else if (kind.takesNumber()) {
                return Constraint.bound(kind, type, match(WORD, "a number").group());
            } else if (kind.takesText()) {
                return new Constraint(
                        kind,
                        Json.parse(match(STRING, "text in double quotes").group())
                                .asString());
            }
            return kind == Constraint.Kind.KEYS ? new Constraint(kind, shape(depth + 1)) : Constraint.of(kind);
        }
        throw fault(Phrases.quote(word) + " is not a constraint. They are "
                + Stream.of(Constraint.Kind.values()).map(kind -> kind.word).collect(joining(", ")));
    }

    private Shape plain(int depth) {
        String word = match(WORD, "a type").group();
        return switch (word) {
            case "bool" -> Shapes.BOOL;
            case "int32" -> Shapes.INT32;
            case "int", "float" -> number(word.equals("int") ? Shapes.INT : Shapes.FLOAT);
            case "Enum" -> options();
            case "Flags" -> new Shape.SetOf(options());
            case "Sequence" -> new Shape.Sequence(member(depth));
            case "Set" -> new Shape.SetOf(member(depth));
            case "Mapping" -> new Shape.Mapping(member(depth));
            case "Optional" -> new Shape.OptionalOf(member(depth));
            case "Record" -> components(depth);
            default -> scalar(word);
        };
    }

    private Shape scalar(String word) {
        for (Scalar scalar : Scalar.values()) {
            if (scalar.toString().equals(word)) {
                return scalar;
            }
        }
        throw fault(Phrases.quote(word) + " is unknown. The types are " + KINDS);
    }

    private Shape number(Shape unbounded) {
        if (!skip('[')) {
            return unbounded;
        }
        Matcher range = match(RANGE, "a range such as 0..10");
        String min = range.group(1).strip();
        String max = range.group(2).strip();
        expect(']');
        try {
            if (unbounded instanceof Shape.IntRange) {
                return new Shape.IntRange(
                        min.isEmpty() ? Long.MIN_VALUE : Long.parseLong(min),
                        max.isEmpty() ? Long.MAX_VALUE : Long.parseLong(max));
            }
            return new Shape.FloatRange(
                    min.isEmpty() ? -Double.MAX_VALUE : new BigDecimal(min).doubleValue(),
                    max.isEmpty() ? Double.MAX_VALUE : new BigDecimal(max).doubleValue());
        } catch (NumberFormatException e) {
            throw fault("a bound is not a value of " + unbounded);
        }
    }

    private Shape options() {
        expect('[');
        SortedSet<String> options = new TreeSet<>();
        do {
            String option = match(STRING, "an option in double quotes").group();
            if (!options.add(Json.parse(option).asString())) {
                throw fault("the option " + Phrases.brief(option) + " appears twice");
            }
        } while (skip(','));
        expect(']');
        return new Shape.EnumOf(options);
    }

    private Shape member(int depth) {
        expect('<');
        Shape member = shape(depth + 1);
        expect('>');
        return member;
    }

    private Shape components(int depth) {
        expect('{');
        SortedMap<String, Shape> components = new TreeMap<>();
        if (!skip('}')) {
            do {
                String name = match(WORD, "a component's name").group();
                expect(':');
                if (components.put(name, shape(depth + 1)) != null) {
                    throw fault("the component " + Phrases.quote(name) + " appears twice");
                }
            } while (skip(','));
            expect('}');
        }
        return new Shape.RecordOf(components);
    }

    private Matcher match(Pattern pattern, String what) {
        skipBlanks();
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            throw expected(what);
        }
        position = matcher.end();
        return matcher;
    }

    private boolean skip(char c) {
        skipBlanks();
        boolean found = position < text.length() && text.charAt(position) == c;
        position += found ? 1 : 0;
        return found;
    }

    private void expect(char c) {
        if (!skip(c)) {
            throw expected("'" + c + "'");
        }
    }

    private void skipBlanks() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private PawlException expected(String what) {
        return fault(what + " was expected at character " + (position + 1));
    }

    private PawlException fault(String cause) {
        return new PawlException(Phrases.quote(text) + " is not a type: " + cause + ".");
    }
}
