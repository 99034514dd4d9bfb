package dev.pawl.cli.files;

import dev.pawl.internal.input.Characters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The rows of a CSV file as spreadsheets save it: with commas, semicolons or tabs, and with empty rows anywhere. */
final class CsvTable {
    private static final Pattern DECLARED_DELIMITER = Pattern.compile("(?i)\\A\"?sep=(.)\"?(?=\\R)");

    record Row(int line, List<String> cells, boolean hasSemicolons) {}

    private CsvTable() {}

    /** The rows that have something in them. The first is the header, whose line chooses the delimiter. */
    static List<Row> read(FileErrors faults) {
        String text = faults.readFile();
        Matcher declared = DECLARED_DELIMITER.matcher(text);
        boolean isDeclared = declared.find();
        String header = text.lines()
                .filter(line -> line.chars().anyMatch(Character::isLetter))
                .findFirst()
                .orElse("");
        String delimiter = isDeclared
                ? declared.group(1)
                : Stream.of(";", "\t", "|").filter(header::contains).findFirst().orElse(",");
        List<Row> rows = new ArrayList<>();
        int line = 1;
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(isDeclared ? text.substring(declared.end()) : text, format)) {
            for (CSVRecord record : parser) {
                if (record.stream().anyMatch(cell -> !Characters.trim(cell).isEmpty())) {
                    rows.add(new Row(line, record.toList(), delimiter.equals(";")));
                }
                line = (int) parser.getCurrentLineNumber() + 1;
            }
        } catch (IOException | UncheckedIOException e) {
            faults.add(
                    line,
                    "A quote is not closed, or text follows it. Put the whole cell in quotes, and double those inside it.");
        }
        return rows;
    }
}
