package dev.pawl.cli.files;

import dev.pawl.internal.input.Characters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * The rows of a CSV file as spreadsheets save it: with commas, semicolons or tabs, and with empty rows anywhere.
 *
 * @param titles the rows above the header
 * @param rows those that have something in them, from the header on
 */
record CsvTable(List<Row> titles, List<Row> rows) {
    private static final Pattern DECLARED_DELIMITER = Pattern.compile("(?i)\"?sep=(.)\"?");
    private static final int LINES_BEFORE_HEADER = 30;

    record Row(int line, List<String> cells, boolean hasSemicolons) {}

    /** The header is the first of the lines with the most cells that {@code score} knows. It chooses the delimiter. */
    static CsvTable read(FileErrors faults, ToLongFunction<List<String>> score) {
        String text = faults.readFile();
        List<String> lines = text.lines().limit(LINES_BEFORE_HEADER + 1).toList();
        Matcher declared = DECLARED_DELIMITER.matcher(lines.isEmpty() ? "" : lines.get(0));
        int first = declared.matches() ? 1 : 0;
        int header = first;
        String delimiter = ",";
        long best = -1;
        for (int at = first; at < lines.size(); at++) {
            String line = lines.get(at);
            String own = first == 1
                    ? declared.group(1)
                    : Stream.of(";", "\t", "|")
                            .filter(line::contains)
                            .findFirst()
                            .orElse(",");
            long known = line.chars().anyMatch(Character::isLetter) ? score.applyAsLong(cellsOf(line, own)) : -1;
            if (known > best) {
                best = known;
                header = at;
                delimiter = own;
            }
        }
        List<Row> titles = new ArrayList<>();
        int start = 0;
        for (int at = 0; at < header; at++) {
            start += lines.get(at).length();
            start += text.startsWith("\r\n", start) ? 2 : 1;
            List<String> cells = cellsOf(lines.get(at), delimiter);
            if (at >= first && hasContent(cells)) {
                titles.add(new Row(at + 1, cells, false));
            }
        }
        return new CsvTable(titles, rows(text.substring(Math.min(start, text.length())), delimiter, header, faults));
    }

    private static List<Row> rows(String text, String delimiter, int linesBefore, FileErrors faults) {
        List<Row> rows = new ArrayList<>();
        int line = linesBefore + 1;
        try (CSVParser parser = CSVParser.parse(text, formatOf(delimiter))) {
            for (CSVRecord record : parser) {
                List<String> cells = record.toList();
                if (hasContent(cells)) {
                    rows.add(new Row(line, cells, delimiter.equals(";")));
                }
                line = linesBefore + (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            faults.add(
                    line,
                    "A quote is not closed, or text follows it. Put the whole cell in quotes, and double those inside it.");
        }
        return rows;
    }

    private static List<String> cellsOf(String line, String delimiter) {
        try (CSVParser parser = CSVParser.parse(line, formatOf(delimiter))) {
            return parser.stream()
                    .flatMap(CSVRecord::stream)
                    .map(Characters::trimName)
                    .toList();
        } catch (IOException | UncheckedIOException looseQuote) {
            return List.of(line);
        }
    }

    private static boolean hasContent(List<String> cells) {
        return cells.stream().anyMatch(cell -> !Characters.trimName(cell).isEmpty());
    }

    private static CSVFormat formatOf(String delimiter) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
    }
}
