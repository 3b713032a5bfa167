package girderwatch.records.history;

import girderwatch.bridge.RecordPeriod;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Gives the first block after each break in a record its {@link SampleBlock#leadIn lead-in}, by reading a second ahead.
 * So a triggered segment's zero is known before its first sample is counted, whatever the size of the blocks.
 */
final class LeadInSource implements Source {
    /** A step of more than this either way may begin a segment. */
    private static final long BREAK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** How many empty reads a segment that is still being written is waited for. */
    private static final int MAX_EMPTY_READS = 5;

    private static final int MIN_ROWS = 2;

    private final Source source;
    private final int rows;
    private final Deque<SampleBlock> ahead = new ArrayDeque<>();
    private @Nullable RecordPeriod previous;
    private @Nullable RuntimeException failure;

    LeadInSource(Source source) {
        this.source = source;
        rows = (int) Math.max(MIN_ROWS, Math.ceil(source.rateHz()));
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        if (!ahead.isEmpty()) {
            block.copyFrom(ahead.removeFirst());
        } else if (failure != null) {
            throw failure;
        } else if (!source.read(block)) {
            return false;
        }
        RecordPeriod period = block.period();
        if (period != null && breaks(previous, period)) {
            block.setLeadIn(leadIn(block));
        }
        previous = period == null ? previous : period;
        return true;
    }

    private static boolean breaks(@Nullable RecordPeriod before, @Nullable RecordPeriod next) {
        return next != null
                && (before == null || Math.abs(next.first() - before.last()) > Math.max(BREAK_NANOS, next.maxStep()));
    }

    /** No block is waiting when this is called, since reading ahead ends with the first block after a break. */
    private double[][] leadIn(SampleBlock first) throws IOException {
        double[][] leadIn = new double[first.inputs()][rows];
        int length = append(first, leadIn, 0);
        RecordPeriod latest = first.period();
        for (int empty = 0; length < rows && empty < MAX_EMPTY_READS && failure == null; ) {
            SampleBlock next = new SampleBlock(first.inputs(), first.capacity());
            if (!readAhead(next)) {
                break;
            }
            ahead.add(next);
            if (breaks(latest, next.period())) {
                break;
            }
            empty += next.length() == 0 ? 1 : 0;
            latest = next.length() == 0 ? latest : next.period();
            length = append(next, leadIn, length);
        }
        int filled = length;
        Arrays.setAll(leadIn, input -> Arrays.copyOf(leadIn[input], filled));
        return leadIn;
    }

    /** A faulty file that follows must not cost the rows that were read before it. */
    private boolean readAhead(SampleBlock block) throws IOException {
        try {
            return source.read(block);
        } catch (RuntimeException e) {
            failure = e;
            return false;
        }
    }

    private int append(SampleBlock block, double[][] leadIn, int length) {
        int count = Math.min(block.length(), rows - length);
        for (int input = 0; input < leadIn.length; input++) {
            System.arraycopy(block.values(input), 0, leadIn[input], length, count);
        }
        return length + count;
    }

    @Override
    public double rateHz() {
        return source.rateHz();
    }

    @Override
    public boolean live() {
        return false;
    }

    @Override
    public @Nullable String problem() {
        return source.problem();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
