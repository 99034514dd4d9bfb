package dev.pawl.benchmarks;

import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs the chosen parts, and prints the tables. */
public final class Benchmarks {
    private interface Part {
        void run(Report report, Path folder) throws Exception;
    }

    private Benchmarks() {}

    /** Takes a folder to work in, and the parts separated by commas, or {@code all}. */
    public static void main(String[] arguments) throws Exception {
        Map<String, Part> parts = new LinkedHashMap<>();
        parts.put("reads", ReadReport::run);
        parts.put("requests", ReadReport::runRequests);
        parts.put("shares", ReadReport::runShares);
        parts.put("relations", RelatedWrites::run);
        parts.put("javac", CompileTime::run);
        parts.put("gradle", GradleRebuild::run);
        parts.put("start", ColdStart::run);
        parts.put("updates", Propagation::run);
        parts.put("growth", Growth::run);
        parts.put("tenfold", Tenfold::run);
        parts.put("files", ConfigFiles::run);
        parts.put("weight", Weight::run);
        parts.put("fleet", Reporting::run);
        parts.put("answers", FleetAnswers::run);
        parts.put("command", CommandTime::run);
        parts.put("spring", SpringStart::run);
        parts.put("console", ConsolePages::run);
        parts.put("history", LongHistory::run);
        List<String> chosen =
                arguments[1].equals("all") ? List.copyOf(parts.keySet()) : List.of(arguments[1].split(","));
        if (!parts.keySet().containsAll(chosen)) {
            throw new IllegalArgumentException("The parts are " + parts.keySet() + ".");
        }
        Report report = new Report();
        for (String name : chosen) {
            System.err.println("Measuring: " + name);
            requireNonNull(parts.get(name)).run(report, Files.createTempDirectory(Path.of(arguments[0]), name));
        }
        System.out.print(report);
    }
}
