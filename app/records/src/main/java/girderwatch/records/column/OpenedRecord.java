package girderwatch.records.column;

import girderwatch.records.column.RecordColumn.Role;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One record whose header has been read: what it holds, and how to stream it.
 *
 * @param doubts what the reader had to assume or leave out, a sentence each
 * @param former other ways in which its rows may have been timed, by an earlier release or with other options, since a saved
 *     position may hold their hash
 */
public record OpenedRecord(
        RecordInput input,
        String format,
        List<RecordColumn> columns,
        Opener opener,
        List<String> doubts,
        Supplier<List<Opener>> former) {

    @FunctionalInterface
    public interface Opener {
        /** Streams the columns with these indexes, of which there is at least one. */
        RowReader open(int[] columns) throws IOException;
    }

    public OpenedRecord {
        if (columns.size() > RecordLimits.MAX_COLUMNS) {
            throw input.error("more than the limit of " + RecordLimits.MAX_COLUMNS + " columns");
        }
    }

    public OpenedRecord(RecordInput input, String format, List<RecordColumn> columns, Opener opener) {
        this(input, format, columns, opener, List.of(), List::of);
    }

    /** The same record with more doubts. */
    public OpenedRecord with(List<String> more) {
        return new OpenedRecord(
                input,
                format,
                columns,
                opener,
                Stream.concat(this.doubts.stream(), more.stream()).toList(),
                former);
    }

    /** Each way in which its rows may have been hashed. */
    public List<Opener> readings() {
        return Stream.concat(Stream.of(opener), former.get().stream()).toList();
    }

    public RowReader open(int... chosen) throws IOException {
        return opener.open(chosen);
    }

    /**
     * The index of the column that the user means.
     *
     * @param wanted a name, a number from 1, or null for the only column of data
     * @param option how the user names a column, for the message
     */
    public int choose(@Nullable String wanted, String option) {
        if (wanted == null) {
            return only(option);
        }
        int index = ColumnLookup.require(input, headings(), wanted);
        if (!columns.get(index).holdsValues()) {
            String holds = switch (columns.get(index).role()) {
                case TIME -> "the time";
                case UNSCALED -> "raw values under a scale that cannot be applied here";
                default -> "no measurements";
            };
            throw input.error("column " + label(index) + " holds " + holds + "; the data are in " + listed());
        }
        return index;
    }

    /** The column's number, with its name if it has one. */
    public String label(int index) {
        return ColumnLookup.label(headings(), index);
    }

    public List<ColumnHeading> headings() {
        return columns.stream().map(RecordColumn::heading).toList();
    }

    public int firstData() {
        int[] data = withRole(Role.DATA);
        if (data.length == 0) {
            throw new NoDataException(
                    input, "the file has no column of measurements" + (doubts.isEmpty() ? "" : ": " + doubts.get(0)));
        }
        return data[0];
    }

    private int[] withRole(Role role) {
        return IntStream.range(0, columns.size())
                .filter(index -> columns.get(index).role() == role)
                .toArray();
    }

    private int only(String option) {
        int[] data = withRole(Role.DATA);
        if (data.length > 1) {
            boolean commas = format.equals("text")
                    && columns.size() == 2
                    && columns.get(1).heading().text().isEmpty();
            throw input.error("the file has " + data.length + " columns of data; choose one with " + option + ": "
                    + listed() + (commas ? " (for one column of numbers such as 12,5, give --decimal comma)" : ""));
        }
        return firstData();
    }

    private String listed() {
        return ColumnLookup.listed(headings(), withRole(Role.DATA));
    }
}
