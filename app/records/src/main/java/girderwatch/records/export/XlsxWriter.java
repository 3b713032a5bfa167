package girderwatch.records.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/**
 * Writes tables as the sheets of an Excel workbook, in constant memory. Text is never a formula, times are dates in UTC, and
 * a table that outgrows a sheet goes on in the next.
 */
final class XlsxWriter implements DataTable.Rows {
    private static final int ROWS_IN_MEMORY = 1000;
    private static final int TIME_WIDTH = 28;
    private static final int MIN_WIDTH = 12;

    private final Workbook book;
    private final DataTable table;
    private Worksheet sheet;
    private int sheets;
    private int row;

    private XlsxWriter(Workbook book, DataTable table) {
        this.book = book;
        this.table = table;
        sheet = newSheet();
    }

    static void write(List<DataTable> tables, OutputStream out) throws IOException {
        Workbook book = new Workbook(out, "Girderwatch", null);
        for (DataTable table : tables) {
            XlsxWriter rows = new XlsxWriter(book, table);
            table.content().accept(rows);
            rows.sheet.finish();
        }
        book.finish();
    }

    @Override
    public void add(@Nullable Object... cells) {
        try {
            if (row == Worksheet.MAX_ROWS) {
                sheet.finish();
                sheet = newSheet();
            }
            for (int column = 0; column < cells.length; column++) {
                put(column, cells[column]);
            }
            if (++row % ROWS_IN_MEMORY == 0) {
                sheet.flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Worksheet newSheet() {
        Worksheet next = book.newWorksheet(table.name() + (++sheets > 1 ? " " + sheets : ""));
        for (int column = 0; column < table.columns().size(); column++) {
            next.value(0, column, table.columns().get(column));
            next.style(0, column).bold().set();
            next.width(
                    column,
                    Math.max(
                            MIN_WIDTH,
                            Math.min(
                                    Worksheet.MAX_COL_WIDTH,
                                    table.columns().get(column).length() + 2)));
        }
        next.freezePane(0, 1);
        row = 1;
        return next;
    }

    private void put(int column, @Nullable Object cell) {
        if (cell instanceof Number number) {
            if (Double.isFinite(number.doubleValue())) {
                sheet.value(row, column, cell instanceof Float ? Double.valueOf(number.toString()) : number);
            }
        } else if (cell instanceof Boolean flag) {
            sheet.value(row, column, flag);
        } else if (cell instanceof Instant time) {
            sheet.value(row, column, time.atOffset(ZoneOffset.UTC).toLocalDateTime());
            sheet.style(row, column).format("yyyy-mm-dd hh:mm:ss.000 \\U\\T\\C").set();
            sheet.width(column, TIME_WIDTH);
        } else if (cell instanceof LocalDate date) {
            sheet.value(row, column, date);
            sheet.style(row, column).format("yyyy-mm-dd").set();
        } else if (cell != null) {
            sheet.inlineString(row, column, cell.toString());
        }
    }
}
