package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.util.stream.Collectors.joining;

import dev.pawl.version.Outcome;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The default that the processor works out must be the value that Java gives the field. */
@InBothStyles
class DefaultsTest extends ProjectTestBase {
    private void assertSameAsJava(String declarations) throws ReflectiveOperationException {
        List<String> lines = declarations.lines().toList();
        project.source(
                "Limits",
                "class Limits { static final int MAX = 7 * 6; static final String NAME = \"n\" + MAX; static final Integer BOXED = 5;"
                        + " static final List<String> NAMES = List.of(NAME); static final Duration PATIENCE = Duration.ofHours(1); }");
        project.config(
                "enum Mode { A, B } record Pair<T>(T left, Optional<Mode> right) {} record Doubled(int x) { public Doubled { x *= 2; } } static final long OWN = 1L << 40;\n"
                        + IntStream.range(0, lines.size())
                                .mapToObj(i ->
                                        "@Setting public " + lines.get(i).replaceFirst(" = ", " f" + i + " = ") + ";")
                                .collect(joining("\n")));
        Build build = project.options("-Xlint:-cast,-divzero").recordAnyway();
        assertThat(build.diagnostics.stream()
                        .filter(each -> !each.matches("(?s)NOTE \\d+: \\[pawl:order].*"))
                        .toList())
                .isEmpty();
        Class<?> config = build.load("Config");
        Object plain = style == Style.CLASS
                ? config.getConstructor().newInstance()
                : Proxy.newProxyInstance(
                        config.getClassLoader(), new Class<?>[] {config}, InvocationHandler::invokeDefault);
        Object live = build.bind(registry);
        for (int i = 0; i < lines.size(); i++) {
            assertWithMessage(lines.get(i))
                    .that(Build.call(live, "f" + i))
                    .isEqualTo(
                            style == Style.CLASS
                                    ? config.getField("f" + i).get(plain)
                                    : config.getMethod("f" + i).invoke(plain));
        }
    }

    @Test
    void everyKindOfInitializer() throws ReflectiveOperationException {
        assertSameAsJava("""
                int = 60 * 1000
                int = Limits.MAX + 'a'
                long = Integer.MAX_VALUE + 1
                long = OWN | 0xFF
                long = Long.MIN_VALUE
                short = (short) 70_000
                byte = -128
                double = 1 / 2 + 0.1f
                double = 1e300
                float = 16_777_217
                Float = 0.1f
                Boolean = Boolean.TRUE
                boolean = !(Limits.MAX > 41) || 1 == 2
                String = Limits.NAME + 'c' + 1.5 + (1 + 2) + true
                Mode = Mode.B
                List<String> = List.of("a", "b" + 1)
                List<List<Long>> = List.of(List.of(1L), Collections.emptyList())
                List<String> = new ArrayList<>()
                Set<Integer> = Set.of(3, 1)
                Set<Mode> = EnumSet.of(Mode.B, Mode.B)
                Set<Mode> = EnumSet.allOf(Mode.class)
                Set<Mode> = EnumSet.noneOf(Mode.class)
                Map<String, Duration> = Map.of("a", Duration.ZERO, "b", Duration.ofMillis(-1))
                Map<String, Integer> = new java.util.concurrent.ConcurrentHashMap<>()
                Optional<String> = Optional.of("null")
                Optional<Integer> = Optional.empty()
                Duration = Duration.ofSeconds(Limits.MAX, 5)
                Duration = Duration.parse("P1DT2H")
                Instant = Instant.parse("2030-01-31T09:30:00Z")
                LocalDate = LocalDate.of(2030, 1, 31)
                LocalTime = LocalTime.parse("09:30")
                URI = URI.create("https://example.com/a%20b")
                Path = Path.of("var", "log")
                BigDecimal = new BigDecimal("19.90")
                BigDecimal = BigDecimal.valueOf(0.1)
                Pair<Double> = new Pair<>(0.5, Optional.of(Mode.A))
                Doubled = new Doubled(2)
                List<String> = new ArrayList<>(List.of("b", "a"))
                List<String> = Collections.unmodifiableList(Arrays.asList(new String[] {"x", "y"}))
                List<Integer> = new ArrayList<>(16)
                List<String> = Limits.NAMES
                Set<String> = new LinkedHashSet<>(Arrays.asList("b", "a", "b"))
                Set<Mode> = Collections.singleton(Mode.A)
                Map<Mode, Long> = new EnumMap<>(Map.of(Mode.B, 1L))
                Map<String, Integer> = Map.ofEntries(Map.entry("a", 1))
                Duration = Limits.PATIENCE
                Duration = Duration.of(5, java.time.temporal.ChronoUnit.MINUTES)
                long = java.util.concurrent.TimeUnit.HOURS.toMillis(2) + Limits.BOXED
                char = 'a' + 1
                BigInteger = BigInteger.TWO
                java.io.File = new java.io.File("a//b/")
                java.nio.charset.Charset = java.nio.charset.StandardCharsets.UTF_16
                Locale = Locale.CANADA_FRENCH
                Locale = Locale.ROOT
                ZoneId = ZoneOffset.UTC
                TimeZone = TimeZone.getTimeZone("GMT")
                Period = Period.ofWeeks(2)
                UUID = UUID.fromString("1-2-3-4-5")
                ByteSize = ByteSize.ofMegabytes(3)
                """);
    }

