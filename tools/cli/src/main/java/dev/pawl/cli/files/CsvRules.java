package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.pawl.input.ValueLists;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rules from a table with a column for each feature. The values are in the columns {@code setting} and {@code value}, or in
 * a column for each setting.
 */
public final class CsvRules {
    /** What a spreadsheet makes of a long number, whose digits are then lost. */
    private static final Pattern ROUNDED = Pattern.compile("\\d(?:[.,](\\d+))?E\\+(\\d\\d)");

    /** How people keep a spreadsheet from dropping leading zeros. */
    private static final Pattern GUARDED = Pattern.compile("=\"([^\"]*)\"");

    private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}\\.\\d{3}");

    private static final Pattern REMARK = Pattern.compile("(?:remark|comment|note|description|reason|owner|ticket)s?");

    /** One rule's cell, with its setting's name as the file spells it. */
    public record Cell(FileEntry entry, Map<String, String> when) {}

    private final FileErrors faults;
    private final ImportedValues imported;
    private final Map<Integer, String> unknown = new TreeMap<>();
    private final Map<Integer, String> features = new TreeMap<>();
    private final Map<Integer, String> others = new TreeMap<>();
    private final List<Cell> cells = new ArrayList<>();
    private int nameColumn = -1;
    private int valueColumn = -1;

    private CsvRules(FileErrors faults, ImportedValues imported) {
        this.faults = faults;
        this.imported = imported;
    }

    /** {@code known} are the features of all settings. {@code imported} is told of the columns that name nothing. */
    public static List<Cell> read(FileErrors faults, Set<String> known, ImportedValues imported) {
        Set<String> words = Stream.concat(known.stream(), Stream.of("setting", "value"))
                .map(Names::uniform)
                .collect(toSet());
        CsvTable table = CsvTable.read(faults, cells -> {
            long named = cells.stream()
                    .filter(cell -> words.contains(Names.uniform(cell)))
                    .count();
            long settings = cells.stream().filter(imported::isKnown).count();
            // A row of values may name a setting too, but no feature.
            return named > 0 ? 2 * named + Math.min(settings, 1) : Math.min(settings, 1);
        });
        CsvRules rules = new CsvRules(faults, imported);
        if (!table.rows().isEmpty() && rules.readHeader(table.rows().get(0), known)) {
            table.titles().forEach(title -> rules.checkTitle(title, words));
            // Files that are joined have their header several times.
            table.rows().stream()
                    .filter(row -> !row.cells().equals(table.rows().get(0).cells()))
                    .forEach(rules::readRow);
        }
        return rules.cells;
    }

    /** A row above the header must be no rule that sorting has put there, and no condition for all rules. */
    private void checkTitle(CsvTable.Row row, Set<String> words) {
        List<String> filled =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        IntFunction<String> at = column -> column >= 0 && column < row.cells().size() ? cell(row, column) : "";
        boolean isRule = imported.isKnown(at.apply(nameColumn))
                || others.entrySet().stream()
                        .anyMatch(column -> !at.apply(column.getKey()).isEmpty()
                                && imported.fits(column.getValue(), at.apply(column.getKey())));
        if (filled.size() > 1 && (isRule || words.contains(Names.uniform(filled.get(0))))) {
            faults.add(
                    row.line(),
                    "The row is above the header, and looks like a rule or a condition. Move it down, or remove it. For a condition, use --when.");
        }
    }

    private boolean readHeader(CsvTable.Row header, Set<String> known) {
        List<String> titles = header.cells().stream().map(Characters::trimName).toList();
        List<String> uniform = titles.stream().map(Names::uniform).toList();
        valueColumn = uniform.indexOf("value");
        nameColumn = uniform.contains("setting")
                ? uniform.indexOf("setting")
                : valueColumn >= 0 ? uniform.indexOf("name") : -1;
        List<String> wrong = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (int column = 0; column < titles.size(); column++) {
            String title = titles.get(column);
            List<String> matches = known.contains(title)
                    ? List.of(title)
                    : known.stream()
                            .filter(feature -> Names.uniform(feature).equals(Names.uniform(title)))
                            .toList();
            if (title.isEmpty() || column == nameColumn || column == valueColumn) {
                continue;
            }
            if (!seen.add(title) || (matches.size() == 1 && features.containsValue(matches.get(0)))) {
                wrong.add("The column " + Phrases.quote(title) + " appears twice. Keep one.");
            } else if (matches.size() == 1) {
                features.put(column, matches.get(0));
            } else if (valueColumn < 0 && (imported.isKnown(title) || title.matches("[^\\s.]+\\.\\S+"))) {
                others.put(column, title);
            } else {
                unknown.put(column, title);
            }
        }
        List<String> absent = known.stream()
                .filter(feature -> !features.containsValue(feature))
                .toList();
        unknown.forEach((column, title) -> {
            String cause = "The column " + Phrases.quote(title) + " names no feature.";
            if (mayBeFeature(column, title, absent)) {
                wrong.add(cause + " Correct or remove it." + Spelling.suggestion(title, known));
            } else {
                imported.foreign.put(title, new ImportedValues.Foreign(header.line(), cause));
            }
        });
        if (nameColumn >= 0 != valueColumn >= 0 || (valueColumn < 0 && others.isEmpty())) {
            wrong.add(
                    "The first row must name the columns: one for each feature, and either setting and value, or one for each setting.");
        }
        wrong.forEach(fault -> faults.add(header.line(), fault));
        return wrong.isEmpty();
    }

    /** To ignore a feature under another name would make each rule hold for everybody. */
    private boolean mayBeFeature(int column, String title, List<String> absent) {
        String plain = Names.uniform(title);
        int firstValue = valueColumn >= 0
                ? valueColumn
                : others.keySet().stream().findFirst().orElse(0);
        return !REMARK.matcher(plain).matches()
                && ((features.isEmpty() && column < firstValue)
                        || !Spelling.suggestion(title, absent).isEmpty()
                        || absent.stream()
                                .anyMatch(feature -> plain.contains(Names.uniform(feature))
                                        || Names.uniform(feature).startsWith(plain)));
    }

    private void readRow(CsvTable.Row row) {
        if (IntStream.range(0, row.cells().size())
                .allMatch(column -> unknown.containsKey(column)
                        || Characters.trimName(cell(row, column)).isEmpty())) {
            return;
        }
        Map<String, String> when = new TreeMap<>();
        boolean hasError = false;
        for (int column = 0; column < row.cells().size(); column++) {
            String cell = Characters.trimName(cell(row, column));
            if (cell.isEmpty() || unknown.containsKey(column)) {
                continue;
            }
            Matcher rounded = ROUNDED.matcher(cell);
            if (ValueLists.isFormulaError(Characters.trimName(row.cells().get(column)))) {
                faults.add(
                        row.line(),
                        cell + " is a spreadsheet's error. Correct the cell or, if the text is meant, write =\"" + cell
                                + "\" in the file.");
                hasError = true;
            } else if (rounded.matches()
                    && (features.containsKey(column)
                            || Integer.parseInt(rounded.group(2))
                                    > requireNonNullElse(rounded.group(1), "").length())) {
                faults.add(
                        row.line(),
                        Phrases.quote(cell)
                                + " looks like a number that a spreadsheet has rounded. Format the column as text, and type it again.");
            } else if (features.containsKey(column)) {
                when.put(features.get(column), cell);
            } else if (row.hasSemicolons()
                    && GROUPED.matcher(Characters.trimName(row.cells().get(column)))
                            .matches()) {
                faults.add(
                        row.line(),
                        "Where cells are separated by semicolons, the dot in " + cell + " may mark thousands. Write "
                                + cell.replace(".", "") + ", or =\"" + cell + "\" to keep it.");
            } else if (column != nameColumn && column != valueColumn && !others.containsKey(column)) {
                faults.add(
                        row.line(),
                        "The cell " + Phrases.quote(cell)
                                + " is in a column with no name. Put a value that holds the delimiter in quotes.");
                return;
            }
        }
        if (hasError) {
            return;
        } else if (row.cells().size()
                <= Stream.of(features.keySet(), others.keySet(), Set.of(nameColumn), Set.of(valueColumn))
                        .flatMap(Set::stream)
                        .reduce(0, Math::max)) {
            faults.add(
                    row.line(),
                    "The row has fewer cells than there are columns. Give each column a cell, if only an empty one.");
        } else if (valueColumn >= 0) {
            cells.add(new Cell(
                    new FileEntry(Characters.trimName(cell(row, nameColumn)), cell(row, valueColumn), row.line()),
                    when));
        } else if (when.isEmpty() && !features.isEmpty()) {
            faults.add(
                    row.line(),
                    "The row names no " + String.join(" or ", features.values())
                            + ", so its values would hold for everybody. Name one, or remove the row.");
        } else {
            others.forEach((column, setting) -> {
                if (!Characters.trimName(cell(row, column)).isEmpty()) {
                    cells.add(new Cell(new FileEntry(setting, cell(row, column), row.line()), when));
                }
            });
        }
    }

    private static String cell(CsvTable.Row row, int column) {
        Matcher guarded = GUARDED.matcher(row.cells().get(column));
        return guarded.matches() ? guarded.group(1) : row.cells().get(column);
    }
}
