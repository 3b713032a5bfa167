package girderwatch.records.export;

import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV that is safe to open in a spreadsheet: text that would be run as a formula gets an apostrophe before it.
 * Numbers keep every digit, and null, NaN and the infinities are empty cells. One thread at a time.
 */
public final class SafeCsvWriter implements Closeable, Flushable {
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    private final de.siegmar.fastcsv.writer.CsvWriter csv;

    public SafeCsvWriter(Writer out) {
        this.csv = de.siegmar.fastcsv.writer.CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .build(out);
    }

    /** Writes one row. A failure is an {@link java.io.UncheckedIOException}. */
    public void row(@Nullable Object... cells) {
        row(Arrays.asList(cells));
    }

    public void row(List<? extends @Nullable Object> cells) {
        csv.writeRecord(cells.stream().map(SafeCsvWriter::text).toList());
    }

    @Override
    public void flush() throws IOException {
        csv.flush();
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private static String text(@Nullable Object cell) {
        if (cell instanceof Number number) {
            String digits = number.toString();
            return !Double.isFinite(number.doubleValue())
                    ? ""
                    : digits.endsWith(".0") ? digits.substring(0, digits.length() - 2) : digits;
        }
        return cell == null ? "" : defused(cell.toString());
    }

    /** A spreadsheet set to another separator starts a new cell after a semicolon, tab or line end in the text. */
    private static String defused(String text) {
        StringBuilder safe = new StringBuilder();
        boolean startOfCell = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (startOfCell && FORMULA_STARTS.indexOf(c) >= 0) {
                safe.append('\'');
            }
            safe.append(c);
            startOfCell = ";\t\r\n".indexOf(c) >= 0 || (startOfCell && (c <= ' ' || c == '"'));
        }
        return safe.toString();
    }
}
