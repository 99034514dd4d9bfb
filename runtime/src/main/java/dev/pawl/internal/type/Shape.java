package dev.pawl.internal.type;

import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.json.Json;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A setting's type, apart from the Java class that holds its values. {@code toString()} is its spelling. */
public sealed interface Shape
        permits Shape.Bool,
                Shape.IntRange,
                Shape.FloatRange,
                Shape.EnumOf,
                Shape.Sequence,
                Shape.SetOf,
                Shape.Mapping,
                Shape.OptionalOf,
                Shape.RecordOf,
                Shape.Refined,
                Scalar {

    static Shape parse(String spelling) {
        // Most settings have one of these types, and this spares a start from loading the parser.
        return switch (spelling) {
            case "bool" -> Shapes.BOOL;
            case "int" -> Shapes.INT;
            case "int32" -> Shapes.INT32;
            case "str" -> Scalar.STR;
            case "duration" -> Scalar.DURATION;
            default -> ShapeParser.parse(spelling);
        };
    }

    record Bool() implements Shape {
        @Override
        public String toString() {
            return "bool";
        }
    }

    record IntRange(long min, long max) implements Shape {
        public IntRange {
            checkRange(min <= max, min, max);
        }

        // A record's own methods are linked at their first call, which would be during a cold start.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof IntRange range && min == range.min && max == range.max;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(31 * min + max);
        }

        @Override
        public String toString() {
            if (min == Integer.MIN_VALUE && max == Integer.MAX_VALUE) {
                return "int32";
            }
            return "int" + range(min == Long.MIN_VALUE ? "" : min, max == Long.MAX_VALUE ? "" : max);
        }
    }

    record FloatRange(double min, double max) implements Shape {
        public FloatRange {
            checkRange(min <= max, min, max);
            // Adding zero turns -0.0 into 0.0, so that equal ranges are equal records.
            min = Math.max(min, -Double.MAX_VALUE) + 0.0;
            max = Math.min(max, Double.MAX_VALUE) + 0.0;
        }

        @Override
        public String toString() {
            return "float"
                    + range(min == -Double.MAX_VALUE ? "" : Json.of(min), max == Double.MAX_VALUE ? "" : Json.of(max));
        }
    }

    record EnumOf(SortedSet<String> options) implements Shape {
        public EnumOf {
            if (options.isEmpty()) {
                throw new PawlException("An enum needs at least one option.");
            }
        }

        @Override
        public String toString() {
            return "Enum" + Json.ofStrings(options);
        }
    }

    record Sequence(Shape item) implements Shape {
        public Sequence {
            checkDepth(item);
        }

        @Override
        public String toString() {
            return "Sequence<" + item + ">";
        }
    }

    /** A set; one of an enum is spelt {@code Flags}. */
    record SetOf(Shape item) implements Shape {
        public SetOf {
            checkDepth(item);
        }

        @Override
        public String toString() {
            return item instanceof EnumOf choice ? "Flags" + Json.ofStrings(choice.options()) : "Set<" + item + ">";
        }
    }

    record Mapping(Shape value) implements Shape {
        public Mapping {
            checkDepth(value);
        }

        @Override
        public String toString() {
            return "Mapping<" + value + ">";
        }
    }

    record OptionalOf(Shape value) implements Shape {
        public OptionalOf {
            if (value instanceof OptionalOf) {
                throw new PawlException("An Optional of an Optional has two empty values. Use a single Optional.");
            }
        }

        @Override
        public String toString() {
            return "Optional<" + value + ">";
        }
    }

    record RecordOf(SortedMap<String, Shape> components) implements Shape {
        public RecordOf {
            components.forEach((name, component) -> {
                Names.check("component name", name);
                checkDepth(component);
            });
        }

        @Override
        public String toString() {
            StringJoiner spelling = new StringJoiner(",", "Record{", "}");
            components.forEach((name, component) -> spelling.add(name + ":" + component));
            return spelling.toString();
        }
    }

    /** A type with constraints, as {@link Constraints#add} makes it. Its base is never refined, nor an Optional. */
    record Refined(Shape plain, List<Constraint> constraints) implements Shape {
        @Override
        public String toString() {
            return plain + constraints.stream().map(Constraint::toString).collect(joining(",", "(", ")"));
        }
    }

    /** This type without its own constraints. Its members keep theirs. */
    default Shape plain() {
        return this;
    }

    /** This type without an Optional around it. */
    default Shape present() {
        return this instanceof OptionalOf maybe ? maybe.value() : this;
    }

    /** The type inside an Optional or a collection; null for any other type. */
    default @Nullable Shape member() {
        Shape plain = plain();
        return plain instanceof OptionalOf maybe
                ? maybe.value()
                : plain instanceof Mapping mapping
                        ? mapping.value()
                        : plain instanceof Sequence list ? list.item() : plain instanceof SetOf set ? set.item() : null;
    }

    default List<Constraint> constraints() {
        return List.of();
    }

    /** This type without any constraint, and with each type in it that has no members replaced by what {@code leaf} makes of it. */
    default Shape mapLeaves(UnaryOperator<Shape> leaf) {
        return mapMembers(member -> member.mapLeaves(leaf), leaf);
    }

    private Shape mapMembers(UnaryOperator<Shape> member, UnaryOperator<Shape> leaf) {
        if (plain() instanceof Sequence sequence) {
            return new Sequence(member.apply(sequence.item()));
        } else if (plain() instanceof SetOf set) {
            return new SetOf(member.apply(set.item()));
        } else if (plain() instanceof Mapping mapping) {
            return new Mapping(member.apply(mapping.value()));
        } else if (plain() instanceof OptionalOf maybe) {
            return new OptionalOf(member.apply(maybe.value()));
        } else if (plain() instanceof RecordOf struct) {
            SortedMap<String, Shape> components = new TreeMap<>(struct.components());
            components.replaceAll((name, component) -> member.apply(component));
            return new RecordOf(components);
        }
        return leaf.apply(plain());
    }

    /** The nearest type that the stored formats know. It accepts every value of this one. */
    default Shape stored() {
        boolean isRecord = plain() instanceof RecordOf;
        return mapMembers(
                member -> isRecord && Constraints.mayBeLeftOut(member) && !(member instanceof OptionalOf)
                        ? new OptionalOf(member.stored())
                        : member.stored(),
                leaf -> leaf instanceof Scalar scalar ? scalar.stored() : leaf);
    }

    /** How many arrays and objects a value of this type can be nested in. */
    private int depth() {
        Shape member = member();
        if (plain() instanceof RecordOf struct) {
            return 1
                    + struct.components().values().stream()
                            .mapToInt(Shape::depth)
                            .max()
                            .orElse(0);
        }
        return member == null ? 0 : member.depth() + (this instanceof OptionalOf ? 0 : 1);
    }

    private static void checkDepth(Shape member) {
        if (member.depth() >= Limits.VALUE_DEPTH) {
            throw ShapeParser.tooDeep();
        }
    }

    private static void checkRange(boolean ordered, Object min, Object max) {
        if (!ordered) {
            throw new PawlException("The range " + min + ".." + max + " is empty. Make min no greater than max.");
        }
    }

    private static String range(Object min, Object max) {
        String range = "[" + min + ".." + max + "]";
        return range.equals("[..]") ? "" : range;
    }
}
