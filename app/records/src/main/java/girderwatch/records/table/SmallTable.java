package girderwatch.records.table;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.ColumnLookup;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.TableHints;
import girderwatch.records.format.RecordFormats;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.format.cell.NumberParser;
import girderwatch.records.format.cell.NumberParser.DecimalMark;
import girderwatch.records.format.text.SeparatorFinder;
import girderwatch.records.format.text.TextLayout;
import girderwatch.records.format.text.TextPreview;
import girderwatch.records.format.text.TextRow;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.records.input.Unpacker;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * A small table as people save it, read whole: a spectrum, an axle list, test results. Every fault is an
 * {@link InputException} that names the file and the line. One thread at a time.
 */
public final class SmallTable {
    private final Path file;
    private final long headerLine;
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    private SmallTable(RecordInput input, TextLayout layout, ReadOptions options) throws IOException {
        this.file = input.name();
        this.headerLine = layout.headerLine();
        List<DecimalMark> decimals = layout.decimals(options.decimal());
        for (ColumnHeading heading : layout.headings()) {
            ColumnHeading parted = heading.unit().isEmpty() ? ColumnHeading.suffixed(heading.text()) : heading;
            boolean keep = parted.unit().isEmpty() || parted.measures(Dimension.TIME);
            columns.add(new Column(columns.size(), keep ? heading : parted, decimals.get(columns.size())));
        }
        try (LineSplitter lines = new LineSplitter(file, input.openText(), layout.separator())) {
            readRows(lines, layout);
        }
    }

    public static SmallTable read(Path file) {
        return read(file, ReadOptions.DETECT);
    }

    /** Reads a table that has at least one row of numbers. */
    public static SmallTable read(Path file, ReadOptions options) {
        try {
            List<RecordInput> inputs = Unpacker.unpack(RecordInput.of(file));
            if (inputs.size() != 1) {
                throw InputException.in(file, "the zip file holds " + inputs.size() + " tables, where one is needed");
            }
            TextPreview head = RecordFormats.table(inputs.get(0), options);
            return new SmallTable(
                    head.input(),
                    TextLayout.detect(head, SeparatorFinder.find(head, options.decimal()), TableHints.NONE),
                    options);
        } catch (NoDataException e) {
            throw e.refusal();
        } catch (IOException e) {
            throw RecordInput.unreadable(file, e);
        }
    }

    public List<Column> columns() {
        return List.copyOf(columns);
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** The column with the first of these names that the table has. A name may be a number from 1. */
    public Optional<Column> find(String... names) {
        for (String name : names) {
            try {
                OptionalInt index = ColumnLookup.find(headings(), name);
                if (index.isPresent()) {
                    return Optional.of(columns.get(index.getAsInt()));
                }
            } catch (IllegalArgumentException e) {
                throw headingError(String.valueOf(e.getMessage()));
            }
        }
        return Optional.empty();
    }

    /** As {@link #find}, for a column that must be there. */
    public Column column(String... names) {
        return find(names).orElseThrow(() -> headingError(ColumnLookup.absent(headings(), names[0])));
    }

    public InputException error(String cause) {
        return InputException.in(file, cause);
    }

    /** A fault of the headings, at their line. */
    public InputException headingError(String cause) {
        return InputException.at(file, headerLine, cause);
    }

    private List<ColumnHeading> headings() {
        return columns.stream().map(column -> column.heading).toList();
    }

    /** A row labelled as a mean is data only if more of the table, or its total, comes after it. */
    private void readRows(LineSplitter lines, TextLayout layout) throws IOException {
        int kept = 0;
        boolean totalled = false;
        while (lines.next()) {
            if (lines.number() > RecordLimits.MAX_IDLE_LINES
                    || (long) rows.size() * columns.size() > RecordLimits.MAX_TABLE_CELLS) {
                throw lines.error("more than the limit of " + RecordLimits.MAX_TABLE_CELLS + " cells for a table");
            }
            TextRow row = TextRow.of(lines);
            if (row.isTotal() && !totalled && !rows.isEmpty()) {
                totalled = true;
                kept = rows.size();
            }
            if (row.line() < layout.data().get(0).line() || layout.isNotData(row)) {
                continue;
            }
            if (row.width() > columns.size()) {
                throw lines.error(row.width() + " cells, where the table has " + columns.size() + " columns");
            }
            rows.add(new Row(row.line(), List.copyOf(row.cells().subList(0, row.width()))));
            kept = row.isSummary() && kept > 0 ? kept : rows.size();
        }
        rows.subList(kept, rows.size()).clear();
    }

    /** One column of a table. */
    public static final class Column {
        private final int index;
        private final ColumnHeading heading;
        private final DecimalMark decimal;

        private Column(int index, ColumnHeading heading, DecimalMark decimal) {
            this.index = index;
            this.heading = heading;
            this.decimal = decimal;
        }

        /** The heading without its unit, or {@code column 3} where there is none. */
        public String name() {
            return heading.name().isEmpty() ? "column " + (index + 1) : heading.name();
        }

        /** The unit that the heading names, if it is a known one. */
        public Optional<Unit> unit() {
            return heading.knownUnit();
        }

        /** The heading's unit as it is spelt there, known or not; empty if there is none. */
        public String unitText() {
            return heading.unit();
        }
    }

    /** One row of a table. */
    public final class Row {
        private final long line;
        private final List<String> cells;

        private Row(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        public long line() {
            return line;
        }

        public String text(Column column) {
            return column.index < cells.size() ? cells.get(column.index) : "";
        }

        public boolean blank(Column column) {
            return text(column).isEmpty();
        }

        /** A finite number, as written. */
        public double number(Column column) {
            return number(column, column.unit().orElse(null));
        }

        /** A quantity in newtons, millimetres and seconds, whose unit stands in the heading or in the cell. */
        public double quantity(Column column, Dimension dimension) {
            Unit own = CellNumbers.unitIn(text(column));
            String spelling = own != null ? own.symbol() : column.unitText();
            if (spelling.isEmpty()) {
                String example = UnitSystem.SI.unit(dimension).symbol();
                throw headingError("the column '" + column.name() + "' needs a unit of " + dimension
                        + " in its heading, such as '" + column.name() + " (" + example + ")'");
            }
            try {
                return quantity(column, Units.unit(spelling, dimension));
            } catch (IllegalArgumentException e) {
                throw error(column.name() + ": " + e.getMessage());
            }
        }

        /** A quantity in newtons, millimetres and seconds, whose unit the caller knows. */
        public double quantity(Column column, Unit unit) {
            return unit.toBase(number(column, unit));
        }

        public InputException error(String cause) {
            return InputException.at(file, line, cause);
        }

        private double number(Column column, @Nullable Unit unit) {
            String text = text(column);
            try {
                double value = new NumberParser(column.decimal, unit).parse(text);
                if (!Double.isFinite(value)) {
                    throw new IllegalArgumentException(
                            text.isEmpty()
                                    ? "the cell is empty"
                                    : TextDecoding.quote(text) + " is not a finite number");
                }
                return value;
            } catch (IllegalArgumentException e) {
                throw error(column.name() + ": " + e.getMessage());
            }
        }
    }
}
