package dev.pawl.benchmarks;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The table of results, in Markdown: one row for each piece of work. */
final class Report {
    /** For a comparison that only informs. */
    static final double INFORMS = Double.NaN;

    private final List<Row> rows = new ArrayList<>();

    /** Our figure, with what it is held against. */
    static final class Row {
        private final String work;
        private final double ours;
        private final String unit;
        private final List<String> others = new ArrayList<>();
        private final List<String> targets = new ArrayList<>();

        private Row(String work, double ours, String unit) {
            this.work = work;
            this.ours = ours;
            this.unit = unit;
        }

        /** Another figure. The ratio of ours to it should not pass {@code limit}. */
        Row beside(String other, double theirs, double limit) {
            others.add(String.format(Locale.ROOT, "%s: %s (%.2f×)", other, figure(theirs, unit), ours / theirs));
            return Double.isNaN(limit) ? this : target(plain(limit) + "×", ours / theirs <= limit);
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
        StringBuilder table =
                new StringBuilder("| Work | Pawl | Beside | Beside | Beside | Target |\n|---|---|---|---|---|---|\n");
        for (Row row : rows) {
            List<String> cells = new ArrayList<>(List.of(row.work, figure(row.ours, row.unit)));
            // The last column of peers takes all that are left.
            IntStream.range(0, 3)
                    .forEach(column -> cells.add(row.others.stream()
                            .skip(column)
                            .limit(column < 2 ? 1 : Long.MAX_VALUE)
                            .collect(joining("; "))));
            cells.add(String.join("; ", row.targets));
            table.append("| ").append(String.join(" | ", cells)).append(" |\n");
        }
        return table.toString();
    }
}
