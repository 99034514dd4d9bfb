package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a processor adds to a whole javac process, over the same sources without it. */
final class CompileTime {
    private static final int RUNS = 5;
    private static final int FIELDS = 20;
    private static final List<String> TYPES =
            List.of("int", "boolean", "String", "java.time.Duration", "java.util.List<String>");
    private static final List<String> VALUES =
            List.of("60 * 1000", "true", "\"text\"", "java.time.Duration.ofSeconds(30)", "java.util.List.of(\"a\")");

    private CompileTime() {}

    static void run(Report report, Path folder) throws Exception {
        double small = pawl(folder, 50);
        report.row("javac's added time, 50 classes of 20", small, "ms").beside("AutoValue", autoValue(folder), 1.3);
        report.row("javac's added time, 500 classes of 20", pawl(folder, 500), "ms")
                .beside("50 classes", small, 11);
    }

    private static double pawl(Path parent, int classes) throws Exception {
        Path folder = parent.resolve("pawl" + classes);
        List<String> sources = write(
                folder,
                classes,
                "@dev.pawl.annotation.Settings(name = \"g%1$d\", features = \"tenant\") public class C%1$d {%2$s}",
                "/** A setting. */ @dev.pawl.annotation.Setting %s f%d = %s;\n");
        String path = Processes.classPath("pawl-(annotations|runtime|locks|processor)|javapoet");
        String lock = "-Apawl.lock=" + Files.createDirectory(folder.resolve("lock"));
        compile(folder, sources, path, List.of("-processorpath", path, lock, "-Apawl.mode=record"));
        return added(
                folder, sources, path, List.of("-processorpath", path, lock, "-Apawl.mode=locked"), "LiveC0.class");
    }

    private static double autoValue(Path parent) throws Exception {
        Path folder = parent.resolve("autovalue");
        List<String> sources = write(
                folder,
                50,
                "@com.google.auto.value.AutoValue public abstract class C%1$d {%2$s}",
                "/** A property. */ public abstract %s f%d();\n");
        return added(
                folder,
                sources,
                Processes.classPath("auto-value-annotations"),
                List.of("-processorpath", Processes.classPath("auto-value")),
                "AutoValue_C0.class");
    }

    private static double added(
            Path folder, List<String> sources, String classPath, List<String> options, String generated)
            throws Exception {
        Samples without = new Samples();
        Samples with = new Samples();
        for (int run = 0; run < RUNS; run++) {
            without.time(() -> compile(folder, sources, classPath, List.of("-proc:none")));
            with.time(() -> Report.check(
                    Files.exists(compile(folder, sources, classPath, options)
                            .resolve("p")
                            .resolve(generated)),
                    true));
        }
        return with.median() - without.median();
    }

    private static Path compile(Path folder, List<String> sources, String classPath, List<String> options)
            throws Exception {
        Path output = Files.createTempDirectory(folder, "out");
        Processes.run(Processes.tool(
                "javac",
                Stream.of(List.of("-d", output.toString(), "-cp", classPath), options, sources)
                        .flatMap(List::stream)
                        .toList()));
        return output;
    }

    private static List<String> write(Path folder, int classes, String type, String member) throws IOException {
        Files.createDirectories(folder);
        String members = IntStream.range(0, FIELDS)
                .mapToObj(i -> member.formatted(TYPES.get(i % TYPES.size()), i, VALUES.get(i % TYPES.size())))
                .collect(joining());
        List<String> files = new ArrayList<>();
        for (int i = 0; i < classes; i++) {
            files.add(Files.writeString(folder.resolve("C" + i + ".java"), "package p; " + type.formatted(i, members))
                    .toString());
        }
        return files;
    }
}
