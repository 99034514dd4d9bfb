package dev.pawl.console.internal;

import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a form in which one value is given.
 *
 * @param entries what is typed or chosen
 * @param unset whether "no value" is ticked
 */
record Control(Kind kind, Spelling type, List<String> entries, boolean unset) {
    enum Kind {
        CHOICE,
        CHOICES,
        DATE,
        LINE,
        TEXT,
        LINES,
        JSON,
        /** A text that a browser would change, such as one with a carriage return, as a JSON string. */
        QUOTED
    }

    private static final SettingType<List<String>> TEXTS = SettingType.sequenceOf(SettingType.STR);

    /** The control that can show this value, and give it back unchanged. */
    static Control of(SettingType<?> settingType, @Nullable String text) {
        Spelling type = Spelling.of(settingType);
        boolean unset = type.isOptional() && "null".equals(text);
        String value = text == null || unset ? null : type.isOptional() ? Words.unquoted(text) : text;
        List<String> typed = value == null ? List.of() : List.of(value);
        if (type.head().equals("Flags")) {
            return new Control(Kind.CHOICES, type, value == null ? List.of() : TEXTS.read(value), unset);
        } else if (type.isList()
                && !Spelling.of(type.argument()).isNested()
                && !Spelling.of(type.argument()).isOptional()) {
            SettingType<Object> item = SettingType.parse(type.argument());
            List<String> items = value == null
                    ? List.of()
                    : SettingType.sequenceOf(item).read(value).stream()
                            .map(item::write)
                            .toList();
            if (items.stream()
                    .allMatch(each -> !each.isEmpty()
                            && each.strip().equals(each)
                            && each.chars().noneMatch(Character::isISOControl))) {
                return new Control(Kind.LINES, type, List.of(String.join("\n", items)), unset);
            }
        }
        if (value != null
                && !type.isNested()
                && ((value.isBlank() && !type.head().equals("str"))
                        || value.chars()
                                .anyMatch(each -> Character.isISOControl(each) && each != '\n' && each != '\t'))) {
            String array = TEXTS.write(typed);
            return new Control(Kind.QUOTED, type, List.of(array.substring(1, array.length() - 1)), false);
        }
        Kind kind = switch (type.head()) {
            case "bool", "Enum" -> Kind.CHOICE;
            case "date" -> value == null || value.length() == "2030-01-31".length() ? Kind.DATE : Kind.LINE;
            default ->
                type.isNested()
                        ? Kind.JSON
                        : value != null && (value.length() > 80 || value.contains("\n")) ? Kind.TEXT : Kind.LINE;
        };
        return new Control(kind, type, typed, unset);
    }

    /** As it has been sent, be the value right or wrong. */
    static Control sent(SettingType<?> type, Request request) {
        Kind kind = Stream.of(Kind.values())
                .filter(each -> each.name().equals(request.text("control")))
                .findFirst()
                .orElseThrow(() -> new PawlException("The form is incomplete. Go back, and reload the page."));
        List<String> entries = kind == Kind.CHOICES ? request.all("value") : List.of(request.text("value"));
        // Whoever fills an empty form means that value, whether or not they have noticed the tick.
        boolean isFilled = request.has("wasEmpty") && entries.stream().anyMatch(entry -> !entry.isEmpty());
        return new Control(kind, Spelling.of(type), entries, request.has("unset") && !isFilled);
    }

    boolean isEmpty() {
        return unset && typed().isEmpty();
    }

    String typed() {
        return entries.isEmpty() ? "" : entries.get(0);
    }

    List<String> options() {
        return type.head().equals("bool") ? List.of("true", "false") : type.options();
    }

    /** The text for the setting's type to read. */
    String text() {
        if (unset) {
            return "null";
        } else if (kind == Kind.CHOICES) {
            return TEXTS.write(entries);
        } else if (kind == Kind.LINES) {
            SettingType<Object> item = SettingType.parse(type.argument());
            return SettingType.sequenceOf(item)
                    .write(typed().lines()
                            .map(String::strip)
                            .filter(line -> !line.isEmpty())
                            .map(item::read)
                            .toList());
        } else if (typed().isBlank() && !type.head().equals("str")) {
            throw new PawlException("Give a value" + (type.isOptional() ? ", or tick “No value”." : "."));
        }
        // The word null, if it is typed, is text.
        String text = kind == Kind.QUOTED ? Words.unquoted(typed().strip()) : typed();
        return type.isOptional() && !type.isNested()
                ? SettingType.optionalOf(SettingType.STR).write(Optional.of(text))
                : text;
    }
}
