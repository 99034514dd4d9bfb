package dev.pawl.internal.type;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.message.Phrases;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types whose values are stored as JSON strings. */
public enum Scalar implements Shape {
    STR(String.class, "any text"),
    DURATION(Duration.class, "a number and a unit, such as 30s, 1h30m or PT30S"),
    INSTANT(Instant.class, "a time with its zone, such as 2030-01-31T09:30:00Z"),
    DATE(LocalDate.class, "year-month-day, such as 2030-01-31"),
    TIME(LocalTime.class, "a 24-hour time, such as 09:30 or 17:45:30"),
    URI(java.net.URI.class, "one such as https://example.com/a%20b"),
    PATH(Path.class, "one such as /var/log"),
    DECIMAL(BigDecimal.class, "a number such as 19.90"),
    CHAR(Character.class, "one character"),
    BIGINT(BigInteger.class, "a whole number"),
    URL(java.net.URL.class, "one such as https://example.com/a%20b"),
    CHARSET(Charset.class, "the name of a character set, such as UTF-8"),
    LOCALE(Locale.class, "a language and perhaps a country, such as de or en-GB"),
    ZONE(ZoneId.class, "a time zone, such as Europe/Paris, UTC or +02:00"),
    PERIOD(Period.class, "years, months, weeks and days, such as 1y6m, 2w or P10D"),
    UUID(java.util.UUID.class, "32 hexadecimal digits in five groups, such as 123e4567-e89b-12d3-a456-426614174000"),
    REGEX(Pattern.class, "a regular expression in Java's syntax"),
    IP(InetAddress.class, "an address such as 10.0.0.1 or ::1, since names are not looked up"),
    SIZE(Long.class, "a whole number of bytes, or a number and a unit, such as 512KB or 1.5GB");

    private final Class<?> javaClass;
    private final String form;

    Scalar(Class<?> javaClass, String form) {
        this.javaClass = javaClass;
        this.form = form;
    }

    /** The Java value that {@code text} means. */
    public Object parse(String text) {
        String trimmed = Characters.trim(text);
        try {
            return switch (this) {
                case STR -> text;
                case DURATION -> Durations.parse(trimmed);
                case INSTANT -> instant(trimmed.replaceFirst(" ", "T"));
                case DATE -> LocalDate.parse(trimmed);
                case TIME -> LocalTime.parse(trimmed.indexOf(':') == 1 ? "0" + trimmed : trimmed);
                case URI -> uri(trimmed);
                case PATH -> JdkValues.path(text);
                case DECIMAL -> Numbers.parse(trimmed);
                case CHAR -> JdkValues.character(text);
                case BIGINT -> Numbers.parseBig(trimmed);
                case URL -> uri(trimmed).toURL();
                case CHARSET -> Charset.forName(trimmed);
                case LOCALE -> JdkValues.locale(trimmed);
                case ZONE -> ZoneId.of(trimmed);
                case PERIOD -> JdkValues.period(trimmed);
                case UUID -> JdkValues.uuid(trimmed);
                case REGEX -> Pattern.compile(text);
                case IP -> JdkValues.address(trimmed);
                case SIZE -> Sizes.parse(trimmed);
            };
        } catch (DateTimeException
                | ArithmeticException
                | URISyntaxException
                | IllegalArgumentException
                | IOException e) {
            throw new PawlException(Phrases.quote(text) + " is not a valid " + this + ". Write " + form + ".");
        }
    }

    /** The one text of the value that some text means. Unlike the value, it does not depend on the process's locale. */
    public String canonical(String text) {
        return this == PATH && !JdkValues.canNameFile(text)
                ? text.replaceAll("/+", "/").replaceFirst("(?<=.)/$", "")
                : format(parse(text));
    }

    /** The one text that stands for a Java value of this type. */
    public String format(Object value) {
        return switch (this) {
            case DURATION -> Durations.format((Duration) value);
            case PATH -> value.toString().replace(File.separatorChar, '/');
            case LOCALE -> JdkValues.format((Locale) value);
            case REGEX -> JdkValues.format((Pattern) value);
            case IP -> ((InetAddress) value).getHostAddress();
            case SIZE -> Sizes.format((Long) value);
            default -> value.toString();
        };
    }

    @Override
    public Scalar stored() {
        return switch (this) {
            case STR, DURATION, INSTANT, DATE, TIME, URI, PATH, DECIMAL -> this;
            case BIGINT -> DECIMAL;
            case URL -> URI;
            case CHAR, CHARSET, LOCALE, ZONE, PERIOD, UUID, REGEX, IP, SIZE -> STR;
        };
    }

    /** The number by which a Java value of an ordered type compares with others of that type; null for any other value. */
    public static @Nullable BigDecimal magnitude(Object value) {
        if (value instanceof Duration length) {
            return BigDecimal.valueOf(length.getSeconds()).add(BigDecimal.valueOf(length.getNano(), 9));
        } else if (value instanceof Instant time) {
            return magnitude(Duration.between(Instant.EPOCH, time));
        }
        Object number = value instanceof LocalDate day
                ? day.toEpochDay()
                : value instanceof LocalTime time ? time.toNanoOfDay() : value;
        return number instanceof Number ? new BigDecimal(number.toString()) : null;
    }

    /** The class of the Java values. */
    public Class<?> javaClass() {
        return javaClass;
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
