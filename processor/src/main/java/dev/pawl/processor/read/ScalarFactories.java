package dev.pawl.processor.read;

import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;

/** The JDK's constants and factories that an initializer may use. Each is answered by the JDK's own code. */
final class ScalarFactories {
    private final List<Object> arguments;

    private ScalarFactories(List<Object> arguments) {
        this.arguments = arguments;
    }

    static Object call(Expression expression) {
        List<Object> arguments =
                expression.arguments().stream().map(Expression::constant).toList();
        return new ScalarFactories(arguments).call(expression.member() + "/" + arguments.size());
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
            default -> path(signature);
        };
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
