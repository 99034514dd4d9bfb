package dev.pawl.benchmarks;

import java.math.BigDecimal;
import java.util.Locale;

/** The table of results, in Markdown. */
final class Report {
    private final StringBuilder rows =
            new StringBuilder("| Work | Pawl | Beside | Ratio | Target | |\n|---|---|---|---|---|---|\n");

    /** Our figure beside another, whose ratio should not pass {@code limit}; NaN for a row that only informs. */
    void ratio(String work, double ours, String other, double theirs, String unit, double limit) {
        row(
                work,
                figure(ours, unit),
                other + ": " + figure(theirs, unit),
                String.format(Locale.ROOT, "%.2f", ours / theirs),
                Double.isNaN(limit)
                        ? ""
                        : "ratio <= " + BigDecimal.valueOf(limit).stripTrailingZeros(),
                Double.isNaN(limit) ? "" : verdict(ours / theirs <= limit));
    }

    /** Our figure, which should be under {@code limit}. */
    void under(String work, double ours, String unit, double limit) {
        row(
                work,
                figure(ours, unit),
                "",
                "",
                "under " + BigDecimal.valueOf(limit).stripTrailingZeros().toPlainString() + " " + unit,
                verdict(ours < limit));
    }

    static void check(Object actual, Object expected) {
        if (!actual.equals(expected)) {
            throw new IllegalStateException("A contender gave " + actual + " in place of " + expected + ".");
        }
    }

    private void row(String... cells) {
        rows.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    private static String verdict(boolean met) {
        return met ? "met" : "**missed**";
    }

    private static String figure(double value, String unit) {
        return String.format(Locale.ROOT, value >= 100 ? "%.0f %s" : value >= 10 ? "%.1f %s" : "%.2f %s", value, unit);
    }

    @Override
    public String toString() {
        return rows.toString();
    }
}
