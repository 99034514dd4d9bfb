package dev.pawl.processor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.JavaFile;
import dev.pawl.Registry;
import dev.pawl.annotation.Settings;
import dev.pawl.internal.type.UserCode;
import dev.pawl.locks.evidence.Side;
import dev.pawl.processor.ask.Answers;
import dev.pawl.processor.ask.Prompt;
import dev.pawl.processor.build.FixStep;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import javax.annotation.processing.Processor;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** A user's module in a folder: sources, a lock, and builds of them by a real compiler. */
final class Project {
    static final String IMPORTS =
            "package shop; import dev.pawl.*; import dev.pawl.annotation.*; import java.math.*; import java.net.URI;"
                    + " import java.nio.file.*; import java.time.*; import java.util.*; ";
    static final String LIBRARIES = pathOf(Registry.class, Settings.class);
    static final String PROCESSOR_PATH = LIBRARIES
            + File.pathSeparator
            + pathOf(
                    PawlProcessor.class,
                    Side.class,
                    JavaFile.class,
                    org.objectweb.asm.ClassReader.class,
                    org.objectweb.asm.tree.ClassNode.class);

    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    final Path root;
    final Path lock;
    private final Map<String, Path> sources = new TreeMap<>();
    private final Map<String, String> written = new TreeMap<>();
    private final List<String> options = new ArrayList<>();
    private Supplier<List<Processor>> processors = Project::pawl;
    private String classPath = LIBRARIES;
    private Charset encoding = UTF_8;
    private Style style = Style.CLASS;
    private int builds;

    Project(Path root) {
        this.root = root;
        this.lock = root.resolve("pawl");
    }

    static List<Processor> pawl() {
        return List.of(new PawlProcessor(), new PawlProcessorClaims());
    }

    static String pathOf(Class<?>... types) {
        return Arrays.stream(types)
                .map(type -> Path.of(URI.create(type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toString()))
                        .toString())
                .collect(joining(File.pathSeparator));
    }

    /** Writes a class of the package {@code shop}. The imports share the first line, so the text keeps its line numbers. */
    Project source(String name, String text) {
        written.put(name, text);
        return file("shop/" + name, style.apply(IMPORTS + text));
    }

    /** Writes {@code Config}, the group {@code shop}, with these members from line 2 on. */
    Project config(String members) {
        return config("", members);
    }

    Project config(String moreAttributes, String members) {
        return source(
                "Config", "@Settings(name = \"shop\"" + moreAttributes + ") public class Config {\n" + members + "\n}");
    }

    Project file(String path, String text) {
        sources.put(path, write(root.resolve("src/" + path + ".java"), text.getBytes(UTF_8)));
        return this;
    }

    /** Sets the style of the sources that are written from now on. */
    Project style(Style chosen) {
        style = chosen;
        return this;
    }

    /** A new {@code Config} as Java alone makes it, from the classes that the test has written. */
    Object newConfig(Build build) {
        Build classes = style == Style.CLASS ? build : asClasses();
        return UserCode.call(
                "Making one", () -> classes.load("Config").getConstructor().newInstance());
    }

    private Build asClasses() {
        Project plain = new Project(root.resolve("classes"))
                .uses(classPath)
                .processors(List::of)
                .options("-proc:none");
        written.forEach(plain::source);
        return plain.remove("Main").compile(List.of(), newOutput());
    }

    Project remove(String name) {
        sources.remove("shop/" + name);
        written.remove(name);
        return this;
    }

    Project options(String... more) {
        options.clear();
        options.addAll(List.of(more));
        return this;
    }

    /** Adds entries to the class path. */
    Project uses(String entries) {
        classPath += File.pathSeparator + entries;
        return this;
    }

    Project processors(Supplier<List<Processor>> chosen) {
        processors = chosen;
        return this;
    }

    List<String> sourceFiles() {
        return sources.values().stream().map(Path::toString).toList();
    }

    /** Compiles in record mode, which must succeed without a word. */
    Build record() {
        return recordAnyway().assertClean();
    }

    Build recordAnyway() {
        UserCode.call("Making a folder", () -> Files.createDirectories(lock));
        return compile("record");
    }

    Build check() {
        return compile("check");
    }

    Build compile(String mode) {
        return compile(List.of("-Apawl.lock=" + lock, "-Apawl.mode=" + mode), newOutput());
    }

    /** Does what {@code pawl:fix} does. */
    FixStep.Result fix() {
        return fix(UTF_8);
    }

    FixStep.Result fix(Charset charset) {
        return fix(charset, new Answers(Prompt.NONE, Map.of(), "-D"));
    }

    FixStep.Result fix(Charset charset, Answers answers) {
        Path output = newOutput();
        encoding = charset;
        FixStep.Compile compile = () -> compile(List.of("-Apawl.lock=" + lock, "-Apawl.mode=fix"), output);
        return UserCode.call("Fixing", () -> {
            compile.run();
            return FixStep.run(
                    List.of(new FixStep.SourceSet(List.of(root.resolve("src")), output)), charset, compile, answers);
        });
    }

    Path sourceOf(String name) {
        return sources.get("shop/" + name);
    }

    Path newOutput() {
        return UserCode.call("Making a folder", () -> Files.createDirectories(root.resolve("out" + ++builds)));
    }

    Build compile(List<String> pawlOptions, Path output) {
        List<String> all = new ArrayList<>(
                List.of("-Xlint:all", "-encoding", encoding.name(), "-d", output.toString(), "-cp", classPath));
        all.addAll(pawlOptions);
        all.addAll(options);
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = JAVAC.getStandardFileManager(null, Locale.ROOT, encoding)) {
            JavaCompiler.CompilationTask task = JAVAC.getTask(
                    null, files, diagnostics, all, null, files.getJavaFileObjectsFromPaths(sources.values()));
            task.setProcessors(processors.get());
            return new Build(task.call(), diagnostics.getDiagnostics(), output);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String lockText(String group) {
        return read(lock.resolve(group + ".json"));
    }

    static String read(Path file) {
        return UserCode.call("Reading", () -> Files.readString(file));
    }

    static Path write(Path file, byte[] content) {
        return UserCode.call("Writing", () -> {
            Files.createDirectories(file.getParent());
            return Files.write(file, content);
        });
    }
}
