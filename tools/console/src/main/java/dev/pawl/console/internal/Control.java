package dev.pawl.console.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.Internals;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import dev.pawl.input.Visible;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.type.Constraint;
import dev.pawl.internal.type.Constraints;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a form in which one value is given. That of a record, a map or a list of records has further controls in it.
 *
 * @param path ends the name of each of its fields; empty for the whole value
 * @param key of the map's entry that it is the value of, if it is one
 * @param entries what is typed or chosen
 * @param unset whether "no value" is ticked
 */
record Control(
        String path,
        String label,
        @Nullable String key,
        Shape type,
        Kind kind,
        List<String> entries,
        boolean unset,
        List<Control> parts) {
    enum Kind {
        CHOICE,
        CHOICES,
        DATE,
        LINE,
        TEXT,
        LINES,
        RECORD,
        ROWS,
        /** A value that no other control can give back unchanged. */
        JSON
    }

    /** Servers limit how many fields a form may have. */
    private static final int MOST_ROWS = 60;

    static final int BLANK_ROWS = 2;

    /** The control that can show this value, and give it back unchanged. It is empty for null. */
    static Control of(SettingType<?> settingType, @Nullable String text) {
        Shape type = Internals.shapeOf(settingType);
        return of("", "Value", null, type, text == null ? null : TextForm.read(type, text));
    }

    private static Control of(String path, String label, @Nullable String key, Shape type, @Nullable Json given) {
        boolean unset = given instanceof Json.Null;
        Json value = unset ? null : given;
        Shape plain = type.present().plain();
        Kind kind = kindOf(plain, value);
        List<Control> parts = new ArrayList<>();
        if (plain instanceof Shape.RecordOf record) {
            record.components()
                    .forEach((name, component) -> parts.add(of(
                            path + "." + parts.size(),
                            name,
                            null,
                            component,
                            value != null
                                    ? value.find(name).orElse(Json.Null.INSTANCE)
                                    : component instanceof Shape.OptionalOf ? Json.Null.INSTANCE : null)));
        } else if (kind == Kind.ROWS && value instanceof Json.Obj map) {
            map.members().forEach((name, member) -> parts.add(row(path, parts.size(), name, plain, member)));
        } else if (kind == Kind.ROWS && value != null) {
            value.asArray().forEach(item -> parts.add(row(path, parts.size(), "", plain, item)));
        }
        List<String> entries = value == null
                ? List.of()
                : switch (kind) {
                    case CHOICES -> value.asStrings();
                    case LINES ->
                        List.of(value.asArray().stream().map(Control::plainText).collect(joining("\n")));
                    case JSON -> List.of(value.toString());
                    case RECORD, ROWS -> List.of();
                    default -> List.of(plainText(value));
                };
        Control control = new Control(path, label, key, type, kind, entries, unset, parts).withBlankRows(BLANK_ROWS);
        return (value == null || control.givesBack(value))
                ? control
                : new Control(path, label, key, type, Kind.JSON, List.of(value.toString()), false, List.of());
    }

    /** Fields cannot tell an item that is blank from a row that is spare, for one. */
    private boolean givesBack(Json value) {
        try {
            return TextForm.read(type, text()).equals(TextForm.read(type, TextForm.write(type, value)));
        } catch (PawlException e) {
            return false;
        }
    }

    private static Control row(String path, int index, String key, Shape container, @Nullable Json value) {
        boolean isMap = container instanceof Shape.Mapping;
        return of(
                path + "." + index,
                isMap ? "Value" : "Item " + (index + 1),
                isMap ? key : null,
                requireNonNull(container.member()),
                value);
    }

    private static Kind kindOf(Shape plain, @Nullable Json value) {
        Shape member =
                plain.member() == null ? null : requireNonNull(plain.member()).plain();
        if (plain instanceof Shape.RecordOf) {
            return Kind.RECORD;
        } else if (plain instanceof Shape.Mapping) {
            return (value == null
                            || (value.asObject().size() <= MOST_ROWS
                                    && value.asObject().keySet().stream().allMatch(Control::isTypable)))
                    ? Kind.ROWS
                    : Kind.JSON;
        } else if (member instanceof Shape.EnumOf && plain instanceof Shape.SetOf) {
            return Kind.CHOICES;
        } else if (member instanceof Shape.RecordOf) {
            return (value == null || value.asArray().size() <= MOST_ROWS) ? Kind.ROWS : Kind.JSON;
        } else if (member != null) {
            boolean isPlain = member.member() == null
                    && (value == null
                            || value.asArray().stream()
                                    .map(Control::plainText)
                                    .allMatch(item -> isTypable(item) && !item.matches("[\\[\"'].*")));
            return isPlain ? Kind.LINES : Kind.JSON;
        } else if (plain instanceof Shape.Bool || plain instanceof Shape.EnumOf) {
            return Kind.CHOICE;
        }
        String text = value == null ? "" : plainText(value);
        if ((value != null && text.isBlank() && plain != Scalar.STR)
                || text.chars().anyMatch(c -> Character.isISOControl(c) && c != '\n' && c != '\t')) {
            return Kind.JSON;
        }
        return (plain == Scalar.DATE && text.length() <= "2030-01-31".length())
                ? Kind.DATE
                : (text.length() > 80 || text.contains("\n")) ? Kind.TEXT : Kind.LINE;
    }

    private static boolean isTypable(String text) {
        return !text.isEmpty()
                && Words.trimmed(text).equals(text)
                && text.chars().noneMatch(Character::isISOControl);
    }

    private static String plainText(Json value) {
        return value instanceof Json.Str text ? text.value() : value.toString();
    }

    /** As it has been sent, be the value right or wrong. */
    static Control sent(SettingType<?> type, Request request) {
        return sent("", "Value", null, Internals.shapeOf(type), request);
    }

    private static Control sent(String path, String label, @Nullable String key, Shape type, Request request) {
        Shape plain = type.present().plain();
        Kind kind = Stream.of(Kind.values())
                .filter(each -> each.name().equals(request.text("control" + path)))
                .filter(each -> each == Kind.JSON
                        || each == kindOf(plain, null)
                        || (each.compareTo(Kind.TEXT) <= 0
                                && plain.member() == null
                                && !(plain instanceof Shape.RecordOf)))
                .findFirst()
                .orElseThrow(() -> new PawlException("The form is incomplete. Go back, and reload the page."));
        List<Control> parts = new ArrayList<>();
        if (kind == Kind.RECORD) {
            ((Shape.RecordOf) plain)
                    .components()
                    .forEach((name, component) ->
                            parts.add(sent(path + "." + parts.size(), name, null, component, request)));
        }
        for (int index = 0; kind == Kind.ROWS && request.has("control" + path + "." + index); index++) {
            Control blank = row(path, index, "", plain, null);
            Control row = sent(
                    blank.path,
                    blank.label,
                    blank.key == null ? null : Words.trimmed(request.text("key" + blank.path)),
                    blank.type,
                    request);
            parts.add(request.has("drop" + blank.path) ? blank : row);
        }
        List<String> entries =
                kind == Kind.CHOICES ? request.all("value" + path) : List.of(request.text("value" + path));
        Control control = new Control(path, label, key, type, kind, entries, false, parts)
                .withBlankRows(request.text("more").equals("rows" + path) ? 3 * BLANK_ROWS : 0);
        // Whoever fills an empty form means that value, whether or not they have noticed the tick.
        boolean unset = request.has("unset" + path) && (!request.has("wasEmpty" + path) || control.isBlank());
        return new Control(path, label, key, type, kind, entries, unset, control.parts);
    }

    private Control withBlankRows(int count) {
        List<Control> all = new ArrayList<>(parts);
        for (int i = 0; i < count && kind == Kind.ROWS; i++) {
            all.add(row(path, all.size(), "", type.present().plain(), null));
        }
        return new Control(path, label, key, type, kind, entries, unset, all);
    }

    /** Whether nothing is typed or chosen in it. */
    boolean isBlank() {
        return entries.stream().allMatch(String::isEmpty) && parts.stream().allMatch(Control::isUnusedRow);
    }

    boolean isUnusedRow() {
        return isBlank() && (key == null || key.isEmpty());
    }

    boolean isOptional() {
        return type instanceof Shape.OptionalOf;
    }

    String typed() {
        return entries.isEmpty() ? "" : entries.get(0);
    }

    List<String> options() {
        Shape plain = type.present().plain();
        Shape choice = kind == Kind.CHOICES ? requireNonNull(plain.member()).plain() : plain;
        return choice instanceof Shape.EnumOf known ? List.copyOf(known.options()) : List.of("true", "false");
    }

    /** Empty where the control speaks for itself. */
    String hint() {
        return switch (kind) {
            case JSON -> "Write it as JSON, with text in double quotes.";
            case LINES ->
                "One item on each line, each "
                        + TypeWords.hint(requireNonNull(type.present().member())) + ".";
            case CHOICES -> "Tick all that apply.";
            case DATE, LINE, TEXT -> "Give " + TypeWords.hint(type) + ".";
            default -> "";
        };
    }

    /** The text for the setting's type to read. */
    String text() {
        return TextForm.write(type, value());
    }

    private Json value() {
        if (unset) {
            return Json.Null.INSTANCE;
        } else if (kind == Kind.RECORD) {
            JsonFields fields = new JsonFields();
            for (Control part : parts) {
                boolean mayBeLeftOut = part.isOptional()
                        || Constraints.find(part.type, Constraint.Kind.DEFAULT).isPresent();
                boolean hasEmptyValue = part.type.present().plain() == Scalar.STR
                        || part.type.present().member() != null;
                fields.put(
                        part.label,
                        (part.isBlank() && !part.unset && mayBeLeftOut && !hasEmptyValue)
                                ? null
                                : part.valueAt(part.label));
            }
            return fields.toJson();
        } else if (kind == Kind.ROWS) {
            return rows();
        } else if (kind == Kind.CHOICES) {
            return Json.ofStrings(entries);
        } else if (kind == Kind.LINES) {
            return items();
        } else if (typed().isBlank() && (kind == Kind.JSON || type.present().plain() != Scalar.STR)) {
            throw new PawlException("Give a value" + (isOptional() ? ", or tick “No value”." : "."));
        }
        // The word null, if it is typed, is text.
        return kind == Kind.JSON ? Json.parse(typed()) : TextForm.read(type.present(), typed());
    }

    private Json valueAt(String place) {
        try {
            return value();
        } catch (PawlException e) {
            throw new PawlException(place + ": " + e.getMessage(), e);
        }
    }

    private Json rows() {
        List<Control> used = parts.stream().filter(row -> !row.isUnusedRow()).toList();
        if (!(type.present().plain() instanceof Shape.Mapping)) {
            return new Json.Arr(used.stream().map(row -> row.valueAt(row.label)).toList());
        }
        Map<String, Json> members = new TreeMap<>();
        for (Control row : used) {
            String name = requireNonNull(row.key);
            if (name.isEmpty() || members.put(name, row.valueAt(name)) != null) {
                throw new PawlException(
                        name.isEmpty()
                                ? "A row has a value, and no key. Give it one, or tick “Remove”."
                                : "The key " + name + " has two rows. Keep one.");
            }
        }
        return new Json.Obj(members);
    }

    /** A line of text that has a comma may have been meant as several items. */
    List<String> doubts() {
        Stream<String> own = kind != Kind.LINES
                        || !hasTextItems()
                        || unset
                        || Words.trimmed(typed()).startsWith("[")
                ? Stream.empty()
                : typed().lines()
                        .filter(line -> line.contains(","))
                        .limit(1)
                        .map(line -> "The line “" + Visible.briefly(Words.trimmed(line))
                                + "” is taken as one item. For several, put each on a line of its own.");
        return Stream.concat(own, parts.stream().flatMap(part -> part.doubts().stream()))
                .toList();
    }

    private boolean hasTextItems() {
        Shape item = requireNonNull(type.present().member()).present().plain();
        return Stream.of(Scalar.STR, Scalar.REGEX, Scalar.PATH).anyMatch(item::equals);
    }

    /** Each line is an item. Where an item cannot have a comma, one line may also have several. The whole text may be a JSON array. */
    private Json items() {
        List<String> lines = typed().lines()
                .map(Words::trimmed)
                .filter(line -> !line.isEmpty())
                .toList();
        String text = Words.trimmed(typed());
        if (lines.isEmpty() || text.startsWith("[") || (lines.size() == 1 && !hasTextItems())) {
            return TextForm.read(type.present(), text);
        } else if (lines.stream().anyMatch(line -> line.startsWith("\"") || line.contains("\t"))) {
            throw new PawlException(
                    "A line has quotes or several columns. Give one item on each line, with no quotes, or write a JSON array.");
        } else if (text.contains(",") && !hasTextItems()) {
            throw new PawlException(
                    "A line has a comma, so it could be one item or several. Put each item on a line of its own, or write a JSON array.");
        }
        return new Json.Arr(lines.stream()
                .map(line -> TextForm.read(requireNonNull(type.present().member()), line))
                .toList());
    }
}
