package girderwatch.signal.filter;

import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.state.WorkingValues;

/** Finds windows of about 2 s in which a gauge is at rest: it does not vibrate, and its mean does not move. */
final class RestDetector {
    /** How far the frames' means may spread beyond what noise explains, in MPa. */
    private static final double BAND = 0.5;
    /** Noise explains so many standard errors of a frame's mean. */
    private static final double STANDARD_ERRORS = 6;
    /** A frame at rest may vibrate, as with mains hum, by this share of the noise limit. */
    private static final double HUM_SHARE = 0.6;

    private final int window;
    /** The frames at each end that are left out of the mean, since a train may just be leaving or arriving. */
    private final int margin;

    private final double noiseLimit;
    private int frames;
    private double first;
    private double sum;
    private double lowest;
    private double highest;
    private double level = Double.NaN;

    RestDetector(Screening screening, SampleTiming timing) {
        window = timing.restFrames();
        margin = window / 4;
        noiseLimit = screening.noise();
    }

    /** Takes a frame, whose mean is this level, and tells whether it completes a window of rest. */
    boolean add(FrameStatistics frame, double mean) {
        double deviation = frame.deviation();
        double noise = frame.noise();
        // A single frame has no others to be compared with, so only noise may move in it.
        double allowed = Math.max(window == 1 ? BAND / 2 : HUM_SHARE * noiseLimit, frame.white() ? 2 * noise : 0);
        if (deviation > Math.min(allowed, 2 * noiseLimit)) {
            disturb();
            return false;
        }
        double spread = Math.max(highest, mean) - Math.min(lowest, mean);
        if (frames > 0
                && spread > BAND
                && spread > BAND + STANDARD_ERRORS * Math.min(noise, deviation) / Math.sqrt(frame.count())) {
            disturb();
        }
        if (frames++ == 0) {
            lowest = mean;
            highest = mean;
        }
        if (frames == 1 + margin) {
            first = mean;
            sum = 0;
        } else if (frames <= window - margin) {
            sum += mean - first;
        }
        lowest = Math.min(lowest, mean);
        highest = Math.max(highest, mean);
        if (frames < window) {
            return false;
        }
        level = first + sum / (window - 2 * margin);
        frames = 0;
        return true;
    }

    void disturb() {
        frames = 0;
        level = Double.NaN;
    }

    /** The level of the latest window, or NaN if the gauge has moved since. */
    double level() {
        return level;
    }

    void keep(WorkingValues values) {
        frames = values.group("rest").keep("frames", frames);
        first = values.keep("first", first);
        sum = values.keep("sum", sum);
        lowest = values.keep("lowest", lowest);
        highest = values.keep("highest", highest);
        level = values.keep("level", level);
    }
}
