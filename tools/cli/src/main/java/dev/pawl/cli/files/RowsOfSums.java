package dev.pawl.cli.files;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.message.Phrases;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows that a spreadsheet has added up from others, and that would pass for a tenant named Total. */
public final class RowsOfSums {
    private static final Pattern LABEL = Pattern.compile(
            "(?iU)\\b(?:(?:sub|grand|sous|del)?tota+l(?:s|e|es|i|t|en|s?umme)?|(?:zwischen|end)?summ?(?:s|a|e|en|ă)?|(?:ins)?gesamt\\w*|\\w*ergebnis"
                    + "|som(?:a|ma|me)?|toplam[ı]?|razem|ogółem|łącznie|celkem|součet|spolu|súčet|ukupno|skupaj|összesen|végösszeg|yhteensä|kokku|kopā|viso"
                    + "|i ?alt|samtals|jumlah|tổng|all|overall|итого?|всего|сумма|разом|всього|общо|σύνολο|المجموع|الإجمالي|סה.?כ|कुल)\\b"
                    + "|[合総总總小][計计]|[合总總][和数數]|[합총소]계|รวม|^[Σ∑]$");

    private static final Pattern MEAN = Pattern.compile(
            "(?iU)averages?|avg|mean|mittelwert|durchschnitt|moyenne|m[eé]dia|promedio|ortalama|среднее|平均");

    /** With a unit or none, and with either decimal mark. */
    private static final Pattern AMOUNT =
            Pattern.compile("\\s*+(-?[0-9]{1,40}+(?:[.,][0-9]{1,40}+)?)\\s*+\\p{L}*+\\s*+");

    private RowsOfSums() {}

    /** A row is a fault where both its label and a sum say so. Where only its label does, {@code notes} is told. */
    public static void check(List<CsvRules.Cell> cells, FileErrors faults, Consumer<String> notes) {
        Map<String, BigDecimal> all = new HashMap<>();
        cells.stream().filter(cell -> labelOf(cell) == null).forEach(cell -> addTo(all, cell));
        Map<String, Integer> counts = new HashMap<>();
        Map<String, BigDecimal> above = new HashMap<>();
        Map<String, BigDecimal> sinceLabel = new HashMap<>();
        SortedMap<Integer, String> doubtful = new TreeMap<>();
        for (CsvRules.Cell cell : cells) {
            String label = labelOf(cell);
            String column = cell.entry().key();
            if (label == null) {
                counts.merge(column, 1, Integer::sum);
                addTo(above, cell);
                addTo(sinceLabel, cell);
                continue;
            }
            BigDecimal amount = amountOf(cell);
            boolean isMean = amount != null
                    && MEAN.matcher(label).matches()
                    && above.containsKey(column)
                    && amount.compareTo(requireNonNull(above.get(column))
                                    .divide(
                                            BigDecimal.valueOf(counts.getOrDefault(column, 1)),
                                            amount.scale(),
                                            RoundingMode.HALF_UP))
                            == 0;
            if (isMean
                    || (amount != null
                            && Stream.of(sinceLabel.remove(column), above.get(column), all.get(column))
                                    .anyMatch(sum -> sum != null && sum.compareTo(amount) == 0))) {
                faults.add(
                        cell.entry().line(),
                        "The row " + Phrases.quote(label) + " holds the " + (isMean ? "average" : "sum")
                                + " of other rows. Remove it or, if it is meant as a rule, add --keep-totals.");
            } else if (LABEL.matcher(label).matches()) {
                doubtful.put(cell.entry().line(), label);
            }
        }
        if (!doubtful.isEmpty()) {
            notes.accept(
                    "These rows are named like a total. They are not the sum of the others, so they count as rules:"
                            + Phrases.byLine(doubtful));
        }
    }

    private static @Nullable String labelOf(CsvRules.Cell cell) {
        for (String value : cell.when().values()) {
            if (LABEL.matcher(value).find() || MEAN.matcher(value).matches()) {
                return value;
            }
        }
        return null;
    }

    private static void addTo(Map<String, BigDecimal> sums, CsvRules.Cell cell) {
        BigDecimal amount = amountOf(cell);
        if (amount != null) {
            sums.merge(cell.entry().key(), amount, BigDecimal::add);
        }
    }

    private static @Nullable BigDecimal amountOf(CsvRules.Cell cell) {
        Matcher amount = AMOUNT.matcher(cell.entry().value());
        return amount.matches() ? new BigDecimal(amount.group(1).replace(',', '.')) : null;
    }
}
