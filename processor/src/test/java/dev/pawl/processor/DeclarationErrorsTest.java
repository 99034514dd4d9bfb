package dev.pawl.processor;

import static com.google.testing.compile.CompilationSubject.assertThat;
import static java.util.stream.Collectors.joining;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The faults that a class has on its own, whatever the lock says. */
@InBothStyles
class DeclarationErrorsTest {
    @Parameter
    Style style;

    private void assertError(String source, int line, String tag, String words) {
        JavaFileObject file = JavaFileObjects.forSourceString("shop.Config", style.apply(Project.IMPORTS + source));
        JavaFileObject user = JavaFileObjects.forSourceString(
                "shop.User", "package shop; class User { LiveConfig live = LiveConfig.bind(null); }");
        Compilation compilation =
                Compiler.javac().withProcessors(Project.pawl()).compile(file, user);
        assertThat(compilation)
                .hadErrorContainingMatch("(?s)^\\[pawl:" + tag + "] .*" + Pattern.quote(words))
                .inFile(file)
                .onLine(line);
        assertThat(compilation).hadErrorCount(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bad-declaration | @Setting static int a;                                  | Remove the static modifier
            bad-declaration | @Setting(name = "a b") int a;                           | "shop.a b" is malformed
            bad-declaration | @Setting(aliases = "a..b") int a;                       | The alias "a..b" is malformed
            bad-declaration | @Setting(version = "1.0.0") int a;                      | Write major.minor
            bad-declaration | @Setting(metadata = "owner") int a;                     | Write "key=value"
            bad-declaration | @Setting(features = {"x", "x"}) int a;                  | listed twice
            bad-declaration | @Setting(min = 5, max = 1) int a;                       | Make min no greater than max
            bad-declaration | @Setting(max = 0.5) int a;                              | 0.5 is not a whole number
            bad-declaration | @Setting(max = 300) byte a;                             | outside the range
            bad-declaration | @Setting(max = 9007199254740993L) long a;               | may have been rounded
            bad-declaration | @Setting(min = 1) String a = "";                        | apply to numbers
            bad-type        | @Setting Object a;                                      | java.lang.Object is not supported
            bad-type        | @Setting List a;                                        | raw type
            bad-type        | @Setting List<?> a;                                     | is not supported
            bad-type        | @Setting Optional<Optional<String>> a;                  | Use a single Optional
            bad-type        | record R(List<R> r) {} @Setting Optional<R> a;          | is recursive
            bad-type        | private enum E { X } @Setting E a = E.X;                | cannot reach
            bad-default     | @Setting(defaultValue = "1") int a = 2;                 | both an initializer and a defaultValue
            bad-default     | @Setting(defaultValue = "30") Duration a;               | Write 30s or 30ms
            bad-default     | @Setting(min = 1) int a;                                | 0 is outside the range
            bad-default     | @Setting(max = 10) int a = 11;                          | 11 is outside the range
            bad-default     | @Setting int a = Integer.parseInt("1");                 | defaultValue
            bad-default     | static int b = 1; @Setting int a = b;                   | defaultValue
            bad-default     | @Setting int a = 1 / 0;                                 | would throw
            bad-default     | @Setting double a = 1.0 / 0;                            | not a finite number
            bad-default     | @Setting Duration a = Duration.parse("30s");            | would throw
            bad-default     | @Setting Duration a = Duration.ofDays(1).plusDays(1);   | defaultValue
            bad-default     | @Setting Set<String> a = Set.of("x", "x");              | appears twice
            bad-default     | @Setting List<String> a = new ArrayList<>() {{ add("x"); }}; | defaultValue
            bad-default     | static List<String> of() { return List.of("x"); } @Setting List<String> a = of(); | defaultValue
            bad-default     | record R(int x) { R(long y) { this(2); } } @Setting R a = new R(1L); | defaultValue
            bad-default     | @Setting int a; Config() { a = 5; }                     | A constructor or an initializer block
            bad-default     | @Setting int a; Config() { Config.this.a = 5; }         | A constructor or an initializer block
            bad-default     | @Setting int a = 1; { a++; }                            | A constructor or an initializer block
            bad-default     | @Setting int a; Config() { this.setA(5); } private void setA(int b) { a = b; } | A constructor or an initializer block
            bad-default     | @Setting Set<String> a = new HashSet<>(); { Collections.addAll(a, "x"); } | A constructor or an initializer block
            bad-default     | @Setting int a; Config() { this(5); } Config(int a) { this.a = a; } | A constructor or an initializer block
            bad-default     | @Setting List<String> a = new ArrayList<>(); { a.add("x"); } | A constructor or an initializer block
            bad-declaration | @Setting(computed = true, defaultValue = "1") int a;    | has a defaultValue too
            bad-declaration | @Setting(metadata = "pawl:type=str") int a;             | is reserved
            bad-declaration | static class S { @Setting int x; } @Setting(min = 1) S a; | is a section, so it has no min
            bad-declaration | static class S { @Setting int x; } @Setting(version = "2.0") S a; | counts only its renames
            bad-type        | static class S { @Setting int x; @Setting S next; } @Setting S a; | is recursive
            bad-type        | static class S { @Setting List<S> next; } @Setting List<S> a; | is recursive
            bad-type        | static class S { @Setting private int x; } @Setting List<S> a; | In S.x: Generated code cannot read
            bad-type        | @Setting Currency a;                                    | TypeAdapter<String, Currency>
            bad-type        | @Setting List<Class<?>> a;                              | must not choose what code is loaded
            bad-type        | @Setting Map<Double, String> a;                         | keys cannot be float
            bad-type        | @Setting Set<java.net.URL> a;                           | would look up the host
            bad-default     | @Setting int a = Runtime.getRuntime().availableProcessors(); | computed = true
            bad-default     | @Setting List<String> a = new ArrayList<>(Set.of("x", "y")); | computed = true
            bad-default     | @Setting Map<String, String> a = new TreeMap<>(String.CASE_INSENSITIVE_ORDER); | computed = true
            bad-default     | static final String[] S = {"x"}; @Setting String[] a = S; | computed = true
            bad-default     | private static final List<String> S = new ArrayList<>(); static { S.add("x"); } @Setting List<String> a = S; | computed = true
            bad-default     | static final Integer X = Config.Y + 1, Y = X + 1; @Setting int a = X; | computed = true
            bad-default     | @Setting int a = 1; Config() { this(8080); } Config(int p) { a = p; } | A constructor or an initializer block
            bad-default     | @Setting int a = 1; Config() { init(); } private void init() { a = 2; } | A constructor or an initializer block
            bad-default     | @Setting int a = 1; int b = a = 2;                      | A constructor or an initializer block
            bad-default     | @Setting int a = 1; Config() { tune(this); } static void tune(Config c) { c.a = 2; } | A constructor or an initializer block
            bad-default     | @Setting int[] a = {1}; { a[0] = 2; }                   | A constructor or an initializer block
            name-taken      | @Setting int a; @Setting(name = "a") int b;             | belongs to shop.a (Config.a)
            name-taken      | @Setting int a; @Setting(aliases = "a") int b;          | The alias shop.a of shop.b
            """)
    void ofAField(String tag, String members, String words) {
        assertError("@Settings(name = \"shop\") class Config {\n" + members + "\n}", 2, tag, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            @Upgrade(setting = "a", to = "2.0") int up(int x) { return x; }                 | is not static
            @Upgrade(setting = "a", to = "2.0") private static int up(int x) { return x; }  | is private
            @Upgrade(setting = "a", to = "2.0") static int up() { return 1; }               | has 0 parameters
            @Upgrade(setting = "a", to = "2.0") static void up(int x) {}                    | returns nothing
            @Upgrade(setting = "a", to = "2.0") static int up(Object x) { return 1; }       | The parameter of up
            @Upgrade(setting = "a", to = "2.0") static long up(int x) { return x; }         | Change the return type to int
            @Upgrade(setting = "b", to = "2.0") static int up(int x) { return x; }          | Did you mean shop.a?
            @Upgrade(setting = "a", to = "1.5") static int up(int x) { return x; }          | starts a new major
            @Upgrade(setting = "a", to = "3.0") static int up(int x) { return x; }          | shop.a is at version 2.0
            @Upgrade(setting = "a", to = "2") static int up(int x) { return x; } @Upgrade(setting = "a", to = "2.0") static int b(int x) { return x; } | a second operation
            """)
    void ofAnOperation(String members, String words) {
        assertError(
                "@Settings(name = \"shop\") class Config { @Setting(version = \"2.0\") int a;\n" + members + "\n}",
                2,
                "bad-upgrade",
                words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            class Config { @Setting int a; @Setting int b; }                          | Add @Settings(name = "config")
            @Settings(name = "../x") class Config {}                                  | is malformed
            @Settings(name = "shop", version = "1.2") class Config {}                 | Write major.minor.patch
            @Settings(name = "shop") enum Config { @Setting RETRIES }                 | Use a class or a record with a field for each setting
            @Settings(name = "shop") @interface Config { @Setting int a() default 1; } | because it is an annotation
            @Settings(name = "shop") class Config { @Setting static final int MAX_TRIES = 3; } | call its maxTries() where the constant was used
            @Settings(name = "shop") interface Config { @Setting List<String> HOSTS = List.of(); } | @Setting default List<String> hosts() { return ...; }
            @Settings(name = "shop") abstract class Config { @Setting abstract int a(); } | Make Config an interface
            @Settings(name = "shop") class Config { int a; @Setting int getA() { return a; } } | Put @Setting on the field
            @Settings(name = "shop") record Config(int a) { @Setting int b() { return a; } } | Put @Setting on the record's component
            @Settings(name = "shop") interface Config { @Setting int a(String tenant); } | list features in @Settings
            @Settings(name = "shop") interface Config { @Setting static int a() { return 1; } } | is not an accessor
            @Settings(name = "shop") interface Config { @Setting void a(); }          | is not an accessor
            @Settings(name = "shop", adapters = String.class) class Config {}         | is not an adapter
            """)
    void ofAClass(String source, String words) {
        assertError("\n" + source, 2, "bad-declaration", words);
    }

    @Test
    void sitsOnTheValueAtFault() {
        assertError("""
                @Settings(name = "shop") class Config {
                    @Setting(name = "a",
                             version = "one",
                             min = 0)
                    int a;
                }""", 3, "bad-declaration", "\"one\" is malformed");
    }

    @Test
    void sitsOnARecordsComponent() {
        assertError("""
                @Settings(name = "shop") record Config(
                        @Setting int a,
                        @Setting(version = "one") int b) {}""", 3, "bad-declaration", "\"one\" is malformed");
    }

    @Test
    void namesTheLimitOfSettingsInAClass() {
        String fields = IntStream.rangeClosed(0, 2_000)
                .mapToObj(i -> "@Setting int f" + i + ";")
                .collect(joining());
        assertError(
                "@Settings(name = \"shop\") class Config {" + fields + "}",
                1,
                "bad-declaration",
                "has 2001 settings, and the limit is 2000");
    }
}
