package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The start of a web application with a database and ten properties classes, with the starter and without. */
final class SpringStart {
    private static final int CLASSES = 10;
    private static final int FIELDS = 20;

    private SpringStart() {}

    static void run(Report report, Path folder) throws Exception {
        // The sample has the libraries of a usual application.
        Processes.run(Processes.tool(
                        "jar",
                        List.of(
                                "xf",
                                Path.of("../../samples/spring-boot/target/shop.jar")
                                        .toAbsolutePath()
                                        .toString(),
                                "BOOT-INF/lib"))
                .directory(folder.toFile()));
        List<String> libraries;
        try (Stream<Path> jars = Files.list(folder.resolve("BOOT-INF/lib"))) {
            libraries = jars.map(Path::toString).sorted().toList();
        }
        Path classes = Files.createDirectory(folder.resolve("classes"));
        String with = classes + File.pathSeparator + String.join(File.pathSeparator, libraries);
        String without = classes
                + File.pathSeparator
                + libraries.stream()
                        .filter(jar -> !Path.of(jar).getFileName().toString().startsWith("pawl-"))
                        .collect(joining(File.pathSeparator));
        List<String> compile = new ArrayList<>(List.of(
                "-d",
                classes.toString(),
                "-cp",
                with,
                "-Apawl.lock=" + folder.resolve("lock"),
                "-Apawl.mode=record",
                "-processorpath",
                Processes.classPath("pawl-(annotations|runtime|locks|processor)|javapoet")));
        compile.addAll(write(folder, classes));
        Processes.run(Processes.tool("javac", compile).redirectError(ProcessBuilder.Redirect.DISCARD));

        // The first start creates the registry.
        start(with, "true");
        SideBySide.measure(0.03, () -> start(with, "true"), () -> start(without, "false"))
                .addTo(report, "a Spring Boot application's start, 200 settings", "without Pawl", 1.05);
    }

    private static void start(String classPath, String hasPawl) throws Exception {
        Report.check(Processes.run(Processes.tool("java", List.of("-cp", classPath, "p.Application"))), "7 " + hasPawl);
    }

    private static List<String> write(Path folder, Path classes) throws IOException {
        List<String> sources = new ArrayList<>();
        StringBuilder keys = new StringBuilder(
                "server.port=0\nserver.address=127.0.0.1\nlogging.level.root=off\nspring.main.banner-mode=off\nspring.sql.init.mode=always\n"
                        + "spring.datasource.url=jdbc:sqlite:"
                        + folder.resolve("application.db").toUri().getPath() + "\n");
        for (int type = 0; type < CLASSES; type++) {
            String members = IntStream.range(0, FIELDS)
                    .mapToObj(
                            "@dev.pawl.annotation.Setting int f%1$d = 1; public void setF%1$d(int f) { f%1$d = f; }\n"
                                    ::formatted)
                    .collect(joining());
            sources.add(Files.writeString(
                            folder.resolve("C" + type + ".java"),
                            "package p; @org.springframework.boot.context.properties.ConfigurationProperties(\"g%1$d\") @dev.pawl.annotation.Settings(name = \"g%1$d\") public class C%1$d {%2$s}"
                                    .formatted(type, members))
                    .toString());
            for (int field = 0; field < FIELDS / 2; field++) {
                keys.append("g%d.f%d=7\n".formatted(type, field));
            }
        }
        Files.writeString(classes.resolve("application.properties"), keys);
        Files.writeString(classes.resolve("schema.sql"), "CREATE TABLE IF NOT EXISTS orders (id INTEGER)");
        sources.add(Files.writeString(folder.resolve("Application.java"), """
                package p;
                @org.springframework.boot.autoconfigure.SpringBootApplication
                @org.springframework.boot.context.properties.ConfigurationPropertiesScan
                public class Application {
                    public static void main(String[] arguments) {
                        var started = org.springframework.boot.SpringApplication.run(Application.class);
                        System.out.println(started.getBean(C0.class).f0 + " " + started.containsBean("p.LiveC0"));
                        Runtime.getRuntime().halt(0);
                    }
                }
                """).toString());
        return sources;
    }
}
