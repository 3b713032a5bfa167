package girderwatch.monitor.count;

import girderwatch.fatigue.rainflow.CycleSink;

/**
 * Counts the changes to a detail that are worth a commit. Noise keeps stretching the open cycle that a train left behind,
 * by a hair at each new extreme, so once the load has gone, open cycles count only when they have grown by a step.
 */
public final class DetailRevision implements CycleSink {
    /** In MPa of channel stress. */
    private static final double STEP = 1;

    /** For so long after a real change, every change counts, so that a load is committed as it ends. */
    private static final double SETTLING_SECONDS = 10;

    private final DetailCounter counter;
    private final double loadRange;
    private final FatigueSums closedBefore;
    private double openBefore;
    private double open;
    private double settledAt;
    private long number;

    /** Goes on from a number, with the count as it is now taken for unchanged. */
    public DetailRevision(DetailCounter counter, double loadRange, long first) {
        this.counter = counter;
        this.loadRange = loadRange;
        closedBefore = counter.closed().copy();
        number = first;
        counter.residue(this);
        openBefore = open;
    }

    public long of(double monitoredSeconds) {
        FatigueSums closed = counter.closed();
        open = 0;
        counter.residue(this);
        boolean real = Math.abs(open - openBefore) >= STEP || closed.differsFrom(closedBefore);
        if (real) {
            settledAt = monitoredSeconds + SETTLING_SECONDS;
        }
        if (real || (open != openBefore && monitoredSeconds < settledAt)) {
            number++;
            openBefore = open;
            closedBefore.copy(closed);
        }
        return number;
    }

    /** Adds up the travel of the open load cycles. */
    @Override
    public void accept(double min, double max, double count) {
        if (max - min >= loadRange) {
            open += 2 * count * (max - min);
        }
    }
}
