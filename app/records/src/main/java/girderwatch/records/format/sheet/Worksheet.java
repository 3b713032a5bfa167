package girderwatch.records.format.sheet;

import girderwatch.common.NameHints;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One sheet of a workbook, with a way to read it as {@link SheetText}. */
record Worksheet(String name, boolean hidden, RecordInput.Opener text) {
    private static final int MAX_SHEETS = 256;

    /** The sheet that the options name, or else the only visible one that holds a table of numbers. */
    static TextPreview choose(RecordInput workbook, List<Worksheet> sheets, ReadOptions options) throws IOException {
        String wanted = options.sheet();
        if (sheets.size() > MAX_SHEETS) {
            throw workbook.error("more than the limit of " + MAX_SHEETS + " sheets");
        } else if (wanted != null) {
            return named(workbook, sheets, wanted).preview(workbook);
        }
        List<Worksheet> tables = new ArrayList<>();
        for (Worksheet sheet : sheets) {
            if (!sheet.hidden && sheet.preview(workbook).rows('\t').stream().anyMatch(Worksheet::hasNumber)) {
                tables.add(sheet);
            }
        }
        if (tables.isEmpty()) {
            throw new NoDataException(workbook, "no sheet has rows of numbers");
        } else if (tables.size() > 1) {
            throw workbook.error("several sheets hold numbers; choose one with --sheet ('sheet:' in a source): "
                    + tables.stream()
                            .map(sheet -> TextDecoding.quote(sheet.name))
                            .collect(Collectors.joining(", ")));
        }
        return tables.get(0).preview(workbook);
    }

    private static Worksheet named(RecordInput workbook, List<Worksheet> sheets, String wanted) {
        for (Worksheet sheet : sheets) {
            if (ColumnHeading.key(sheet.name).equals(ColumnHeading.key(wanted))) {
                return sheet;
            }
        }
        int number = wanted.matches("\\d{1,3}") ? Integer.parseInt(wanted) : 0;
        if (number < 1 || number > sheets.size()) {
            List<String> names = sheets.stream().map(Worksheet::name).toList();
            throw workbook.error(
                    "there is no sheet " + TextDecoding.quote(wanted) + "; " + NameHints.hint(wanted, names));
        }
        return sheets.get(number - 1);
    }

    private static boolean hasNumber(TextRow row) {
        return row.cells().stream().anyMatch(CellNumbers::isNumber);
    }

    private TextPreview preview(RecordInput workbook) throws IOException {
        return new TextPreview(workbook.derived(workbook.name(), text));
    }
}
