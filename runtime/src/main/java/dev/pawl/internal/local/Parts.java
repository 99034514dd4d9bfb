package dev.pawl.internal.local;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.rules.Eras;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds one setting's value from the keys that give it, whole or in parts, as Spring would. */
public final class Parts {
    private record Part(Key path, String key, String text, KeySource.Form form) {
        Part after(int length) {
            return new Part(path.after(length), key, text, form);
        }
    }

    private static final Pattern BARE_NUMBER = Pattern.compile("(?<![\\w.])[1-9][0-9]*+(?![\\w.]|\\s+\\p{L}|\"\\s*:)");

    private final List<Part> parts = new ArrayList<>();
    private final boolean textIsLiteral;

    /** If {@code textIsLiteral}, optional text is taken as it stands, as any other text is: {@code null} and quotes too. */
    public Parts(boolean textIsLiteral) {
        this.textIsLiteral = textIsLiteral;
    }

    public void add(KeyIndex.Match match, String key, String text) {
        add(match, key, text, KeySource.Form.TEXT);
    }

    void add(KeyIndex.Match match, String key, String text, KeySource.Form form) {
        parts.add(new Part(match.rest(), key, text, form));
    }

    List<String> keys() {
        return parts.stream().map(Part::key).toList();
    }

    boolean areKnown() {
        return parts.stream().noneMatch(part -> part.form() == KeySource.Form.UNKNOWN);
    }

    /** Whether one key gives the whole value, and not as a JSON array. */
    boolean isPlainText() {
        return isWhole() && !parts.get(0).text().startsWith("[");
    }

    /** Whether one key gives the whole value. */
    public boolean isWhole() {
        return parts.size() == 1 && parts.get(0).path().isEmpty();
    }

    /** Whether some text has a number other than 0 with no unit after it. */
    boolean hasBareNumber() {
        return parts.stream().anyMatch(part -> BARE_NUMBER.matcher(part.text()).find());
    }

    /** The value, in the order of its keys. A list replaces that of the default, while a map or record keeps what no key names. */
    public Json build(Shape type, Supplier<Json> defaultValue) {
        return Values.GENEROUS_IN_ORDER.canonical(
                type, build(type, isWhole() ? Json.Null.INSTANCE : defaultValue.get(), parts));
    }

    /** Whether a value of this type can have a part at that path, going by its first step. */
    static boolean canHave(Shape type, Key path) {
        Shape content = contentOf(type);
        return path.isEmpty()
                || content instanceof Shape.Mapping
                || (itemOf(content) != null && path.hasIndexAt(0))
                || (content instanceof Shape.RecordOf struct
                        && componentAt(struct, path).isPresent());
    }

    private Json build(Shape type, Json base, List<Part> parts) {
        Optional<Part> whole =
                parts.stream().filter(part -> part.path().isEmpty()).findFirst();
        if (whole.isPresent() && parts.size() > 1) {
            throw new PawlException("The value is given twice, by "
                    + parts.get(0).key() + " and " + parts.get(1).key() + ". Keep one.");
        } else if (whole.isPresent()) {
            return whole.get().form() == KeySource.Form.NULL
                    ? readNothing(type)
                    : read(type, whole.get().text());
        }
        Shape content = contentOf(type);
        Map<String, List<Part>> members = new LinkedHashMap<>();
        for (Part part : parts) {
            if (!canHave(type, part.path())) {
                throw new PawlException(part.key() + " names a part that " + Phrases.brief(type) + " does not have.");
            }
            Map.Entry<String, Integer> step = firstStep(content, part.path());
            // Normalize the key, so that another spelling of an enum constant replaces the default's entry.
            String member = Constraints.find(type, Constraint.Kind.KEYS).orElse(null) instanceof Shape keys
                    ? TextForm.write(keys, TextForm.read(keys, step.getKey()))
                    : step.getKey();
            members.computeIfAbsent(member, name -> new ArrayList<>()).add(part.after(step.getValue()));
        }
        Shape item = itemOf(content);
        return item != null ? list(item, members) : object(content, base, members);
    }

    private Json readNothing(Shape type) {
        return type instanceof Shape.OptionalOf
                ? Json.Null.INSTANCE
                : Eras.attempt(() -> Values.GENEROUS.canonical(type, read(type, "")))
                        .orElseThrow(() -> new PawlException("The key has no value. Give it one, or remove it."));
    }

    /** Reads the text of one key. An empty text gives an empty string or collection. */
    private Json read(Shape type, String text) {
        Shape content = contentOf(type);
        boolean canBeEmpty = content == Scalar.STR || itemOf(content) != null || content instanceof Shape.Mapping;
        boolean isPresent = (text.isEmpty() && canBeEmpty) || (textIsLiteral && content == Scalar.STR);
        return TextForm.readInOrder(isPresent ? type.present() : type, text);
    }

    /** The index, key or component that a path starts with, and the words that it takes. */
    private static Map.Entry<String, Integer> firstStep(Shape container, Key path) {
        if (container instanceof Shape.RecordOf struct) {
            String component = componentAt(struct, path).orElseThrow();
            return Map.entry(component, path.lengthOf(component));
        } else if (!(container instanceof Shape.Mapping)) {
            return Map.entry(Integer.toString(Integer.parseInt(path.words().get(0))), 1);
        }
        // The dots belong to the key, unless what follows them can be a part of the value.
        Shape value = contentOf(((Shape.Mapping) container).value());
        int length = 1;
        if (!(value instanceof Shape.Mapping || value instanceof Shape.RecordOf)) {
            while (length < path.words().size() && !canHave(value, path.after(length))) {
                length++;
            }
        }
        return Map.entry(String.join(".", path.words().subList(0, length)), length);
    }

    private Json list(Shape item, Map<String, List<Part>> members) {
        List<Json> items = new ArrayList<>();
        for (int index = 0; index < members.size(); index++) {
            List<Part> parts = members.get(Integer.toString(index));
            if (parts == null) {
                throw new PawlException("The item [" + index + "] is missing. Number the items from 0, without gaps.");
            }
            items.add(build(item, Json.Null.INSTANCE, parts));
        }
        return new Json.Arr(items);
    }

    private Json object(Shape type, Json base, Map<String, List<Part>> members) {
        Map<String, Json> all = new LinkedHashMap<>(base instanceof Json.Obj object ? object.members() : Map.of());

        members.forEach((text, parts) -> {
            Shape member = type instanceof Shape.Mapping mapping
                    ? mapping.value()
                    : requireNonNull(((Shape.RecordOf) type).components().get(text));
            all.put(text, build(member, all.getOrDefault(text, Json.Null.INSTANCE), parts));
        });
        return new Json.Obj(all);
    }

    private static Optional<String> componentAt(Shape.RecordOf struct, Key path) {
        return struct.components().keySet().stream()
                .filter(name -> path.lengthOf(name) > 0)
                .max(Comparator.<String>comparingInt(path::lengthOf)
                        .thenComparing(name -> name.equals(path.words().get(0))));
    }

    private static Shape contentOf(Shape type) {
        return type.present().plain();
    }

    private static @Nullable Shape itemOf(Shape type) {
        return type instanceof Shape.Mapping ? null : type.member();
    }
}
