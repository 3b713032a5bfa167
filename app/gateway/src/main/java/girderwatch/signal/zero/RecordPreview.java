package girderwatch.signal.zero;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.signal.gauge.SampleTiming;
import java.io.IOException;
import java.util.Arrays;

/** The beginning of a record, in memory: at maxRows ten minutes and a million values, but no fewer than 8192 rows. */
public final class RecordPreview {
    private static final int MAX_VALUES = 1 << 20;
    private static final int MIN_ROWS = 8192;
    private static final double MIN_SECONDS = 10;
    private static final double MAX_SECONDS = 600;
    private static final int BLOCK = 1024;
    private static final int DIGEST_ROWS = 1024;

    private final double[][] values;
    private int length;

    public RecordPreview(Source source, int inputs, SampleTiming timing) throws IOException {
        int maxRows = Math.max(MIN_ROWS, Math.min(MAX_VALUES / Math.max(1, inputs), timing.samples(MAX_SECONDS)));
        values = new double[inputs][BLOCK];
        SampleBlock block = new SampleBlock(inputs, BLOCK);
        // A source that waits for more, such as a followed folder, gives empty blocks for ever.
        while (length < maxRows && source.read(block) && (block.length() > 0 || block.missedBefore() > 0)) {
            // A later segment of a triggered record may have drifted, and would give another zero.
            if (block.leadIn() != null && block.missedBefore() > 0 && length >= timing.samples(MIN_SECONDS)) {
                break;
            }
            int count = Math.min(block.length(), maxRows - length);
            for (int input = 0; input < inputs; input++) {
                if (length + count > values[input].length) {
                    values[input] = Arrays.copyOf(values[input], Math.min(maxRows, 2 * (length + count)));
                }
                System.arraycopy(block.values(input), 0, values[input], length, count);
            }
            length += count;
            block.clear();
        }
    }

    public int length() {
        return length;
    }

    public double[] values(int input) {
        return values[input];
    }

    /** Tells one record from another by its first rows. */
    public int digest() {
        int digest = 1;
        for (double[] input : values) {
            digest = 31 * digest + Arrays.hashCode(Arrays.copyOf(input, Math.min(length, DIGEST_ROWS)));
        }
        return digest;
    }
}
