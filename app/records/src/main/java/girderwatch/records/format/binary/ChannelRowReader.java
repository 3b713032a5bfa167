package girderwatch.records.format.binary;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.RecordColumn;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Rows made of channels that are stored apart. A channel that ends before the others is missing from there on. */
public final class ChannelRowReader implements RowReader {
    private final List<ChannelReader> series = new ArrayList<>();
    private final Channel first;
    private final int columns;
    private double[] seconds = {};
    private long done;
    private boolean hold;
    private boolean ended;

    /**
     * A channel of such a file.
     *
     * @param start its first value's time in nanoseconds since 1970, or {@link RowChunk#NO_TIME}
     * @param seconds each value's time from the start, where the rate is not even
     */
    public record Channel(
            ColumnHeading heading,
            RecordColumn.Role role,
            OptionalDouble rateHz,
            long start,
            ChannelReader.Opener values,
            ChannelReader.@Nullable Opener seconds) {
        public static Channel even(
                ColumnHeading heading, OptionalDouble rateHz, long start, ChannelReader.Opener values) {
            return new Channel(heading, RecordColumn.Role.DATA, rateHz, start, values, null);
        }
    }

    private ChannelRowReader(List<Channel> channels) throws IOException {
        first = channels.get(0);
        columns = channels.size();
        try {
            for (Channel channel : channels) {
                series.add(channel.values().open());
            }
            if (first.seconds() != null) {
                series.add(first.seconds().open());
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    public static OpenedRecord toRecord(RecordInput input, String format, List<Channel> channels) {
        List<RecordColumn> columns = new ArrayList<>();
        for (Channel channel : channels) {
            columns.add(new RecordColumn(channel.heading(), channel.role(), columns.size(), channel.rateHz()));
        }
        return new OpenedRecord(
                input,
                format,
                columns,
                chosen -> new ChannelRowReader(
                        Arrays.stream(chosen).mapToObj(channels::get).toList()));
    }

    @Override
    public Timing timing() {
        if (first.start() == RowChunk.NO_TIME) {
            return first.seconds() == null ? Timing.NONE : Timing.RELATIVE;
        }
        return first.seconds() == null && first.rateHz().isEmpty() ? Timing.NONE : Timing.DATED;
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        int rows = 0;
        int whole = chunk.capacity();
        for (int i = 0; i < columns && !ended; i++) {
            int read = series.get(i).read(chunk.values[i], chunk.capacity());
            Arrays.fill(chunk.values[i], read, chunk.capacity(), Double.NaN);
            rows = Math.max(rows, read);
            whole = Math.min(whole, read);
        }
        // The values that a file still lacks may yet be written, so they are not missing ones.
        if (whole < rows && (hold || cutShort() != null)) {
            rows = whole;
            ended = true;
        }
        if (timing() != Timing.NONE) {
            times(chunk.times, rows);
        }
        done += rows;
        return rows;
    }

    private void times(long[] times, int rows) throws IOException {
        long start = first.start() == RowChunk.NO_TIME ? 0 : first.start();
        if (first.seconds() == null) {
            for (int i = 0; i < rows; i++) {
                times[i] = start + Math.round((done + i) * 1e9 / first.rateHz().orElseThrow());
            }
            return;
        }
        seconds = seconds.length < rows ? new double[rows] : seconds;
        int read = series.get(columns).read(seconds, rows);
        for (int i = 0; i < rows; i++) {
            times[i] = i < read && Math.abs(seconds[i]) < 4e9 ? start + Math.round(seconds[i] * 1e9) : RowChunk.NO_TIME;
        }
    }

    @Override
    public @Nullable String cutShort() {
        return series.stream().anyMatch(ChannelReader::cutShort)
                ? "the file is cut short after " + done + " rows"
                : null;
    }

    @Override
    public void holdUnfinished(boolean hold) {
        this.hold = hold;
    }

    @Override
    public void close() throws IOException {
        for (ChannelReader one : series) {
            one.close();
        }
    }
}
