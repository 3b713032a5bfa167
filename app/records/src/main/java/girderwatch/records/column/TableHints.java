package girderwatch.records.column;

import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a table whose layout cannot be told from the file. Whatever is null is found from the file.
 *
 * @param headerRow the line that names the columns, from 1; or 0 if none does
 * @param skipRows the lines at the top of the file that hold no data
 * @param timeColumn the name or number of the column of time, or {@code none}
 * @param timeUnit the unit of a time that is a plain number
 * @param gaugeColumn the name or number of the column that says which gauge a row belongs to, or {@code none}
 */
public record TableHints(
        @Nullable Integer headerRow,
        int skipRows,
        @Nullable String timeColumn,
        @Nullable String timeUnit,
        @Nullable String gaugeColumn) {
    public static final int MAX_LINE = 1_000_000;
    public static final TableHints NONE = new TableHints(null, 0, null, null, null);

    /** Whether they say where the header or the data are. */
    public boolean placesRows() {
        return headerRow != null || skipRows > 0;
    }

    /** The lines at the top of the file that are not even looked at for a header. */
    public int linesIgnored() {
        return headerRow != null && headerRow > 0 ? headerRow - 1 : skipRows;
    }

    /** Checks the spelling of a unit of time, or throws an {@link IllegalArgumentException}. */
    public static String checkedTimeUnit(String unit) {
        if (TimeScale.secondsIn(unit).isEmpty()) {
            throw new IllegalArgumentException(
                    TextDecoding.quote(unit) + " is not a unit of time, such as s, ms, us, ns, min, h or days");
        }
        return unit;
    }

    /** The index of the column that a hint names; empty if it says {@code none}. */
    public static OptionalInt find(RecordInput input, List<ColumnHeading> headings, String hint) {
        return hint.equalsIgnoreCase("none")
                ? OptionalInt.empty()
                : OptionalInt.of(ColumnLookup.require(input, headings, hint));
    }
}
