package girderwatch.records.quality;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions.DateOrder;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.units.Unit;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Some columns of one record, which share their times. */
public final class ChosenColumns {
    private static final int ROWS_JUDGED = 4096;
    private static final int COARSE_ROWS_JUDGED = 131_072;

    private final OpenedRecord recording;
    private final int[] indexes;

    /**
     * When a record starts.
     *
     * @param time that of its first row, or {@link RowChunk#NO_TIME}. It was read before the rows showed an {@code order}.
     * @param order that of day and month, where it was given or the rows show it
     * @param ambiguous a date that could be either of two, where they do not
     */
    public record Start(
            Timing timing,
            long time,
            @Nullable DateOrder order,
            @Nullable String ambiguous) {}

    public ChosenColumns(OpenedRecord recording, int... indexes) {
        this.recording = recording;
        this.indexes = indexes.clone();
    }

    public OpenedRecord recording() {
        return recording;
    }

    public List<Integer> indexes() {
        return Arrays.stream(indexes).boxed().toList();
    }

    public List<ColumnHeading> headings() {
        return Arrays.stream(indexes)
                .mapToObj(index -> recording.columns().get(index).heading())
                .toList();
    }

    /** The size of the first column's unit, by which files in different units are compared; 1 if it has none. */
    public double factor() {
        return headings().get(0).knownUnit().map(Unit::factor).orElse(1.0);
    }

    public String label(int column) {
        return recording.label(indexes[column]);
    }

    public RowReader open() throws IOException {
        return recording.open(indexes);
    }

    public RowReader openFirst() throws IOException {
        return recording.open(indexes[0]);
    }

    /** Reads the first time, and goes on for as long as the order of day and month is in doubt. */
    public Start start() throws IOException {
        RowChunk chunk = new RowChunk(1);
        try (RowReader rows = openFirst()) {
            int count = rows.timing() == Timing.NONE ? 0 : rows.read(chunk);
            long time = Arrays.stream(chunk.times, 0, count)
                    .filter(each -> each != RowChunk.NO_TIME)
                    .findFirst()
                    .orElse(RowChunk.NO_TIME);
            while (count > 0 && rows.ambiguousDate() != null) {
                count = rows.read(chunk);
            }
            return new Start(
                    time == RowChunk.NO_TIME ? Timing.NONE : rows.timing(),
                    time,
                    rows.dateOrder(),
                    rows.ambiguousDate());
        }
    }

    /** The rate that the file declares, or else the one that its first rows show. */
    public RowSpacing spacing() throws IOException {
        RowSpacing spacing = spacing(indexes[0]);
        for (int index : indexes) {
            boolean apart = recording.columns().get(index).group()
                    != recording.columns().get(indexes[0]).group();
            if (apart && Math.abs(spacing(index).rateHz() / spacing.rateHz() - 1) > 1e-3) {
                throw recording
                        .input()
                        .error("columns " + recording.label(indexes[0]) + " and " + recording.label(index)
                                + " have different rates; give each rate a source of its own");
            }
        }
        return spacing;
    }

    private RowSpacing spacing(int index) throws IOException {
        OptionalDouble declared = recording.columns().get(index).rateHz();
        if (declared.isPresent()) {
            return RowSpacing.declared(declared.getAsDouble());
        }
        RowSpacing spacing = shownBy(index, ROWS_JUDGED);
        return spacing.coarse() ? shownBy(index, COARSE_ROWS_JUDGED) : spacing;
    }

    private RowSpacing shownBy(int index, int most) throws IOException {
        try (RowReader rows = recording.open(index)) {
            if (rows.timing() == Timing.NONE) {
                return RowSpacing.UNKNOWN;
            }
            RowChunk chunk = new RowChunk(1);
            long[] times = new long[most];
            int count = 0;
            for (int read; count < most && (read = rows.read(chunk)) > 0; count += Math.min(read, most - count)) {
                System.arraycopy(chunk.times, 0, times, count, Math.min(read, most - count));
            }
            return RowSpacing.of(times, count);
        }
    }
}
