package girderwatch.cli.text;

import girderwatch.common.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Rows of text in aligned columns, for a terminal. Control characters in a cell are shown as {@code ?}. */
public final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    /** A table with these headings, or with none. */
    public TextTable(String... headings) {
        if (headings.length > 0) {
            row(headings);
        }
    }

    public TextTable row(String... cells) {
        return row(List.of(cells));
    }

    public TextTable row(List<String> cells) {
        rows.add(new ArrayList<>());
        return and(cells.stream());
    }

    /** Adds cells to the latest row. */
    public TextTable and(Stream<String> cells) {
        cells.map(Wording::printable).forEach(rows.get(rows.size() - 1)::add);
        return this;
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int i = 0; i < row.size(); i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
