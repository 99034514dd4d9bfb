package dev.pawl.processor.read.constant;

import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.UserCode;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.source.Toolchain;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.ElementKind;

/** The JDK's constants and factories that an initializer may use. Each is answered by the JDK's own code. */
final class ScalarFactories {
    private static final Pattern SIZE = Pattern.compile(
            "(?:org\\.springframework\\.util\\.unit\\.DataSize|dev\\.pawl\\.ByteSize)\\.(?:of(\\w*[Bb]ytes)|parse)/1");

    private final List<Object> arguments;

    private ScalarFactories(List<Object> arguments) {
        this.arguments = arguments;
    }

    /** The value in the class that its {@link Scalar} has: a file is a path, a time zone an id, and a size a number. */
    static Object call(Expression expression) {
        List<Object> arguments =
                expression.arguments().stream().map(ScalarFactories::argument).toList();
        if (expression.member().equals("java.math.BigDecimal.valueOf")) {
            arguments.forEach(expression.scope()::notePrinted);
        }
        return new ScalarFactories(arguments).call(expression.member() + "/" + arguments.size());
    }

    private static Object argument(Expression argument) {
        boolean isUnit = argument.isName()
                && argument.field().getKind() == ElementKind.ENUM_CONSTANT
                && Toolchain.nameOf(argument.field().asType()).equals(ChronoUnit.class.getName());
        return isUnit
                ? ChronoUnit.valueOf(argument.field().getSimpleName().toString())
                : ConstantExpressions.valueOf(argument);
    }

    private Object call(String signature) {
        return switch (signature) {
            case "java.time.Duration.ZERO/0" -> Duration.ZERO;
            case "java.time.Duration.ofDays/1" -> Duration.ofDays(whole(0));
            case "java.time.Duration.ofHours/1" -> Duration.ofHours(whole(0));
            case "java.time.Duration.ofMinutes/1" -> Duration.ofMinutes(whole(0));
            case "java.time.Duration.ofSeconds/1" -> Duration.ofSeconds(whole(0));
            case "java.time.Duration.ofSeconds/2" -> Duration.ofSeconds(whole(0), whole(1));
            case "java.time.Duration.ofMillis/1" -> Duration.ofMillis(whole(0));
            case "java.time.Duration.ofNanos/1" -> Duration.ofNanos(whole(0));
            case "java.time.Duration.parse/1" -> Duration.parse(text(0));
            case "java.time.Instant.EPOCH/0" -> Instant.EPOCH;
            case "java.time.Instant.parse/1" -> Instant.parse(text(0));
            case "java.time.LocalDate.EPOCH/0" -> LocalDate.EPOCH;
            case "java.time.LocalDate.of/3" -> LocalDate.of(part(0), part(1), part(2));
            case "java.time.LocalDate.parse/1" -> LocalDate.parse(text(0));
            case "java.time.LocalTime.MIDNIGHT/0" -> LocalTime.MIDNIGHT;
            case "java.time.LocalTime.NOON/0" -> LocalTime.NOON;
            case "java.time.LocalTime.of/2" -> LocalTime.of(part(0), part(1));
            case "java.time.LocalTime.of/3" -> LocalTime.of(part(0), part(1), part(2));
            case "java.time.LocalTime.parse/1" -> LocalTime.parse(text(0));
            case "java.net.URI.create/1" -> URI.create(text(0));
            case "java.math.BigDecimal.ZERO/0" -> BigDecimal.ZERO;
            case "java.math.BigDecimal.ONE/0" -> BigDecimal.ONE;
            case "java.math.BigDecimal.TEN/0" -> BigDecimal.TEN;
            case "java.math.BigDecimal.<init>/1" ->
                arguments.get(0) instanceof String digits ? new BigDecimal(digits) : BigDecimal.valueOf(whole(0));
            case "java.math.BigDecimal.valueOf/1" ->
                arguments.get(0) instanceof Double real ? BigDecimal.valueOf(real) : BigDecimal.valueOf(whole(0));
            case "java.time.Duration.of/2" -> Duration.of(whole(0), (ChronoUnit) arguments.get(1));
            case "java.math.BigInteger.valueOf/1" -> BigInteger.valueOf(whole(0));
            case "java.math.BigInteger.<init>/1" -> new BigInteger(text(0));
            case "java.io.File.<init>/1" -> Path.of(text(0));
            case "java.nio.charset.Charset.forName/1" -> Charset.forName(text(0));
            case "java.util.Locale.forLanguageTag/1" -> Locale.forLanguageTag(text(0));
            case "java.util.Locale.<init>/1", "java.util.Locale.of/1" -> new Locale(text(0));
            case "java.util.Locale.<init>/2", "java.util.Locale.of/2" -> new Locale(text(0), text(1));
            case "java.time.ZoneId.of/1" -> ZoneId.of(text(0));
            case "java.time.ZoneOffset.of/1" -> ZoneOffset.of(text(0));
            case "java.time.ZoneOffset.ofHours/1" -> ZoneOffset.ofHours(part(0));
            case "java.util.TimeZone.getTimeZone/1" -> zoneOf(TimeZone.getTimeZone(text(0)));
            case "java.time.Period.ofDays/1" -> Period.ofDays(part(0));
            case "java.time.Period.ofWeeks/1" -> Period.ofWeeks(part(0));
            case "java.time.Period.ofMonths/1" -> Period.ofMonths(part(0));
            case "java.time.Period.ofYears/1" -> Period.ofYears(part(0));
            case "java.time.Period.of/3" -> Period.of(part(0), part(1), part(2));
            case "java.time.Period.parse/1" -> Period.parse(text(0));
            case "java.util.UUID.fromString/1" -> UUID.fromString(text(0));
            case "java.util.regex.Pattern.compile/1" -> Pattern.compile(text(0));
            default -> size(signature).or(() -> constantOfJdk(signature)).orElseGet(() -> path(signature));
        };
    }

