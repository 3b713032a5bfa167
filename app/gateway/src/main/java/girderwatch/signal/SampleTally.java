package girderwatch.signal;

import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.WorkingValues;

/** A channel's samples and the time they cover. Time is kept in whole samples, so that block sizes cannot round it. */
final class SampleTally {
    private final Timing timing;
    private long samples;
    private long rejected;
    private boolean readSinceStart;
    private double earlierCovered;
    private double earlierUncovered;
    private long covered;
    private long uncovered;

    SampleTally(Timing timing) {
        this.timing = timing;
    }

    void read(int count) {
        samples += count;
    }

    void judged(int count, long ofWhichRejected) {
        readSinceStart |= count > 0;
        rejected += ofWhichRejected;
        covered += count - ofWhichRejected;
        uncovered += ofWhichRejected;
    }

    void skipped(long intervals) {
        uncovered += intervals;
    }

    long samples() {
        return samples;
    }

    long rejected() {
        return rejected;
    }

    boolean readSinceStart() {
        return readSinceStart;
    }

    double coveredSeconds() {
        return earlierCovered + timing.seconds(covered);
    }

    double uncoveredSeconds() {
        return earlierUncovered + timing.seconds(uncovered);
    }

    /** Takes up the totals, which may have been gathered at another rate. */
    void restore(ChannelState state) {
        samples = state.samples();
        rejected = state.rejected();
        earlierCovered = state.coveredSeconds();
        earlierUncovered = state.uncoveredSeconds();
    }

    void pass(WorkingValues tape) {
        earlierCovered = tape.pass(earlierCovered);
        earlierUncovered = tape.pass(earlierUncovered);
        covered = tape.pass(covered);
        uncovered = tape.pass(uncovered);
    }
}
