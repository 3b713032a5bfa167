package girderwatch.bridge.emulator;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.testing.Await;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Reads a source as the service does, and keeps one row for each sampling interval: null where it was missed. */
public final class CapturedReadings {
    public final List<double[]> rows = new ArrayList<>();
    public final List<String> failures = new ArrayList<>();

    private final Source source;
    private final SampleBlock block;
    private long missed;

    public CapturedReadings(Source source, int inputs) {
        this.source = source;
        this.block = new SampleBlock(inputs, 256);
    }

    /** One read. False if it failed. */
    public boolean read() {
        block.clear();
        try {
            source.read(block);
        } catch (IOException e) {
            failures.add(e.getMessage());
            return false;
        }
        missed += block.missedBefore();
        for (long i = 0; i < block.missedBefore(); i++) {
            rows.add(null);
        }
        for (int i = 0; i < block.length(); i++) {
            double[] row = new double[block.inputs()];
            for (int input = 0; input < row.length; input++) {
                row[input] = block.values(input)[i];
            }
            rows.add(row);
        }
        return true;
    }

    /** Reads for so long in virtual time, and waits a tenth of a second after each failure. */
    public CapturedReadings run(VirtualTime time, double seconds) {
        for (double end = time.seconds() + seconds; time.seconds() < end; ) {
            if (!read()) {
                time.advance(0.1);
            }
        }
        return this;
    }

    /** Reads in real time until the condition holds. */
    public CapturedReadings until(String what, Callable<Boolean> condition) throws Exception {
        Await.until(what, () -> {
            while (!condition.call()) {
                if (!read() || block.length() == 0) {
                    return condition.call();
                }
            }
            return true;
        });
        return this;
    }

    public CapturedReadings untilRows(int count) throws Exception {
        return until(count + " intervals are accounted for", () -> rows.size() >= count);
    }

    public long missed() {
        return missed;
    }

    public SampleBlock lastBlock() {
        return block;
    }

    /** The readings of one input, without the intervals missed. */
    public double[] values(int input) {
        return rows.stream()
                .filter(row -> row != null)
                .mapToDouble(row -> row[input])
                .toArray();
    }

    public double[] last() {
        return rows.get(rows.size() - 1);
    }
}
