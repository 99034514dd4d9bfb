package dev.pawl.internal.conversion;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Shapes;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.Locale;

/**
 * Turns text into the value that it spells.
 *
 * @param example a text that old code has read, whose style is kept on the way back
 */
public record Parse(Shape target, String example) implements Step {
    public Parse() {
        this(Scalar.STR, "");
    }

    @Override
    public Parse aimedAt(Shape type, Json old) {
        return new Parse(type.present(), old instanceof Json.Str text ? text.value() : "");
    }

    @Override
    public Shape resultOf(Shape leaf) {
        Step.require(leaf == Scalar.STR, this, leaf);
        return target;
    }

    @Override
    public Json forward(Shape leaf, Json value) {
        return TextForm.read(target, value.asString());
    }

    @Override
    public Json backward(Shape leaf, Json value) {
        Json canonical = Values.GENEROUS.canonical(target, value);
        String text = inOldStyle(TextForm.write(target, canonical));
        if (!TextForm.read(target, text).equals(canonical)) {
            throw new PawlException(Phrases.brief(value) + " cannot be written back as text with the same meaning.");
        }
        return Json.of(text);
    }

    /**
     * Writes a value in the style of the old text, because old code parses that text itself and may accept fewer forms
     * than Pawl.
     */
    private String inOldStyle(String text) {
        if (target.plain() == Scalar.DURATION) {
            return example.startsWith("P") ? Scalar.DURATION.parse(text).toString() : inOneUnit(text);
        } else if (target.plain() instanceof Shape.EnumOf choice
                && example.matches("[a-z][a-z0-9_-]*")
                && !choice.options().contains(example)) {
            return text.toLowerCase(Locale.ROOT).replace('_', example.contains("-") ? '-' : '_');
        }
        return text;
    }

    /** Writes a duration in a single unit, such as 90s for 1m30s. */
    private static String inOneUnit(String duration) {
        String smallest = duration.replaceFirst(".*[0-9]", "");
        return new Json.Num(new Unit(smallest)
                                .backward(Shapes.INT, Json.of(duration))
                                .asNumber())
                        .normalized()
                + smallest;
    }

    @Override
    public String toString() {
        return "parse";
    }
}
