package dev.pawl.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Times two processes in turns, until their ratio is known well enough. A pair shares whatever slows the machine down. */
final class SideBySide {
    private static final int FEWEST_PAIRS = 21;
    private static final int MOST_PAIRS = 300;
    private static final double MILLIS_PER_TICK = 10;

    private final Contender ours;
    private final Contender theirs;
    private final Samples ratios = new Samples();

    private static final class Contender {
        private final Samples.Work process;
        private final Samples wall = new Samples();
        private double cpu;

        Contender(Samples.Work process) {
            this.process = process;
        }

        double run() throws Exception {
            double before = cpuOfChildren();
            double millis = wall.time(process);
            cpu += cpuOfChildren() - before;
            return millis;
        }
    }

    private SideBySide(Samples.Work ours, Samples.Work theirs) {
        this.ours = new Contender(ours);
        this.theirs = new Contender(theirs);
    }

    /** Each piece of work starts a process and waits for its end. It goes on until the ratio's spread is below {@code spread}. */
    static SideBySide measure(double spread, Samples.Work ours, Samples.Work theirs) throws Exception {
        SideBySide pairs = new SideBySide(ours, theirs);
        while (pairs.ratios.size() < FEWEST_PAIRS
                || (pairs.ratios.spreadOfMedian() >= spread && pairs.ratios.size() < MOST_PAIRS)) {
            pairs.ratios.add(pairs.ours.run() / pairs.theirs.run());
        }
        return pairs;
    }

    void addTo(Report report, String work, String peer, double limit) {
        int pairs = ratios.size();
        String runs = String.format(Locale.ROOT, " (%d runs, ±%.3f)", pairs, ratios.spreadOfMedian());
        report.row(work + runs, ours.wall.median(), "ms").beside(peer, theirs.wall.median(), ratios.median(), limit);
        if (!Double.isNaN(ours.cpu)) {
            report.row("the same in CPU time", ours.cpu / pairs, "ms").beside(peer, theirs.cpu / pairs, Report.INFORMS);
        }
    }

    /** The CPU time of all processes that this one has waited for. Only Linux tells it. */
    private static double cpuOfChildren() throws IOException {
        Path stat = Path.of("/proc/self/stat");
        if (!Files.exists(stat)) {
            return Double.NaN;
        }
        String line = Files.readString(stat);
        // The fields that follow the command's name start with the third. The 16th and 17th are cutime and cstime.
        String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
        return (Long.parseLong(fields[16 - 3]) + Long.parseLong(fields[17 - 3])) * MILLIS_PER_TICK;
    }
}
