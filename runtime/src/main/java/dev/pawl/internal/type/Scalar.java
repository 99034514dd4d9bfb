package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.text.Words;
import java.io.File;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.Locale;

/** The types whose values are stored as JSON strings. */
public enum Scalar implements Shape {
    STR("any text"),
    DURATION("a number and a unit, such as 30s, 1h30m or PT30S"),
    INSTANT("a time with its zone, such as 2030-01-31T09:30:00Z"),
    DATE("year-month-day, such as 2030-01-31"),
    TIME("a 24-hour time, such as 09:30 or 17:45:30"),
    URI("one such as https://example.com/a%20b"),
    PATH("one such as /var/log"),
    DECIMAL("a number such as 19.90");

    private final String form;

    Scalar(String form) {
        this.form = form;
    }

    /** The Java value that {@code text} means. */
    public Object parse(String text) {
        String trimmed = Words.trim(text);
        try {
            return switch (this) {
                case STR -> text;
                case DURATION -> Durations.parse(trimmed);
                case INSTANT -> instant(trimmed.replaceFirst(" ", "T"));
                case DATE -> LocalDate.parse(trimmed);
                case TIME -> LocalTime.parse(trimmed.indexOf(':') == 1 ? "0" + trimmed : trimmed);
                case URI -> uri(trimmed);
                case PATH -> Path.of(text);
                case DECIMAL -> Numbers.parse(trimmed);
            };
        } catch (DateTimeException | ArithmeticException | URISyntaxException | InvalidPathException e) {
            throw new PawlException(Words.quote(text) + " is not a valid " + this + ". Write " + form + ".");
        }
    }

    /** The one text that stands for a Java value of this type. */
    public String format(Object value) {
        return switch (this) {
            case DURATION -> Durations.format((Duration) value);
            case PATH -> value.toString().replace(File.separatorChar, '/');
            default -> value.toString();
        };
    }

    /** The class of the Java values. */
    public Class<?> javaClass() {
        return switch (this) {
            case STR -> String.class;
            case DURATION -> Duration.class;
            case INSTANT -> Instant.class;
            case DATE -> LocalDate.class;
            case TIME -> LocalTime.class;
            case URI -> java.net.URI.class;
            case PATH -> Path.class;
            case DECIMAL -> BigDecimal.class;
        };
    }

    private static Instant instant(String text) {
        try {
            return Instant.parse(text);
        } catch (DateTimeException e) {
            return OffsetDateTime.parse(text).toInstant();
        }
    }

    private static java.net.URI uri(String text) throws URISyntaxException {
        if (text.isEmpty()) {
            throw new URISyntaxException(text, "empty");
        }
        return new java.net.URI(text);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