    @Test
    void namesMeanWhatJavaTakesThemToMean() throws ReflectiveOperationException {
        project.file("far/Far", """
                package far;
                public class Far {
                    public static final int A = 1, B = 1, C = 1, D = 1;
                    static final int E = 1;
                    public static class Deep { public static final int A = 6; }
                    public static class Base { protected static final int C = 3, G = 3; private static final int B = 9; }
                }""");
        project.file("far/Near", "package far; public interface Near { int A = 2, E = 2; enum Mode { X, Y } }");
        project.file("shop/Integer", "package shop; class Integer { static final int MAX_VALUE = 7; }");
        Build build = project.file("shop/Config", """
                package shop;
                import static far.Far.*;
                import static far.Near.*;
                import static far.Near.A;
                import static far.Near.Mode.Y;
                import static java.time.Duration.ofSeconds;
                import dev.pawl.annotation.*;
                @Settings(name = "shop") public class Config extends far.Far.Base {
                    static final int G = 4;
                    @Setting public String all = "" + A + B + C + D + E + G + Deep.A + far.Far.Base.C + Config.G + Integer.MAX_VALUE;
                    @Setting public Mode mode = Y;
                    @Setting public java.time.Duration time = ofSeconds(A);
                }""").record();
        Object live = build.bind(registry);
        Object plain = build.load("Config").getConstructor().newInstance();
        for (Field field : plain.getClass().getFields()) {
            assertThat(Build.call(live, field.getName())).isEqualTo(field.get(plain));
        }
        assertThat(Build.call(live, "all")).isEqualTo("2131246347");
    }

    @Test
    void randomConstantExpressions() throws ReflectiveOperationException {
        Random random = new Random(17);
        // The text of a whole number shows its class. A fraction is compared as a number, since its text depends on the
        // JDK.
        assertSameAsJava(Stream.generate(() -> random.nextBoolean()
                        ? "String = \"\" + " + expression(random, 3, true)
                        : "double = finite(" + expression(random, 3, false) + ")")
                .map(line -> line.replaceFirst("finite(.*)", "$1 < 1e300 && $1 > -1e300 ? $1 + 0.0 : 0.5"))
                .limit(300)
                .collect(joining("\n")));
    }

    private static String expression(Random random, int depth, boolean whole) {
        List<String> leaves = List.of(
                "1",
                "-7",
                "33",
                "65L",
                "Integer.MIN_VALUE",
                "Long.MAX_VALUE",
                "(byte) 200",
                "0.1f",
                "-2.5",
                "1e30f",
                "0.0");
        List<String> operators = List.of("+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
        if (depth == 0) {
            return "(" + leaves.get(random.nextInt(whole ? 7 : leaves.size())) + ")";
        }
        String left = expression(random, depth - 1, whole);
        String operator = operators.get(random.nextInt(whole ? operators.size() : 5));
        String right = "/%".contains(operator) ? expression(random, 0, true) : expression(random, depth - 1, whole);
        return switch (random.nextInt(6)) {
            case 0 -> "(" + (whole ? "~" : "-") + left + ")";
            case 1 ->
                "((" + List.of("int", "short", "long").get(random.nextInt(3)) + ") "
                        + expression(random, depth - 1, false) + ")";
            case 2 -> "(" + left + " <= " + right + " ? " + left + " : " + right + ")";
            default -> "(" + left + " " + operator + " " + right + ")";
        };
    }

    @Test
    void withoutAnInitializerZeroEmptyOrTheText() {
        Object live = project.config("""
                @Setting int a; @Setting boolean b; @Setting Optional<URI> c; @Setting Set<String> d;
                @Setting(defaultValue = "") String e; @Setting(defaultValue = "1h 30m") Duration f;
                @Setting(defaultValue = "0.123456789012", min = 0.1f) float g; @Setting(min = 1, defaultValue = "2") Optional<Long> h;
                @Setting(defaultValue = "0.12345678901234567890123") double i; @Setting(defaultValue = "1e-400") double j;
                """).record().bind(registry);
        assertThat(Stream.of("a", "b", "c", "d", "e", "f", "g", "h")
                        .map(name -> Build.call(live, name))
                        .toList())
                .containsExactly(
                        0, false, Optional.empty(), Set.of(), "", Duration.ofMinutes(90), 0.12345679f, Optional.of(2L))
                .inOrder();
        assertThat(registry.plan(project.lock).get(0).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    void oneThatDependsOnTheJdkIsRefused() {
        for (String field : List.of("BigDecimal a = BigDecimal.valueOf(2e23);", "String a = \"n\" + 2e23;")) {
            project.config("@Setting " + field).check().assertError(2, "bad-default", "depend on the JDK");
        }
    }
}
