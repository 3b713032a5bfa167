package girderwatch.records.format.campbell;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.text.DeclaredTime;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.TextLayout;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import java.io.IOException;
import java.util.List;

/** Campbell Scientific's table in text: a line each for the station, the names, the units and the processing, then the rows. */
public final class Toa5Format {
    private Toa5Format() {}

    public static boolean recognises(String start) {
        return TextPreview.opensWith(start, "TOA5");
    }

    public static OpenedRecord open(TextPreview head, ReadOptions options) throws IOException {
        char separator = head.separatorAfter("TOA5", options);
        List<TextRow> rows = head.rows(separator).stream()
                .dropWhile(row -> !row.whole().contains("TOA5"))
                .toList();
        if (rows.isEmpty()) {
            throw new NoDataException(head.input(), "the table has no rows yet");
        }
        long top = rows.get(0).line();
        // A row of units or of processing may be blank. A line end that was doubled leaves a blank line after each row.
        long spacing = rows.size() > 1 ? rows.get(1).line() - top : 1;
        int first = (int)
                rows.stream().filter(row -> row.line() < top + 4 * spacing).count();
        if (first == rows.size()) {
            throw new NoDataException(head.input(), "the table has no rows yet");
        }
        List<String> units = rows.size() > 2 && rows.get(2).line() == top + 2 * spacing
                ? rows.get(2).cells()
                : List.of();
        TextLayout layout = TextLayout.of(
                separator, rows, first, ColumnHeading.all(rows.get(1).cells(), units), false);
        return DelimitedText.open(head.input(), "toa5", layout, options, DeclaredTime.NOTHING);
    }
}
