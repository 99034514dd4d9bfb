package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A rebuild after one edit, in a warm daemon. It needs {@code gradle} on the path, and the plugin in Maven's local repository. */
final class GradleRebuild {
    private static final int CLASSES = 2_000;
    private static final int GROUPS = 5;
    private static final int WARM_UP = 5;
    private static final int RUNS = 9;

    /** The same module with Pawl, or with plain config classes. */
    private record Project(Path folder, boolean hasPawl) {
        Project create() throws Exception {
            Files.createDirectories(folder.resolve("src/main/java/app"));
            Files.writeString(folder.resolve("settings.gradle"), "pluginManagement { repositories { mavenLocal() } }");
            Files.writeString(
                    folder.resolve("build.gradle"),
                    "plugins { id "
                            + (hasPawl ? "'dev.pawl' version '" + System.getProperty("pawl.version") + "'" : "'java'")
                            + " }\nrepositories { mavenLocal() }");
            for (int number = 0; number < CLASSES; number++) {
                writeClass(number, 0);
            }
            for (int number = 0; number < GROUPS; number++) {
                writeConfig(number, 0);
            }
            gradle(hasPawl ? "pawlRecord" : "classes");
            gradle("classes");
            return this;
        }

        /** One class in a hundred reads a setting. */
        void writeClass(int number, int edit) throws IOException {
            String reader = "int read(" + (hasPawl ? "LiveConfig" : "Config") + number / 100 % GROUPS
                    + " config) { return config.f0" + (hasPawl ? "()" : "") + "; }";
            String methods = IntStream.range(0, 15)
                    .mapToObj(at ->
                            "public List<String> m" + at + "(List<Integer> in) { return in.stream().filter(n -> n > "
                                    + (at + edit) + ").map(n -> \"v\" + n).toList(); }\n")
                    .collect(joining());
            write(
                    "C" + number,
                    "import java.util.*; public class C" + number + " {\n" + methods + (number % 100 == 0 ? reader : "")
                            + "}");
        }

        /** An edit gives one setting another version and default. */
        void writeConfig(int number, int edit) throws IOException {
            String fields = IntStream.range(0, 20)
                    .mapToObj(at -> (!hasPawl
                                    ? ""
                                    : at == 0 ? "@Setting(version = \"1." + Math.min(edit, 1) + "\") " : "@Setting ")
                            + "int f" + at + " = " + (at == 0 ? edit : at) + ";\n")
                    .collect(joining());
            write(
                    "Config" + number,
                    (hasPawl ? "import dev.pawl.annotation.*; @Settings(name = \"g" + number + "\") " : "")
                            + "public class Config" + number + " {\n" + fields + "}");
        }

        private void write(String name, String source) throws IOException {
            Files.writeString(folder.resolve("src/main/java/app/" + name + ".java"), "package app; " + source);
        }

        String gradle(String task) throws Exception {
            List<String> command = new ArrayList<>(List.of("gradle", "--offline", "--console=plain", task));
            command.add("--gradle-user-home=" + folder.resolveSibling("home"));
            command.add("-Dorg.gradle.jvmargs=-Xmx2g");
            command.add("-Dmaven.repo.local=" + System.getProperty("pawl.repository"));
            return Processes.run(
                    new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true));
        }
    }

    private interface Edit {
        void make(Project project, int run) throws IOException;
    }

    private GradleRebuild() {}

    static void run(Report report, Path folder) throws Exception {
        Project plain = new Project(folder.resolve("plain"), false).create();
        try {
            Project pawl = new Project(folder.resolve("pawl"), true).create();
            measure(report, "an unrelated class", 1.25, pawl, plain, (project, run) -> project.writeClass(777, run));
            measure(report, "a config class", 2, pawl, plain, (project, run) -> project.writeConfig(2, run));
        } finally {
            plain.gradle("--stop");
        }
    }

    private static void measure(Report report, String what, double limit, Project pawl, Project plain, Edit edit)
            throws Exception {
        Samples with = new Samples();
        Samples without = new Samples();
        for (int run = 1; run <= WARM_UP + RUNS; run++) {
            for (Project project : List.of(pawl, plain)) {
                edit.make(project, run);
                (run <= WARM_UP ? new Samples() : project.hasPawl ? with : without)
                        .time(() -> Report.check(project.gradle("classes").contains("> Task :compileJava\n"), true));
            }
        }
        report.row("Gradle's rebuild of 2,000 classes after an edit to " + what, with.median(), "ms")
                .beside("without Pawl", without.median(), limit);
    }
}
