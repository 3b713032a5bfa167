package girderwatch.signal;

import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.state.WorkingValues;

/** A channel's samples and the time they cover. Time is kept in whole samples, so that block sizes cannot round it. */
final class SampleTally {
    private final SampleTiming timing;
    private long samples;
    private long rejected;
    private boolean readSinceStart;
    private double earlierCovered;
    private double earlierUncovered;
    private long covered;
    private long uncovered;

    SampleTally(SampleTiming timing) {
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

    /** Quiet time between triggers is covered as far as the gauge has been sound. */
    void rebook(double missedSeconds, double quietSeconds) {
        double sound = samples == 0 ? 1 : 1 - (double) rejected / samples;
        earlierCovered = Math.max(-timing.seconds(covered), earlierCovered + sound * quietSeconds);
        earlierUncovered =
                Math.max(-timing.seconds(uncovered), earlierUncovered + missedSeconds + (1 - sound) * quietSeconds);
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

    /** The totals, which stay valid at another rate. */
    void keepTotals(WorkingValues values) {
        samples = values.group("totals").keep("samples", samples);
        rejected = values.keep("rejected", rejected);
        earlierCovered += values.keep("covered_seconds", coveredSeconds()) - coveredSeconds();
        earlierUncovered += values.keep("uncovered_seconds", uncoveredSeconds()) - uncoveredSeconds();
    }

    /** The same time in whole samples, which is valid only at the same rate. */
    void keep(WorkingValues values) {
        earlierCovered = values.group("coverage").keep("earlier_covered", earlierCovered);
        earlierUncovered = values.keep("earlier_uncovered", earlierUncovered);
        covered = values.keep("covered", covered);
        uncovered = values.keep("uncovered", uncovered);
    }
}
