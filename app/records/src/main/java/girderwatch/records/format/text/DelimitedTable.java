package girderwatch.records.format.text;

import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.util.List;

/** A table of text whose layout is known, with what is needed to read it from the start. */
record DelimitedTable(RecordInput input, TextLayout layout, List<DecimalMark> decimals, ReadOptions options) {
    LineSplitter lines() throws IOException {
        return new LineSplitter(input.name(), input.openText(), layout.separator());
    }

    /** The same table, without the repeated headers and summaries among its first rows. */
    DelimitedTable withDataAlone(Timebase timebase) {
        LineKinds kinds = new LineKinds(layout, timebase);
        List<TextRow> data = layout.data().stream()
                .filter(row -> row.cells().size() >= layout.needed()
                        && (CellNumbers.isPlain(row.cell(0)) || kinds.of(row) == LineKinds.Kind.DATA))
                .toList();
        return new DelimitedTable(
                input,
                new TextLayout(
                        layout.separator(),
                        layout.above(),
                        data,
                        layout.headings(),
                        layout.kinds(),
                        layout.segmented()),
                decimals,
                options);
    }

    NumberParser numberParser(int column) {
        return new NumberParser(
                decimals.get(column), layout.headings().get(column).knownUnit().orElse(null));
    }

    /** The column's numbers in the first rows, with NaN for a faulty cell, which is reported when the rows are read. */
    double[] firstNumbers(int column, int rows) {
        NumberParser parser = numberParser(column);
        return layout.data().stream()
                .limit(rows)
                .mapToDouble(row -> {
                    try {
                        return parser.parse(row.cell(column));
                    } catch (IllegalArgumentException e) {
                        return Double.NaN;
                    }
                })
                .toArray();
    }
}
