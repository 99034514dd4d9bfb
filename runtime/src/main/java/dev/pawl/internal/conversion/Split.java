package dev.pawl.internal.conversion;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Turns delimited text into a list, which also serves as a set. A blank as the delimiter stands for any run of blanks. */
public record Split(String delimiter, Parse items) implements Step {
    public Split {
        if (delimiter.isEmpty()) {
            throw new PawlException("split needs a delimiter, such as a comma.");
        }
    }

    public Split(String delimiter) {
        this(delimiter, new Parse());
    }

    @Override
    public Split aimedAt(Shape target, Json example) {
        Json first = example instanceof Json.Str text ? Json.of(partsOf(text.value())[0].strip()) : example;
        return new Split(delimiter, items.aimedAt(Leaves.inside(target, 1), first));
    }

    @Override
    public Shape resultOf(Shape leaf) {
        Step.require(leaf == Scalar.STR, this, leaf);
        return new Shape.Sequence(items.target());
    }

    @Override
    public Json forward(Shape leaf, Json value) {
        List<Json> list = new ArrayList<>();
        for (String part : Characters.trim(value.asString()).isEmpty() ? new String[0] : partsOf(value.asString())) {
            String item = Characters.trim(part);
            if (item.isEmpty()) {
                throw new PawlException(Phrases.brief(value) + " has an empty item. Remove the extra delimiter.");
            }
            list.add(items.forward(leaf, Json.of(item)));
        }
        return new Json.Arr(list);
    }

    private String[] partsOf(String text) {
        return delimiter.equals(" ")
                ? Characters.trim(text).split("\\s+", -1)
                : text.split(Pattern.quote(delimiter), -1);
    }

    @Override
    public Json backward(Shape leaf, Json value) {
        List<String> texts = value.asArray().stream()
                .map(item -> items.backward(leaf, item).asString())
                .toList();
        Json joined = Json.of(String.join(delimiter, texts));
        if (!new Split(delimiter).forward(leaf, joined).asStrings().equals(texts)) {
            throw new PawlException(Phrases.brief(value) + " would not be the same items once it is joined.");
        }
        return joined;
    }

    @Override
    public boolean makesList() {
        return true;
    }

    @Override
    public String toString() {
        return "split " + (delimiter.equals(",") ? delimiter : Json.of(delimiter));
    }
}
