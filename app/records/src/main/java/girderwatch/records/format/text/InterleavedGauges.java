package girderwatch.records.format.text;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.format.cell.CellKind;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.util.List;
import java.util.Set;

/** Refuses a table in which several gauges take turns in one column, as databases export them: it would count as one. */
final class InterleavedGauges {
    private static final int ROWS_JUDGED = 400;
    /** Headings under which numbers are labels. */
    private static final Set<String> GAUGE_NUMBERS = Set.of("channel", "ch", "sensor", "sensor id", "gauge", "gage");

    private InterleavedGauges() {}

    static void refuse(RecordInput input, TextLayout layout, Timebase timebase) {
        List<TextRow> rows =
                layout.data().subList(0, Math.min(ROWS_JUDGED, layout.data().size()));
        for (int column = 0; column < layout.kinds().size() && timebase.timing() != Timing.NONE; column++) {
            ColumnHeading heading = layout.headings().get(column);
            boolean label = layout.kinds().get(column) == CellKind.TEXT;
            if ((label || (heading.unit().isEmpty() && GAUGE_NUMBERS.contains(ColumnHeading.key(heading.name()))))
                    && takeTurns(rows, column, timebase)) {
                throw InputException.at(
                        input.name(),
                        rows.get(0).line(),
                        "the rows belong in turn to "
                                + TextDecoding.quote(rows.get(0).cell(column)) + " and "
                                + TextDecoding.quote(rows.get(1).cell(column)) + " (column " + (column + 1)
                                + "); give each gauge a column or a file of its own");
            }
        }
    }

    /** Whether the first rows share a time and differ in this column, and the next time has those same labels. */
    private static boolean takeTurns(List<TextRow> rows, int column, Timebase timebase) {
        int time = timebase instanceof Timebase.Elapsed elapsed
                ? elapsed.column()
                : timebase instanceof Timebase.Stamps stamps ? stamps.column() : -1;
        List<String> labels = rows.stream()
                .takeWhile(row -> time >= 0 && row.cell(time).equals(rows.get(0).cell(time)))
                .map(row -> row.cell(column))
                .toList();
        int turn = labels.size();
        return turn > 1
                && rows.size() >= 2 * turn
                && Set.copyOf(labels).size() == turn
                && rows.subList(turn, 2 * turn).stream()
                        .map(row -> row.cell(column))
                        .toList()
                        .equals(labels);
    }
}
