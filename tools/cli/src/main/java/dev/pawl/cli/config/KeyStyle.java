package dev.pawl.cli.config;

import dev.pawl.internal.input.Names;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A way to spell one word of a name, such as {@code maxRetries}. */
public enum KeyStyle {
    /** As the code has it. */
    DECLARED,
    KEBAB,
    SNAKE,
    CAMEL,
    UPPER_SNAKE,
    LOWER,
    UPPER,
    PASCAL;

    private static final Pattern START_OF_WORD = Pattern.compile("_+(.?)");

    /** The style in which a word was written; empty if several would give it, as for {@code port}. */
    static Optional<KeyStyle> of(String written, String declared) {
        List<KeyStyle> fitting = Stream.of(values())
                .filter(style -> style.spell(declared).equals(written))
                .toList();
        return fitting.containsAll(List.of(KEBAB, CAMEL))
                ? Optional.empty()
                : fitting.stream().findFirst();
    }

    /** The style of a key that is no setting's; empty if it does not show. */
    static Optional<KeyStyle> of(String written) {
        return written.matches("[a-z][a-z0-9]*+(?:-[a-z0-9]++)++")
                ? Optional.of(KEBAB)
                : written.matches("[a-z][a-z0-9]*+(?:_[a-z0-9]++)++") ? Optional.of(SNAKE) : Optional.empty();
    }

    String spell(String declared) {
        String upper = Names.upperSnake(declared);
        String lower = upper.toLowerCase(Locale.ROOT);
        return switch (this) {
            case DECLARED -> declared;
            case KEBAB -> lower.replace('_', '-');
            case SNAKE -> lower;
            case CAMEL -> capitalized(lower);
            case UPPER_SNAKE -> upper;
            case LOWER -> lower.replace("_", "");
            case UPPER -> upper.replace("_", "");
            case PASCAL -> capitalized("_" + lower);
        };
    }

    private static String capitalized(String snake) {
        return START_OF_WORD
                .matcher(snake)
                .replaceAll(start -> Matcher.quoteReplacement(start.group(1).toUpperCase(Locale.ROOT)));
    }
}
