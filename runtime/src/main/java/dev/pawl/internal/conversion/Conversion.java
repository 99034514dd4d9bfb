package dev.pawl.internal.conversion;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Shape;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The steps that take values over one major version, in order. {@code toString()} spells the steps.
 *
 * @param guarded whether it refuses the values that its steps mostly get wrong. That is no part of what it means.
 */
public record Conversion(List<Step> steps, boolean guarded) {
    private static final String GUARDED = "guarded";

    /** The pattern of a JSON string. */
    static final String QUOTED = "\"(?:[^\"\\\\]++|\\\\.)*+\"";

    private static final String SIDE = "(?:" + QUOTED + "|[^\\s,;=\"]*+)";
    private static final Pattern ENTRY = Pattern.compile(SIDE + "\\s*+=\\s*+" + SIDE);
    private static final Pattern TABLE = Pattern.compile(
            "(?s)values\\s++(" + ENTRY + "(?:\\s*+,\\s*+" + ENTRY + ")*+)(?:\\s++else\\s++(?!values)(.*+))?");
    private static final Pattern STEP = Pattern.compile("(?:^|\\G;)((?:" + QUOTED + "|[^;])*+)");
    private static final Pattern SCALE = Pattern.compile("(?:times ([0-9]{1,18}))? ?(?:dividedBy ([0-9]{1,18}))?");
    private static final Pattern PAIR = Pattern.compile("\\s*([^\\s=]+)\\s*=\\s*([^\\s=]+)\\s*");

    public Conversion(List<Step> steps) {
        this(steps, false);
    }

    /** Reads {@link #spelling}: steps with semicolons between them, and perhaps the word {@code guarded} after the last. */
    public static Conversion parse(String spelling) {
        List<String> words = STEP.matcher(spelling)
                .results()
                .map(step -> step.group(1).strip())
                .toList();
        boolean guarded = words.size() > 1 && words.get(words.size() - 1).equals(GUARDED);
        Conversion parsed = new Conversion(
                words.stream()
                        .limit(words.size() - (guarded ? 1 : 0))
                        .map(Conversion::step)
                        .toList(),
                guarded);
        // A single quote character in a name would be misread later, when the stored form adds quotes of its own.
        if (spelling.indexOf('"') >= 0
                && STEP.matcher(parsed.spelling()).results().count() != words.size()) {
            throw new PawlException(
                    "The conversion " + Phrases.quote(spelling) + " has a quote that is not closed. Remove it.");
        }
        return parsed;
    }

    public String spelling() {
        return guarded ? this + "; " + GUARDED : toString();
    }

    /** Returns this conversion with or without a guard. It gets none if no step needs one. */
    public Conversion withGuard(boolean on) {
        return new Conversion(
                steps, on && unlistedSteps().anyMatch(step -> step.scales() || step instanceof Step.Wrap));
    }

    /** Whether both are absent, or have the same steps. */
    public static boolean sameSteps(@Nullable Conversion a, @Nullable Conversion b) {
        return Objects.equals(a == null ? null : a.steps, b == null ? null : b.steps);
    }

    private static Step step(String text) {
        Matcher scale = SCALE.matcher(text);
        Matcher table = TABLE.matcher(text);
        if (table.matches()) {
            String others = table.group(2);
            return new ValueTable(
                    ENTRY.matcher(table.group(1))
                            .results()
                            .map(entry -> ValueTable.Entry.parse(entry.group()))
                            .toList(),
                    others == null ? null : others.equals("times 1") ? Step.Scale.KEEP : step(others));
        } else if (text.startsWith("split ")) {
            return new Split(unquoted(text.substring("split ".length()).strip()));
        } else if (!text.isEmpty() && scale.matches()) {
            return Step.Scale.of(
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
            case "parse" -> new Parse();
            default ->
                throw new PawlException(
                        Phrases.quote(text)
                                + " is not a step of a conversion. Write one such as times 1000, dividedBy 60, unit s, negate, rename FAST=EXPRESS, wrap, split \",\", parse or values true=ON,false=OFF.");
        };
    }

    static String unquoted(String text) {
        return text.matches(QUOTED) ? Json.parse(text).asString() : text;
    }

    public Conversion followedBy(Conversion other) {
        return new Conversion(
                Stream.concat(steps.stream(), other.steps.stream()).toList(), guarded || other.guarded);
    }

    /**
     * This conversion between two types; throws if a step does not apply.
     *
     * @param example a value from before, such as the default, whose style text keeps on its way back
     */
    public Converter between(Shape from, Shape into, Json example) {
        return new Converter(this, from, into, example);
    }

    public Converter between(Shape from, Shape into) {
        return between(from, into, Json.Null.INSTANCE);
    }

    /** Whether a bare number from before stands for a duration or a size after. */
    public boolean givesUnit() {
        return unlistedSteps().anyMatch(Step.Unit.class::isInstance);
    }

    /** The delimiter at which it splits text, if it does. */
    public Optional<String> delimiter() {
        return unlistedSteps()
                .filter(Split.class::isInstance)
                .map(step -> ((Split) step).delimiter())
                .findFirst();
    }

    /** The steps that apply to the values which no {@code ValueTable} lists. */
    public Stream<Step> unlistedSteps() {
        return steps.stream()
                .flatMap(
                        step -> step instanceof ValueTable table ? Stream.ofNullable(table.others()) : Stream.of(step));
    }

    /** Whether release 1.1 can read its spelling. */
    public boolean isKnownToRelease11() {
        return steps.stream()
                .noneMatch(step -> step instanceof ValueTable || step instanceof Split || step instanceof Parse);
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::toString).collect(joining("; "));
    }
}
