package girderwatch.records.format.sheet;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.input.LibraryCall;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An Excel workbook (ECMA-376), streamed by fastexcel. A formula gives the value that was saved with it. */
public final class XlsxFormat {
    private static final String KIND = "workbook";

    private XlsxFormat() {}

    public static OpenedRecord open(RecordInput zip, ReadOptions options) throws IOException {
        return DelimitedText.open(sheet(zip, options), "xlsx", '\t', options);
    }

    /** The sheet that the options name, or else the only one with numbers, as tab-separated text. */
    public static TextPreview sheet(RecordInput zip, ReadOptions options) throws IOException {
        XlsxPackage checked = new XlsxPackage(zip);
        List<Worksheet> sheets = LibraryCall.guarded(zip, KIND, () -> {
            try (ReadableWorkbook workbook = checked.open()) {
                return workbook.getSheets()
                        .map(sheet -> new Worksheet(
                                String.valueOf(sheet.getName()),
                                sheet.getVisibility() != SheetVisibility.VISIBLE,
                                () -> LibraryCall.guarded(zip, KIND, () -> new Rows(zip, checked, sheet.getIndex()))))
                        .toList();
            }
        });
        return Worksheet.choose(zip, sheets, options);
    }

    private static final class Rows extends SheetText {
        private final RecordInput zip;
        private final ReadableWorkbook workbook;
        private final Iterator<Row> rows;

        @SuppressWarnings("StreamResourceLeak") // Closing the workbook closes the sheet's stream.
        Rows(RecordInput zip, XlsxPackage checked, int sheet) throws IOException {
            super(zip, checked.from1904());
            this.zip = zip;
            this.workbook = checked.open();
            try {
                this.rows = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
            } catch (IOException | RuntimeException e) {
                workbook.close();
                throw e;
            }
        }

        @Override
        protected String produce() {
            return LibraryCall.guarded(zip, KIND, () -> {
                Row row = rows.hasNext() ? rows.next() : null;
                return row == null
                        ? ""
                        : line(row.getRowNum(), row.stream().map(this::text).toList());
            });
        }

        private String text(@Nullable Cell cell) {
            if (cell == null || cell.getRawValue() == null) {
                return "";
            } else if (cell.getValue() instanceof Number) {
                return number(
                        cell.getRawValue(),
                        Objects.requireNonNullElse(cell.getDataFormatId(), 0),
                        cell.getDataFormatString());
            }
            return cell.getValue() instanceof Boolean truth
                    ? truth.toString().toUpperCase(Locale.ROOT)
                    : quoted(cell.getRawValue());
        }

        @Override
        public void close() throws IOException {
            workbook.close();
        }
    }
}
