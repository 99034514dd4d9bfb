package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.testing.Jvm;
import dev.pawl.testing.Programs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles every Java example in the README and the docs, and follows their links. */
class DocsTest {
    private static final String IMPORTS = Stream.of(
                    "dev.pawl",
                    "dev.pawl.annotation",
                    "dev.pawl.cli",
                    "dev.pawl.error",
                    "dev.pawl.http",
                    "dev.pawl.matrix",
                    "dev.pawl.version",
                    "dev.pawl.jackson",
                    "dev.pawl.openfeature",
                    "com.fasterxml.jackson.databind",
                    "io.smallrye.config",
                    "dev.openfeature.sdk",
                    "com.example.quickstart",
                    "jakarta.validation.constraints",
                    "org.springframework.util.unit",
                    "org.springframework.boot.context.properties",
                    "java.net",
                    "java.nio.file",
                    "java.time",
                    "java.util")
            .map(name -> "import " + name + ".*; ")
            .collect(joining());
    /** What an example of statements may take as given. */
    private static final String GIVEN =
            "Registry registry; LiveCheckoutConfig checkout; Context acme; javax.sql.DataSource dataSource;"
                    + " com.sun.net.httpserver.HttpContext httpContext; jakarta.servlet.ServletContext servletContext;";

    private static final Pattern GROUP = Pattern.compile(
            "(?ms)^(?:@Config[^\n]*\n)?@Settings.*?(?:class|record|interface) (\\w+)(?:[^\n]*\\{}|.*?^})$");

    @TempDir
    Path folder;

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(Checkout.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Checkout.ROOT.resolve("README.md"), Checkout.ROOT.resolve("CHANGELOG.md")),
                            docs.filter(file -> file.toString().endsWith(".md")).sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyExampleCompiles(Path page) throws IOException {
        Path lock = folder.resolve("none");
        for (String block : Checkout.blocks(page, "java")) {
            // An example that opens with "// After" must be a legal change to the one before it.
            Path build = Files.createTempDirectory(folder, "example");
            lock = block.startsWith("// After") ? lock : build.resolve("pawl");
            List<String> arguments = new ArrayList<>(List.of(
                    "-d",
                    build.toString(),
                    "-cp",
                    System.getProperty("java.class.path"),
                    "-processor",
                    "dev.pawl.processor.PawlProcessor",
                    "-Apawl.lock=" + lock,
                    "-Apawl.mode=record"));
            for (MatchResult group : GROUP.matcher(block).results().toList()) {
                arguments.add(Checkout.write(build.resolve(group.group(1) + ".java"), IMPORTS + group.group())
                        .toString());
            }
            String statements = GROUP.matcher(block).replaceAll("");
            arguments.add(Checkout.write(
                            build.resolve("Example.java"),
                            IMPORTS + "class Example {" + GIVEN + " void run() throws Exception {" + statements
                                    + "\n}}")
                    .toString());
            ByteArrayOutputStream errors = new ByteArrayOutputStream();
            int exitCode =
                    ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));
            assertWithMessage("%s\n%s", block, errors.toString(UTF_8))
                    .that(exitCode)
                    .isEqualTo(0);
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (MatchResult link : Pattern.compile("]\\(([^)#:]*)(?:#([^)]*))?\\)")
                .matcher(Files.readString(page))
                .results()
                .toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertWithMessage(link.group()).that(Files.exists(target)).isTrue();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(heading -> heading.toLowerCase(Locale.ROOT)
                                        .replaceAll("[^a-z0-9 -]", "")
                                        .strip()
                                        .replace(' ', '-'))
                                .toList())
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theOpenFeatureExampleReadsWhatItSays() throws Exception {
        String example = Checkout.blocks(Checkout.ROOT.resolve("docs/openfeature.md"), "java")
                .get(0);
        Path source = Checkout.write(
                folder.resolve("Example.java"),
                IMPORTS
                        + "class Example { public static void main(String[] none) { Registry registry = Registry.inMemory();"
                        + example + "System.exit(retries == "
                        + example.substring(example.lastIndexOf("//") + 2).strip() + " ? 0 : 1); }}");
        Programs.run(Jvm.java("-cp", System.getProperty("java.class.path"), source.toString()));
    }

    @Test
    void everyPublicTypeSaysSinceWhenItExists() throws IOException {
        Pattern api = Pattern.compile(
                "(?!.*/target/).*/src/main/java/dev/pawl/(" + ReleasedApiIT.PACKAGES + "/)?[A-Z]\\w*\\.java");
        List<Path> sources;
        try (Stream<Path> files = Files.walk(Checkout.ROOT)) {
            sources = files.filter(file -> api.matcher(
                                    Checkout.ROOT.relativize(file).toString().replace('\\', '/'))
                            .matches())
                    .toList();
        }
        assertThat(sources).contains(Checkout.ROOT.resolve("runtime/src/main/java/dev/pawl/Registry.java"));
        for (Path source : sources) {
            String[] parts = Files.readString(source).split("(?m)^public ", 2);
            if (parts.length == 2) {
                assertWithMessage(source.toString()).that(parts[0]).containsMatch("@since \\d|@hidden");
            }
        }
    }

    @Test
    void everyTagHasItsSection() throws IOException {
        String page = Files.readString(Checkout.ROOT.resolve("docs/diagnostics.md"));
        for (dev.pawl.processor.report.Tag tag : dev.pawl.processor.report.Tag.values()) {
            assertThat(page).contains("## `" + tag + "`");
        }
    }
}
