package girderwatch.records.format.sheet;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.input.LibraryCall;
import girderwatch.records.input.RecordInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.OldFileFormatException;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.jspecify.annotations.Nullable;

/** A workbook of Excel 97 to 2003, which Apache POI reads whole. A formula gives the value that was saved with it. */
public final class XlsFormat {
    private static final String SIGNATURE = "\u00D0\u00CF\u0011\u00E0";
    private static final String KIND = "workbook";
    /** The library needs about ten times a file's size in memory. */
    private static final int MAX_BYTES = 16 << 20;

    private XlsFormat() {}

    public static boolean recognises(String start) {
        return start.startsWith(SIGNATURE);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) throws IOException {
        return DelimitedText.open(sheet(input, options), "xls", '\t', options);
    }

    /** The sheet that the options name, or else the only one with numbers, as tab-separated text. */
    public static TextPreview sheet(RecordInput input, ReadOptions options) throws IOException {
        byte[] bytes = input.head(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw input.error("larger than the limit of " + (MAX_BYTES >> 20)
                    + " MB for an old Excel workbook; save it as .xlsx or CSV");
        }
        List<Worksheet> sheets = LibraryCall.guarded(input, "Excel workbook (save it as .xlsx or CSV)", () -> {
            HSSFWorkbook workbook = load(input, bytes);
            return IntStream.range(0, workbook.getNumberOfSheets())
                    .mapToObj(i -> new Worksheet(
                            workbook.getSheetName(i),
                            workbook.isSheetHidden(i) || workbook.isSheetVeryHidden(i),
                            () -> new Rows(input, workbook, i)))
                    .toList();
        });
        return Worksheet.choose(input, sheets, options);
    }

    private static HSSFWorkbook load(RecordInput input, byte[] bytes) throws IOException {
        try {
            return new HSSFWorkbook(new ByteArrayInputStream(bytes), false);
        } catch (EncryptedDocumentException | OldFileFormatException e) {
            throw input.error("an Excel workbook from before 1997, or one with a password; save it as .xlsx or CSV");
        }
    }

    private static final class Rows extends SheetText {
        private final RecordInput input;
        private final Iterator<Row> rows;

        Rows(RecordInput input, HSSFWorkbook workbook, int sheet) {
            super(input, workbook.getInternalWorkbook().isUsing1904DateWindowing());
            this.input = input;
            this.rows = workbook.getSheetAt(sheet).rowIterator();
        }

        @Override
        protected String produce() {
            return LibraryCall.guarded(input, KIND, () -> {
                Row row = rows.hasNext() ? rows.next() : null;
                return row == null
                        ? ""
                        : line(
                                row.getRowNum() + 1,
                                IntStream.range(0, row.getLastCellNum())
                                        .mapToObj(i -> text(row.getCell(i)))
                                        .toList());
            });
        }

        private String text(@Nullable Cell cell) {
            if (cell == null) {
                return "";
            }
            CellStyle style = cell.getCellStyle();
            return switch (cell.getCellType() == CellType.FORMULA
                    ? cell.getCachedFormulaResultType()
                    : cell.getCellType()) {
                case NUMERIC ->
                    number(
                            Double.toString(cell.getNumericCellValue()).replaceFirst("\\.0$", ""),
                            style.getDataFormat(),
                            style.getDataFormatString());
                case STRING -> quoted(cell.getStringCellValue());
                case BOOLEAN -> cell.getBooleanCellValue() ? "TRUE" : "FALSE";
                case ERROR -> "#N/A";
                default -> "";
            };
        }
    }
}
