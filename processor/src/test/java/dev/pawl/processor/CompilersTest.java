package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.testing.Jvm;
import dev.pawl.testing.Programs;
import dev.pawl.version.Outcome;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The compilers, wrappers and neighbours that users' builds have. */
class CompilersTest extends ProjectTestBase {
    private static final String MEMBERS = """
            enum Mode { IDLE, BUSY } record Limit(int size, Optional<Duration> idle) {}
            /** How {@code often}. */ @Setting(min = 0) int idleTries = 2 * 3;
            @Setting Mode mode = Mode.IDLE; @Setting List<String> ids; @Setting double ratio = 2e23;
            @Setting Limit limit = new Limit(1, Optional.of(Duration.ofMinutes(1)));""";
    private static final String RECORD = """
            /** @param size in items */ @Settings(name = "page") public record Page(@Setting(defaultValue = "20") int size, @Setting boolean on) {}""";

    private record Run(int exitCode, String output) {}

    private Run run(List<String> command, Path output, String... options) throws Exception {
        List<String> all = new ArrayList<>(command);
        all.addAll(List.of("-encoding", "UTF-8", "-d", output.toString(), "-Apawl.lock=" + project.lock));
        all.addAll(List.of(options));
        all.addAll(project.sourceFiles());
        Process process = new ProcessBuilder(all).redirectErrorStream(true).start();
        String text = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), text);
    }

    private Run ecj(Path output, String mode) throws Exception {
        String classPath = Project.PROCESSOR_PATH
                + File.pathSeparator
                + Project.pathOf(org.eclipse.jdt.internal.compiler.batch.Main.class);
        return run(
                Jvm.java("-cp", classPath, "org.eclipse.jdt.internal.compiler.batch.Main", "-17"),
                output,
                "-warn:-unusedImport",
                "-s",
                output.toString(),
                "-cp",
                Project.LIBRARIES,
                "-processorpath",
                Project.PROCESSOR_PATH,
                "-Apawl.mode=" + mode);
    }

    /** This JDK, and each newer one that is installed beside it. */
    static List<Path> jdks() throws IOException {
        Path home = Jvm.HOME.toRealPath();
        try (Stream<Path> siblings = Files.list(home.getParent())) {
            return siblings.filter(jdk -> jdk.equals(home)
                            || (Files.isExecutable(jdk.resolve("bin/javac"))
                                    && Files.exists(jdk.resolve("release"))
                                    && !Files.isSymbolicLink(jdk)
                                    && Project.read(jdk.resolve("release"))
                                            .matches("(?s).*JAVA_VERSION=\"[2-9][0-9].*")))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void everyJavacWritesTheSameLockInATurkishLocaleWithoutAWarning(Path jdk) throws Exception {
        project.config(MEMBERS)
                .source("Page", RECORD)
                .source("Main", "class Main { Object constant = LiveConfig.IDLE_TRIES; }")
                .record();
        List<String> expected = List.of(project.lockText("shop"), project.lockText("page"));
        Files.delete(project.lock.resolve("shop.json"));
        Files.delete(project.lock.resolve("page.json"));
        List<String> javac = List.of(
                jdk.resolve("bin/javac").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-J-Duser.language=tr",
                "-J-Duser.country=TR",
                "-Xlint:all",
                "-Werror",
                "-cp",
                Project.LIBRARIES,
                "-processorpath",
                Project.PROCESSOR_PATH);
        assertThat(run(javac, project.newOutput(), "-Apawl.mode=record")).isEqualTo(new Run(0, ""));
        assertThat(List.of(project.lockText("shop"), project.lockText("page"))).isEqualTo(expected);
        project.config(MEMBERS.replace("2 * 3", "7"));
        assertThat(run(javac, project.newOutput()).output())
                .contains("Config.java:3: error: [pawl:unversioned-change]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"@Settings(name = \"shop\") static class Config { @Setting int size; }", "@Setting int size;"})
    void aCompactSourceFileIsRefusedWithItsCause(String members) throws Exception {
        project.file("Script", "import dev.pawl.annotation.*; " + members + " void main() {}");
        List<String> javac =
                Jvm.javac(Programs.jdk25(), "-cp", Project.LIBRARIES, "-processorpath", Project.PROCESSOR_PATH);
        assertThat(run(javac, project.newOutput()).output())
                .containsMatch(
                        "(?s)^\\S*Script.java:1: error: \\[pawl:bad-declaration] \\w+ is in a compact source file.*1 error\\s*$");
    }

    @Tag("matrix")
    @Test
    void theEclipseCompilerChecksAllButDefaultsAndTakesThemFromAnInstance() throws Exception {
        project.config(MEMBERS).source("Page", RECORD).record().bind(registry);
        Path output = project.newOutput();
        Run checked = ecj(output, "locked");
        assertWithMessage(checked.output()).that(checked.exitCode()).isEqualTo(0);
        assertThat(checked.output()).contains("Defaults went unchecked");
        Build build = new Build(true, List.of(), output);
        assertThat(registry.plan(build.group("LiveConfig")).outcome()).isEqualTo(Outcome.UP_TO_DATE);
        assertThat(Build.call(build.bind(registry), "idleTries")).isEqualTo(6);
        assertThat(build.group("LivePage").declarations()).hasSize(2);

        assertThat(ecj(project.newOutput(), "record").output()).contains("Record the lock with javac");
        project.config(MEMBERS.replace("min = 0", "version = \"1.1\", min = 7"));
        assertThat(ecj(project.newOutput(), "locked").output()).contains("shop.idleTries: 1.0 -> 1.1");
        project.config(MEMBERS.replace("min = 0", "min = 1") + "@Setting private int hidden = 1;");
        assertThat(ecj(project.newOutput(), "check").output())
                .containsMatch(
                        "(?s)(?=.*\\[pawl:unversioned-change] shop.idleTries)(?=.*\\[pawl:bad-default] shop.hidden.*defaultValue)");
    }

    @Tag("matrix")
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void lombokMayRunBeforeOrAfter(boolean lombokFirst) throws Exception {
        project.source("Config", """
                @lombok.Data @lombok.Builder @lombok.NoArgsConstructor @lombok.AllArgsConstructor @Settings(name = "shop")
                class Config { @lombok.Builder.Default @Setting private Duration idle = Duration.ofSeconds(5); @Setting private int size; }""");
        project.source(
                "Page",
                "@lombok.Setter @Settings(name = \"page\") class Page { @Setting private boolean isOn; @Setting private int size = Integer.MAX_VALUE; int twice() { setSize(1); return 2; } }");
        project.source(
                "Main",
                "class Main { static Object run(Registry r) { LivePage.bind(r).snapshot(); return LiveConfig.bind(r).snapshot().toString(); } }");
        String jar = Project.pathOf(lombok.Data.class);
        Path output = project.newOutput();
        String path = lombokFirst
                ? jar + File.pathSeparator + Project.PROCESSOR_PATH
                : Project.PROCESSOR_PATH + File.pathSeparator + jar;
        Run run = run(
                Jvm.javac(Jvm.HOME),
                output,
                "-cp",
                Project.LIBRARIES + File.pathSeparator + jar,
                "-processorpath",
                path,
                "-Apawl.mode=record");
        assertWithMessage(run.output()).that(run.exitCode()).isEqualTo(0);
        assertThat(new Build(true, List.of(), output).run(registry)).isEqualTo("Config(idle=PT5S, size=0)");
        assertThat(registry.settings()).hasSize(4);
    }

    @Test
    void aNamedModuleNeedsOnlyOurModules() throws Exception {
        project.file(
                "module-info", "module shop { requires dev.pawl; requires static dev.pawl.annotation; exports shop; }");
        project.config(MEMBERS.replace("enum Mode", "public enum Mode")).source("Main", """
                class Main { public static void main(String[] none) { System.out.print(LiveConfig.bind(Registry.inMemory()).idleTries()); } }""");
        Build build = project.options("--module-path", Project.LIBRARIES, "-Xlint:-missing-explicit-ctor", "-Werror")
                .record();
        Process process = new ProcessBuilder(
                        Jvm.java("-p", Project.LIBRARIES + File.pathSeparator + build.output, "-m", "shop/shop.Main"))
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("6");
    }

    @Test
    void aTypeAndAConstantMayComeFromAnotherProcessor() {
        assertThat(project.source("Config", "@Settings(name = \"shop\") class Config { @Setting Made kind; }")
                        .check()
                        .errorTags())
                .contains("bad-type");
        project.config("@Setting Made kind = Made.A; @Setting(version = Made.VERSION) int size = 1;");
        project.source("Page", "@Settings(name = \"page\") class Page { @Setting int size = Made.SIZE + 1; }");
        Build build = project.processors(() -> List.of(new Maker(), new PawlProcessor(), new PawlProcessorClaims()))
                .record();
        assertThat(Build.call(build.bind(registry), "kind").toString()).isEqualTo("A");
        assertThat(build.group("LivePage").declarations().get(0).defaultValue()).isEqualTo(42);
        assertThat(project.lockText("shop")).contains("\"version\": \"1.5\"");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void aWrappedEnvironmentStillShowsInitializersAndEachFileHasOneOrigin(int wrappers) {
        List<Integer> origins = new ArrayList<>();
        Processor pawl = new PawlProcessor();
        Processor wrapping = proxy(Processor.class, (proxy, method, arguments) -> {
            for (int i = 0; i < wrappers && method.getName().equals("init"); i++) {
                arguments[0] = wrap((ProcessingEnvironment) arguments[0], origins);
            }
            return method.invoke(pawl, arguments);
        });
        project.config(MEMBERS)
                .processors(() -> List.of(wrapping, new PawlProcessorClaims()))
                .record();
        assertThat(project.lockText("shop")).contains("\"default\": 6");
        // The live class, the index and the lock.
        assertThat(origins).isEqualTo(Collections.nCopies(3 * wrappers, 1));
    }

    /** Gradle would then compile some classes alone, and never show the processor that one is gone. */
    @Test
    void theProcessorIsNotIncrementalUnlessItsWorkIsPrepared() throws IOException {
        Path claims = Path.of(Project.pathOf(PawlProcessor.class), "META-INF/gradle/incremental.annotation.processors");
        assertThat(Files.readAllLines(claims)).contains(PawlProcessor.class.getName() + ",dynamic");
        assertThat(new PawlProcessor().getSupportedOptions().toString()).doesNotContain("org.gradle");
    }

    private static ProcessingEnvironment wrap(ProcessingEnvironment delegate, List<Integer> origins) {
        Filer filer = proxy(Filer.class, (proxy, method, arguments) -> {
            if (method.getName().startsWith("create")) {
                origins.add(((Element[]) arguments[arguments.length - 1]).length);
            }
            return method.invoke(delegate.getFiler(), arguments);
        });
        return proxy(
                ProcessingEnvironment.class,
                (proxy, method, arguments) ->
                        method.getName().equals("getFiler") ? filer : method.invoke(delegate, arguments));
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(CompilersTest.class.getClassLoader(), new Class<?>[] {type}, handler));
    }

    @SupportedAnnotationTypes("*")
    private static final class Maker extends AbstractProcessor {
        private boolean done;

        @Override
        public SourceVersion getSupportedSourceVersion() {
            return SourceVersion.latestSupported();
        }

        @Override
        public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
            if (!done) {
                done = true;
                try (Writer out =
                        processingEnv.getFiler().createSourceFile("shop.Made").openWriter()) {
                    out.write(
                            "package shop; public enum Made { A; static final int SIZE = 41; static final String VERSION = \"1.5\"; }");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
            return false;
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void onTheClassPathAloneTheProcessorNeedsAnOptionSinceJava23(Path jdk) throws Exception {
        project.config("@Setting int a; LiveConfig live;").record();
        List<String> javac = List.of(
                jdk.resolve("bin/javac").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-J-Duser.language=en",
                "-cp",
                Project.PROCESSOR_PATH);
        Run plain = run(javac, project.newOutput());
        if (Project.read(jdk.resolve("release")).matches("(?s).*JAVA_VERSION=\"(1[7-9]|2[0-2])\\b.*")) {
            assertWithMessage(plain.output()).that(plain.exitCode()).isEqualTo(0);
        } else {
            assertThat(plain.output()).contains("cannot find symbol");
            assertThat(run(javac, project.newOutput(), "-proc:full")).isEqualTo(new Run(0, ""));
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void namesResolveThroughAModuleImportWhereJavaHasThem(Path jdk) throws Exception {
        boolean hasThem = !Project.read(jdk.resolve("release")).matches("(?s).*JAVA_VERSION=\"(1[7-9]|2[0-4])\\b.*");
        project.file(
                "shop/Config",
                "package shop; "
                        + (hasThem ? "import module java.base;" : "import java.time.*; import java.nio.charset.*;")
                        + """
                @dev.pawl.annotation.Settings(name = "shop") class Config {
                    @dev.pawl.annotation.Setting Duration idle = Duration.ofSeconds(5);
                    @dev.pawl.annotation.Setting Charset charset = StandardCharsets.UTF_8;
                }""");
        Run run = run(
                List.of(
                        jdk.resolve("bin/javac").toString(),
                        "-J-XX:TieredStopAtLevel=1",
                        "-cp",
                        Project.LIBRARIES,
                        "-processorpath",
                        Project.PROCESSOR_PATH),
                project.newOutput(),
                "-Apawl.mode=record");
        assertWithMessage(run.output()).that(run.exitCode()).isEqualTo(0);
        assertThat(project.lockText("shop")).containsMatch("(?s)\"UTF-8\".*\"5s\"");
    }

    @Test
    void aClassThatIsGivenAsBytecodeIsNotRecordedAndItsDefaultsAreSaidToBeUnchecked() throws Exception {
        Build build =
                project.config("/** How often. */ @Setting int tries = 3;").record();
        String lock = project.lockText("shop");
        Files.delete(build.output.resolve("shop/LiveConfig.class"));
        Files.delete(build.output.resolve("shop/LiveConfig.java"));
        project.remove("Config");
        List<String> javac = Jvm.javac(
                Jvm.HOME,
                "-cp",
                Project.LIBRARIES + File.pathSeparator + build.output,
                "-processorpath",
                Project.PROCESSOR_PATH);

        Run recording = run(javac, project.newOutput(), "-Apawl.mode=record", "shop.Config");
        assertThat(recording.exitCode() + recording.output())
                .containsMatch("^1.*Nothing was recorded, because this compile has only the class file of shop.Config");
        assertThat(project.lockText("shop")).isEqualTo(lock);
        Run locked = run(javac, project.newOutput(), "-Apawl.mode=locked", "shop.Config");
        assertThat(locked.exitCode() + locked.output()).containsMatch("^0.*The defaults of shop.Config went unchecked");
    }
}
