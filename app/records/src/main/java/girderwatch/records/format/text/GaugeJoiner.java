package girderwatch.records.format.text;

import girderwatch.records.column.ReadOptions;
import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader;
import girderwatch.records.column.RowReader.Timing;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Puts the rows of several gauges side by side, for a source whose channels share their rows. Readings less than half a step
 * apart make one row, after any fixed lag between the gauges is taken off. A gauge that has no reading there is missing.
 */
final class GaugeJoiner implements RowReader {
    /** In a growing file, a gauge that has fallen so many rows behind another is no longer waited for. */
    private static final int MAX_ROWS_AWAITED = 256;

    private final List<Part> parts;
    private long halfStep = -1;
    private boolean hold;

    /** One gauge's rows, and the joined columns that they fill. */
    static final class Part {
        private final RowReader rows;
        private final int[] targets;
        private final RowChunk chunk;
        private int next;
        private int length;
        private boolean ended;
        private long lag;

        Part(RowReader rows, int[] targets) {
            this.rows = rows;
            this.targets = targets.clone();
            this.chunk = new RowChunk(targets.length);
        }

        private boolean hasRow() throws IOException {
            if (next == length && !ended) {
                next = 0;
                length = 0;
                length = rows.read(chunk);
                ended = length == 0;
            }
            return next < length;
        }

        private long time() {
            return chunk.times[next] == RowChunk.NO_TIME ? RowChunk.NO_TIME : chunk.times[next] - lag;
        }
    }

    GaugeJoiner(List<Part> parts) {
        this.parts = parts;
    }

    @Override
    public Timing timing() {
        return parts.get(0).rows.timing();
    }

    @Override
    public int read(RowChunk chunk) throws IOException {
        parts.forEach(part -> part.ended = false);
        int rows = 0;
        while (rows < chunk.capacity() && isReady()) {
            long earliest = Long.MAX_VALUE;
            for (Part part : parts) {
                earliest = part.next < part.length ? Math.min(earliest, part.time()) : earliest;
            }
            for (Part part : parts) {
                boolean due = part.next < part.length && part.time() <= earliest + halfStep;
                for (int i = 0; i < part.targets.length; i++) {
                    chunk.values[part.targets[i]][rows] = due ? part.chunk.values[i][part.next] : Double.NaN;
                }
                part.next += due ? 1 : 0;
            }
            chunk.times[rows++] = earliest;
        }
        return rows;
    }

    private boolean isReady() throws IOException {
        int ready = 0;
        boolean farAhead = false;
        for (Part part : parts) {
            ready += part.hasRow() ? 1 : 0;
            // A full chunk has more of the file behind it.
            farAhead |= part.length - part.next > MAX_ROWS_AWAITED
                    || (part.next < part.length && part.length == part.chunk.capacity());
        }
        if (ready == 0 || (hold && !farAhead && (ready < parts.size() || (halfStep < 0 && parts.get(0).length < 2)))) {
            return false;
        } else if (halfStep < 0) {
            align();
        }
        return true;
    }

    private void align() {
        Part lead = parts.get(0);
        long[] times = Arrays.stream(lead.chunk.times, 0, lead.length)
                .filter(time -> time != RowChunk.NO_TIME)
                .toArray();
        long[] steps = IntStream.range(1, times.length)
                .mapToLong(i -> times[i] - times[i - 1])
                .filter(step -> step > 0)
                .sorted()
                .toArray();
        long step = steps.length == 0 ? 0 : steps[steps.length / 2];
        halfStep = step / 2;
        for (Part part : parts) {
            if (step > 0 && part.length > 0 && part.chunk.times[0] != RowChunk.NO_TIME) {
                long lag = part.chunk.times[0] - times[0];
                part.lag =
                        Math.abs(lag) < 0.95 * step ? lag : Math.round(Math.IEEEremainder((double) lag, (double) step));
            }
        }
    }

    @Override
    public @Nullable String cutShort() {
        return parts.get(0).rows.cutShort();
    }

    @Override
    public List<String> remarks() {
        return parts.stream()
                .flatMap(part -> part.rows.remarks().stream())
                .distinct()
                .toList();
    }

    @Override
    public boolean grows() {
        return true;
    }

    @Override
    public void holdUnfinished(boolean hold) {
        this.hold = hold;
        parts.forEach(part -> part.rows.holdUnfinished(hold));
    }

    @Override
    public boolean endsUnfinished() {
        return parts.stream().anyMatch(part -> part.rows.endsUnfinished());
    }

    @Override
    public @Nullable String ambiguousDate() {
        return parts.get(0).rows.ambiguousDate();
    }

    @Override
    public ReadOptions.@Nullable DateOrder dateOrder() {
        return parts.get(0).rows.dateOrder();
    }

    @Override
    public void close() throws IOException {
        for (Part part : parts) {
            part.rows.close();
        }
    }
}
