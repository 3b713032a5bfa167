package girderwatch.records;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows made of channels that are stored apart. A channel that ends before the others is missing from there on. */
final class SeriesRows implements Rows {
    private final List<Series> series = new ArrayList<>();
    private final Channel first;
    private final int columns;
    private double[] seconds = {};
    private long done;
    private boolean hold;
    private boolean ended;

    /**
     * A channel of such a file.
     *
     * @param start its first value's time in nanoseconds since 1970, or {@link Chunk#NO_TIME}
     * @param seconds each value's time from the start, where the rate is not even
     */
    record Channel(
            Heading heading,
            Column.Role role,
            double rateHz,
            long start,
            Series.Opener values,
            Series.@Nullable Opener seconds) {
        static Channel even(Heading heading, double rateHz, long start, Series.Opener values) {
            return new Channel(heading, Column.Role.DATA, rateHz, start, values, null);
        }
    }

    private SeriesRows(List<Channel> channels) throws IOException {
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

    static Recording recording(Input input, String format, List<Channel> channels) {
        List<Column> columns = new ArrayList<>();
        for (Channel channel : channels) {
            columns.add(new Column(channel.heading(), channel.role(), columns.size(), channel.rateHz()));
        }
        return new Recording(
                input,
                format,
                columns,
                chosen -> new SeriesRows(
                        Arrays.stream(chosen).mapToObj(channels::get).toList()));
    }

    @Override
    public Timing timing() {
        if (first.start() == Chunk.NO_TIME) {
            return first.seconds() == null ? Timing.NONE : Timing.RELATIVE;
        }
        return first.seconds() == null && Double.isNaN(first.rateHz()) ? Timing.NONE : Timing.DATED;
    }

    @Override
    public int read(Chunk chunk) throws IOException {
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
        long start = first.start() == Chunk.NO_TIME ? 0 : first.start();
        if (first.seconds() == null) {
            for (int i = 0; i < rows; i++) {
                times[i] = start + Math.round((done + i) * 1e9 / first.rateHz());
            }
            return;
        }
        seconds = seconds.length < rows ? new double[rows] : seconds;
        int read = series.get(columns).read(seconds, rows);
        for (int i = 0; i < rows; i++) {
            times[i] = i < read && Math.abs(seconds[i]) < 4e9 ? start + Math.round(seconds[i] * 1e9) : Chunk.NO_TIME;
        }
    }

    @Override
    public @Nullable String cutShort() {
        return series.stream().anyMatch(Series::cutShort) ? "the file is cut short after " + done + " rows" : null;
    }

    @Override
    public void holdUnfinished(boolean hold) {
        this.hold = hold;
    }

    @Override
    public void close() throws IOException {
        for (Series one : series) {
            one.close();
        }
    }
}
