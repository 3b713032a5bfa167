package girderwatch.signal;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.state.WorkingValues;

/**
 * Notices a gauge that fails under trains more than between them, as a loose contact does.
 *
 * <p>The damage of rejected time is estimated at the mean rate, which is right only if faults do not depend on the
 * load. So the share of the loaded time that was counted is compared with the share of all time.
 */
final class MissedLoadWatch {
    /** A frame is loaded if it is this far from the rest, or vibrates by this much beyond its noise. */
    private static final double LOADED_MPA = 3;
    /** Of a long fault only this much is considered, since its ends say nothing about the load in between. */
    private static final double MAX_FAULT_SECONDS = 60;
    /** Loads are being missed from this ratio of the two shares, at which a life is 7.5% too long, up to the next. */
    private static final double MISSED_BELOW = 0.93;

    private static final double SEEN_ABOVE = 0.96;

    private final ChannelHealth health;
    private final int frameSize;
    private final int maxFault;

    // In samples.
    private double counted;
    private double countedLoaded;
    private double lost;
    private double lostLoaded;
    /** The samples that were rejected since the last frame that was mostly counted. */
    private long pending;

    private boolean wasLoaded;
    private boolean missing;

    MissedLoadWatch(SampleTiming timing, ChannelHealth health) {
        this.health = health;
        frameSize = timing.frame();
        maxFault = Math.max(frameSize, timing.samples(MAX_FAULT_SECONDS));
    }

    /** Looks at the frame that ends at this position. */
    void endFrame(FilteredSignal signal, int at) {
        FrameStatistics frame = signal.output();
        if (Double.isNaN(signal.mean())) {
            pending = Math.min(maxFault, pending + frameSize);
            return;
        }
        boolean loaded = Math.abs(signal.mean() - signal.screen().levels().rest()) > LOADED_MPA
                || frame.deviation() > LOADED_MPA + signal.screen().profile().noise();
        double rejected = (double) pending + Math.max(0, frameSize - frame.count());
        counted += frame.count();
        countedLoaded += loaded ? frame.count() : 0;
        lost += rejected;
        lostLoaded += rejected * ((loaded ? 1 : 0) + (wasLoaded ? 1 : 0)) / 2;
        pending = 0;
        // The shares are compared between trains, when the whole of the last one is known.
        // A channel that goes over range loses samples under load too, but has said so already.
        if (lostLoaded > 0 && (missing || health.overRangeLoads() == 0) && !Double.isNaN(signal.restingLevel())) {
            double ratio = countedLoaded / (countedLoaded + lostLoaded) / (counted / (counted + lost));
            if (missing ? ratio > SEEN_ABOVE : ratio < MISSED_BELOW) {
                missing = !missing;
                health.missesLoads(at, missing);
            }
        }
        wasLoaded = loaded;
    }

    void keep(WorkingValues values) {
        counted = values.group("missed_loads").keep("counted", counted);
        countedLoaded = values.keep("counted_loaded", countedLoaded);
        lost = values.keep("lost", lost);
        lostLoaded = values.keep("lost_loaded", lostLoaded);
        pending = values.keep("pending", pending);
        wasLoaded = values.keep("was_loaded", wasLoaded);
        missing = values.keep("missing", missing);
    }
}
