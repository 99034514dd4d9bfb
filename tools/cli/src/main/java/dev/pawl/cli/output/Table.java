package dev.pawl.cli.output;

import dev.pawl.locks.changes.ControlCodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Aligned columns. A long cell is never cut; it only pushes its own row out of line. */
public final class Table {
    private static final int WIDEST_COLUMN = 60;

    private final List<List<String>> rows = new ArrayList<>();
    private final boolean hasHeadings;

    public Table(String... headings) {
        this.hasHeadings = headings.length > 0;
        if (hasHeadings) {
            row((Object[]) headings);
        }
    }

    public Table row(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> ControlCodes.printable(cell.toString(), ""))
                .toList());
        return this;
    }

    /** Prints the table or, if it has no rows, the given sentence. */
    public void print(Terminal terminal, String ifEmpty) {
        if (rows.size() == (hasHeadings ? 1 : 0)) {
            terminal.line(ifEmpty);
            return;
        }
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                column -> rows.stream()
                        .mapToInt(row -> width(row.get(column)))
                        .filter(width -> width <= WIDEST_COLUMN)
                        .max()
                        .orElse(0));
        for (int i = 0; i < rows.size(); i++) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < widths.length; column++) {
                String cell = rows.get(i).get(column);
                line.append(cell).append(" ".repeat(Math.max(0, widths[column] - width(cell)) + 2));
            }
            if (i == 0 && hasHeadings) {
                terminal.heading(line.toString().stripTrailing());
            } else {
                terminal.line(line.toString().stripTrailing());
            }
        }
    }

    /** The cells that text takes: two for an ideograph or an emoji, and none for a combining mark. */
    private static int width(String text) {
        return text.codePoints()
                .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
                .map(c -> (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xFF00 && c <= 0xFF60) || c >= 0x1F300 ? 2 : 1)
                .sum();
    }
}
