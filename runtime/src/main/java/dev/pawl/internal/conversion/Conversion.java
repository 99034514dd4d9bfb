package dev.pawl.internal.conversion;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Shape;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The steps that take values over one major version, in order. {@code toString()} is its spelling. */
public record Conversion(List<Step> steps) {
    private static final Pattern SCALE = Pattern.compile("(?:times ([0-9]{1,18}))? ?(?:dividedBy ([0-9]{1,18}))?");
    private static final Pattern PAIR = Pattern.compile("\\s*([^\\s=]+)\\s*=\\s*([^\\s=]+)\\s*");

    /** Reads steps that are parted by semicolons. */
    public static Conversion parse(String spelling) {
        return new Conversion(Stream.of(spelling.split(";", -1))
                .map(step -> step(step.strip()))
                .toList());
    }

    private static Step step(String text) {
        Matcher scale = SCALE.matcher(text);
        if (!text.isEmpty() && scale.matches()) {
            return new Step.Scale(
                    Long.parseLong(requireNonNullElse(scale.group(1), "1")),
                    Long.parseLong(requireNonNullElse(scale.group(2), "1")));
        } else if (text.startsWith("unit ")) {
            return new Step.Unit(text.substring("unit ".length()).strip());
        } else if (text.startsWith("rename ")) {
            NavigableMap<String, String> names = new TreeMap<>();
            for (String each : text.substring("rename ".length()).split(",", -1)) {
                Matcher pair = PAIR.matcher(each);
                if (!pair.matches()
                        || pair.group(1).equals(pair.group(2))
                        || names.put(pair.group(1), pair.group(2)) != null) {
                    throw new PawlException("The rename " + Phrases.quote(each)
                            + " is malformed. Write OLD=NEW, and each old name once.");
                }
            }
            return new Step.Rename(names);
        }
        return switch (text) {
            case "negate" -> new Step.Negate();
            case "wrap" -> new Step.Wrap();
            default ->
                throw new PawlException(
                        Phrases.quote(text)
                                + " is no step of a conversion. Write one such as times 1000, dividedBy 60, unit s, negate, rename FAST=EXPRESS or wrap.");
        };
    }

    public Conversion followedBy(Conversion other) {
        return new Conversion(
                Stream.concat(steps.stream(), other.steps.stream()).toList());
    }

    /** The type of the results, as wide as they may be; throws if a step does not apply. */
    public Shape resultOf(Shape from) {
        return typesFrom(from).get(steps.size());
    }

    /** The value after the steps, not yet held against a type. */
    public Json forward(Shape from, Json value) {
        List<Shape> types = typesFrom(from);
        Json current = value;
        for (int i = 0; i < steps.size(); i++) {
            current = Leaves.map(steps.get(i), types.get(i), current, steps.get(i)::forward);
        }
        return current;
    }

    /** The value before the steps, not yet held against {@code from}. */
    public Json backward(Shape from, Json value) {
        List<Shape> types = typesFrom(from);
        Json current = value;
        for (int i = steps.size() - 1; i >= 0; i--) {
            current = Leaves.map(steps.get(i), types.get(i), current, steps.get(i)::backward);
        }
        return current;
    }

    /** Whether a bare number from before stands for a duration or a size after. */
    public boolean givesUnit() {
        return steps.stream().anyMatch(Step.Unit.class::isInstance);
    }

    /** Whether a text from before may still be read after, as another value. Only a new name tells the two apart. */
    public boolean changesWhatTextMeans(Shape from, Shape into) {
        List<Shape> types = typesFrom(from);
        return !givesUnit()
                && IntStream.range(0, steps.size())
                        .anyMatch(i -> steps.get(i).changesWhatTextMeans(Leaves.of(steps.get(i), types.get(i)))
                                || (steps.get(i) instanceof Step.Rename rename
                                        && rename.hasOldNameIn(Leaves.of(rename, into))));
    }

    /** Whether the steps cancel out, as they do when a change of unit or sense is reverted. */
    public boolean undoesItself() {
        BigInteger times = BigInteger.ONE;
        BigInteger dividedBy = BigInteger.ONE;
        boolean negated = false;
        for (Step step : steps) {
            if (step instanceof Step.Scale scale) {
                times = times.multiply(BigInteger.valueOf(scale.times()));
                dividedBy = dividedBy.multiply(BigInteger.valueOf(scale.dividedBy()));
            } else if (step instanceof Step.Negate) {
                negated = !negated;
            } else {
                return false;
            }
        }
        return times.equals(dividedBy) && !negated;
    }

    private List<Shape> typesFrom(Shape from) {
        List<Shape> types = new ArrayList<>(List.of(from));
        steps.forEach(step -> types.add(Leaves.resultOf(step, types.get(types.size() - 1))));
        return types;
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::toString).collect(joining("; "));
    }
}
