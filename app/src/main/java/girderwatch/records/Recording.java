package girderwatch.records;

import girderwatch.records.Column.Role;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One record whose header has been read: what it holds, and how to stream it.
 *
 * @param doubts what the reader had to assume or leave out, a sentence each
 * @param former streams the rows as release 0.1.0 read them, where that differs, since a saved position may hold their hash
 */
record Recording(
        Input input,
        String format,
        List<Column> columns,
        Opener opener,
        List<String> doubts,
        @Nullable Opener former) {
    private static final int MOST_LISTED = 12;

    @FunctionalInterface
    interface Opener {
        /** Streams the columns with these indexes, of which there is at least one. */
        Rows open(int[] columns) throws IOException;
    }

    Recording {
        if (columns.size() > Limits.COLUMNS) {
            throw input.error("more than the limit of " + Limits.COLUMNS + " columns");
        }
    }

    Recording(Input input, String format, List<Column> columns, Opener opener) {
        this(input, format, columns, opener, List.of(), null);
    }

    Recording with(List<String> doubts) {
        return new Recording(input, format, columns, opener, doubts, former);
    }

    /** Each way in which its rows may have been hashed. */
    List<Opener> readings() {
        return former == null ? List.of(opener) : List.of(opener, former);
    }

    Rows open(int... chosen) throws IOException {
        return opener.open(chosen);
    }

    /**
     * The index of the column that the user means.
     *
     * @param wanted a name, a number from 1, or null for the only column of data
     * @param option how the user names a column, for the message
     */
    int choose(@Nullable String wanted, String option) {
        if (wanted == null) {
            return only(option);
        }
        List<Heading> headings = columns.stream().map(Column::heading).toList();
        int index;
        try {
            index = ColumnLookup.find(headings, wanted)
                    .orElseThrow(() -> input.error(ColumnLookup.absent(headings, wanted)));
        } catch (IllegalArgumentException e) {
            throw input.error(String.valueOf(e.getMessage()));
        }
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
    String label(int index) {
        String name = columns.get(index).heading().name();
        return (index + 1) + (name.isEmpty() ? "" : " " + Text.quote(name));
    }

    int firstData() {
        int[] data = withRole(Role.DATA);
        if (data.length == 0) {
            throw new NoDataException(input, "the file has no column of measurements");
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
        int[] data = withRole(Role.DATA);
        List<String> labels =
                IntStream.of(data).limit(MOST_LISTED).mapToObj(this::label).toList();
        return data.length == 0
                ? "no column"
                : String.join(", ", labels) + (data.length > MOST_LISTED ? " and more (see 'girderwatch info')" : "");
    }
}
