package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The results in Markdown. Rows that have the same peers share a table, with a column for each peer. */
final class Report {
    /** For a comparison that only informs. */
    static final double INFORMS = Double.NaN;

    private final List<Row> rows = new ArrayList<>();

    /** Our figure, with what it is held against. */
    static final class Row {
        private final String work;
        private final double ours;
        private final String unit;
        private final Map<String, String> others = new LinkedHashMap<>();
        private final List<String> targets = new ArrayList<>();

        private Row(String work, double ours, String unit) {
            this.work = work;
            this.ours = ours;
            this.unit = unit;
        }

        /** Another figure. The ratio of ours to it should not pass {@code limit}. */
        Row beside(String other, double theirs, double limit) {
            return beside(other, theirs, ours / theirs, limit);
        }

        /** The same, with a ratio that was measured pair by pair. */
        Row beside(String other, double theirs, double ratio, double limit) {
            others.put(other, String.format(Locale.ROOT, "%s (%.2f×)", figure(theirs, unit), ratio));
            return Double.isNaN(limit) ? this : target(plain(limit) + "×", ratio <= limit);
        }

        Row atMost(double limit) {
            return target(plain(limit) + " " + unit, ours <= limit);
        }

        private Row target(String limit, boolean met) {
            targets.add(limit + (met ? " met" : " **missed**"));
            return this;
        }
    }

    Row row(String work, double ours, String unit) {
        Row row = new Row(work, ours, unit);
        rows.add(row);
        return row;
    }

    static void check(Object actual, Object expected) {
        if (!actual.equals(expected)) {
            throw new IllegalStateException("A contender gave " + actual + " in place of " + expected + ".");
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    private static String figure(double value, String unit) {
        return String.format(Locale.ROOT, value >= 100 ? "%.0f %s" : value >= 10 ? "%.1f %s" : "%.2f %s", value, unit);
    }

    @Override
    public String toString() {
        Map<List<String>, StringBuilder> tables = new LinkedHashMap<>();
        for (Row row : rows) {
            List<String> peers = List.copyOf(row.others.keySet());
            tables.computeIfAbsent(peers, Report::header)
                    .append(line(
                            row.work, figure(row.ours, row.unit), row.others.values(), String.join("; ", row.targets)));
        }
        return String.join("\n", tables.values());
    }

    private static StringBuilder header(List<String> peers) {
        return new StringBuilder(line("Work", "Pawl", peers, "Target"))
                .append("|---".repeat(peers.size() + 3))
                .append("|\n");
    }

    private static String line(String work, String ours, Collection<String> others, String target) {
        return "| " + work + " | " + ours + " | "
                + others.stream().map(cell -> cell + " | ").collect(joining()) + target + " |\n";
    }
}
