package dev.pawl.input;

import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Several values of a feature, as people type them or paste them from a spreadsheet. */
public final class ValueLists {
    private static final Pattern CELL = Pattern.compile("\\G\\h*+(?:\"((?:[^\"]++|\"\")*+)\"\\h*+|([^,]*+))(?:,|$)");

    /** Such as #N/A, #DIV/0! and #NAME?, in Excel's languages too; LibreOffice's Err:502; and the #### of a narrow column. */
    private static final Pattern FORMULA_ERROR = Pattern.compile(
            "#[¡¿]?\\p{Lu}[\\p{Lu}_/.0]*[!?]|#\\p{Lu}[/.]\\p{Lu}\\.?|#N/A .*|#(?i:error)|#(?:NV|YOK|HIÁNYZIK|NENÍ_K_DISPOZICI|GETTING_DATA)|#{3,}|(?:Err|Fehler):\\d{3}");

    private static final Pattern TITLE = Pattern.compile(
            "(?i)(?:(?:customer|client|account|tenant|company|organi[sz]ation|user|site)s?[ _-]?(?:id|name|key)?s?|id|name|key)");

    private ValueLists() {}

    /** Whether a cell has what a spreadsheet shows in place of a formula's result. */
    public static boolean isFormulaError(String cell) {
        return FORMULA_ERROR.matcher(cell).matches();
    }

    /**
     * One on each line, or on one line with commas between them. Quotes keep a comma in a value. A first line that is the
     * feature's name, or its plural, is the column's title.
     */
    public static List<String> split(String feature, String text) {
        List<String> lines = text.lines()
                .map(Characters::trimName)
                .filter(line -> !line.isEmpty())
                .toList();
        Set<String> values = new LinkedHashSet<>();
        for (String line : lines.subList(
                (lines.size() > 1 && lines.get(0).matches("(?iu)\"?" + Pattern.quote(feature) + "s?\"?")) ? 1 : 0,
                lines.size())) {
            List<String> cells = CELL.matcher(line)
                    .results()
                    .map(cell -> cell.group(1) != null
                            ? cell.group(1).replace("\"\"", "\"")
                            : bare(Characters.trimName(cell.group(2))))
                    .filter(cell -> !cell.isEmpty())
                    .toList();
            if (line.contains("\t") || (lines.size() > 1 && cells.size() > 1)) {
                throw new PawlException(
                        "The line \"" + Visible.briefly(line) + "\" could be one " + feature
                                + " or several. Give one column, with one on each line, and put double quotes around one that has a comma.");
            }
            values.addAll(cells);
        }
        if (values.isEmpty() && !lines.isEmpty()) {
            throw new PawlException("\"" + Visible.briefly(text) + "\" names no " + feature + ". Give one.");
        }
        return List.copyOf(values);
    }

    /** The first of some values, if it is a word that columns have for a title, or the only one with a capital or without a digit. */
    public static Optional<String> probableTitle(List<String> values) {
        if (values.size() < 2) {
            return Optional.empty();
        }
        String first = values.get(0);
        List<String> rest = values.subList(1, values.size());
        boolean standsOut = rest.size() > 1
                && first.matches("\\p{Lu}[\\p{L} _-]*")
                && (rest.stream().noneMatch(value -> value.matches("\\p{Lu}.*"))
                        || rest.stream().allMatch(value -> value.matches(".*\\d.*")));
        return Optional.of(first)
                .filter(title -> standsOut || TITLE.matcher(title).matches());
    }

    /** A stray quote or bracket means that the list has another form than it seems to. */
    private static String bare(String cell) {
        if (cell.matches("(?s)[\"'\\[“‘].*|.*[\"”]")) {
            throw new PawlException(
                    Visible.briefly(cell)
                            + " has a quote or a bracket at one end. Leave those out, or put the whole name in plain double quotes.");
        } else if (isFormulaError(cell)) {
            throw new PawlException(
                    cell
                            + " is a spreadsheet's error. Correct that cell or, if the text is meant, put it in double quotes.");
        }
        return cell;
    }
}
