package girderwatch.records.format.lab;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.TimeParser;
import girderwatch.records.format.text.DeclaredTime;
import girderwatch.records.format.text.DelimitedText;
import girderwatch.records.format.text.TextLayout;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** HBM catman's ASCII export with channel information: settings, names, units, more settings, and then the rows. */
public final class CatmanTextFormat {
    private static final String SIGNATURE = "HBM_CATMAN_DATAFILE";

    private CatmanTextFormat() {}

    public static boolean recognises(String start) {
        return TextPreview.opensWith(start, SIGNATURE);
    }

    public static OpenedRecord open(TextPreview head, ReadOptions options) throws IOException {
        List<TextRow> lines = head.rows(LineSplitter.WHOLE);
        char separator = lines.stream()
                .map(TextRow::whole)
                .filter(line -> line.matches("SEPARATOR: *(9|3[2-9]|[4-9]\\d|124)\\W*"))
                .map(line -> (char) Integer.parseInt(line.replaceAll("\\D", "")))
                .findFirst()
                .filter(head::contains)
                .orElse('\t');
        List<TextRow> rows = head.rows(separator);
        int settings = IntStream.range(0, rows.size())
                .filter(i -> rows.get(i).whole().startsWith("MAXLINES"))
                .findFirst()
                .orElseThrow(() -> head.input().error("the catman header has no MAXLINES line"));
        // A title that somebody has put above the names is narrower than the table.
        int width = Math.min(2, rows.get(rows.size() - 1).width());
        int names = IntStream.range(settings + 1, rows.size())
                .filter(i -> rows.get(i).width() >= width && !rows.get(i).isComment())
                .findFirst()
                .orElse(rows.size());
        int first = IntStream.range(names + 1, rows.size())
                .filter(i -> rows.get(i).cells().stream()
                        .allMatch(cell -> cell.isEmpty() || CellKind.of(cell) == CellKind.NUMBER))
                .findFirst()
                .orElseThrow(() -> new NoDataException(head.input(), "the file has no rows of numbers"));
        boolean units = first > names + 1
                && rows.get(names + 1).line() == rows.get(names).line() + 1;
        List<ColumnHeading> headings = ColumnHeading.all(
                rows.get(names).cells(), units ? rows.get(names + 1).cells() : List.of());
        List<TextRow> header = rows.subList(names, first);
        DeclaredTime declared = new DeclaredTime(
                RecordColumn.rateOf(
                        setting(header, "dt").map(CatmanTextFormat::seconds).orElse(Double.NaN)),
                TimeParser.certain(setting(header, "T0").orElse(""), options),
                false);
        return DelimitedText.open(
                head.input(),
                "catman-ascii",
                TextLayout.of(separator, rows, first, headings, false),
                options,
                declared);
    }

    private static Optional<String> setting(List<TextRow> header, String key) {
        return header.stream()
                .map(row -> row.cell(0))
                .filter(cell -> cell.matches(key + " *=.*"))
                .map(cell -> cell.substring(cell.indexOf('=') + 1).strip())
                .findFirst();
    }

    private static double seconds(String step) {
        String unit = step.replaceFirst("^[\\d.,eE+-]*", "");
        return CellNumbers.orNaN(
                        step.substring(0, step.length() - unit.length()).replace(',', '.'))
                * Units.find(unit).map(Unit::factor).orElse(Double.NaN);
    }
}