    private Optional<Object> size(String signature) {
        Matcher factory = SIZE.matcher(signature);
        if (!factory.matches()) {
            return Optional.empty();
        }
        int steps = List.of("Bytes", "Kilobytes", "Megabytes", "Gigabytes", "Terabytes")
                .indexOf(String.valueOf(factory.group(1)));
        return Optional.of(
                steps < 0 ? (Long) Scalar.SIZE.parse(text(0)) : Math.multiplyExact(whole(0), 1L << (10 * steps)));
    }

    private static Optional<Object> constantOfJdk(String signature) {
        for (Class<?> owner :
                List.of(StandardCharsets.class, Locale.class, ZoneOffset.class, Period.class, BigInteger.class)) {
            for (Field constant : owner.getFields()) {
                if (signature.equals(owner.getName() + "." + constant.getName() + "/0")) {
                    return Optional.of(UserCode.call("The constant", () -> constant.get(null)));
                }
            }
        }
        return Optional.empty();
    }

    /** An abbreviation such as PST would come back under another id. */
    private static ZoneId zoneOf(TimeZone zone) {
        if (!TimeZone.getTimeZone(zone.toZoneId()).equals(zone)) {
            throw new NotUnderstood();
        }
        return zone.toZoneId();
    }

    private Path path(String signature) {
        if (!signature.matches("java\\.nio\\.file\\.(Path\\.of|Paths\\.get)/[1-9][0-9]*")) {
            throw new NotUnderstood();
        }
        return Path.of(
                text(0),
                IntStream.range(1, arguments.size()).mapToObj(this::text).toArray(String[]::new));
    }

    private long whole(int position) {
        Number number = Arithmetic.number(arguments.get(position));
        if (number instanceof Double || number instanceof Float) {
            throw new NotUnderstood();
        }
        return number.longValue();
    }

    private int part(int position) {
        return Math.toIntExact(whole(position));
    }

    private String text(int position) {
        if (arguments.get(position) instanceof String text) {
            return text;
        }
        throw new NotUnderstood();
    }
}
