package girderwatch.signal;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.screen.RestingLevels;
import girderwatch.signal.screen.SampleScreen;
import girderwatch.signal.state.WorkingValues;
import java.util.ArrayList;
import java.util.List;

/** Watches for what may make a channel's results wrong, but is no reason to reject a sample. */
final class ChannelWarnings {
    /** With fewer samples in a period than this, a peak can be missed by more than 1 − cos(π/10) = 5%. */
    private static final double MIN_SAMPLES_PER_PERIOD = 10;
    /** sin(ω/2) for the longest period that rounds to fewer. */
    private static final double COARSE_SINE = Math.sin(Math.PI / (MIN_SAMPLES_PER_PERIOD - 0.5));
    /** The standard deviation from which a frame's peaks matter, in MPa. */
    private static final double LOADED = 4;

    /** No train is expected to stand on the bridge for longer than this. */
    private static final double LONG_STAY_SECONDS = 3600;
    /** So many consecutive frames of strong white noise bring a warning. */
    private static final int PERSISTENT = 16;

    private final ChannelSpec spec;
    private final SampleTiming timing;
    private final ChannelHealth health;
    private double samplesPerPeriod = Double.NaN;
    private int coarseFrames;
    private int whiteFrames;
    private boolean toldOfStep;
    private double displacedSeconds;

    ChannelWarnings(ChannelSpec spec, SampleTiming timing, ChannelHealth health) {
        this.spec = spec;
        this.timing = timing;
        this.health = health;
    }

    /** Looks at the frame that ends at this position. */
    void endFrame(FilteredSignal signal, int at) {
        FrameStatistics frame = signal.output();
        if (Double.isNaN(signal.mean()) || !spec.measuresStress()) {
            return;
        }
        if (Double.isNaN(samplesPerPeriod) && frame.deviation() > LOADED) {
            watchRate(frame, at);
        }
        if (whiteFrames < PERSISTENT) {
            whiteFrames = frame.noise() > 2 * spec.screening().noise() && frame.white() ? whiteFrames + 1 : 0;
            if (whiteFrames == PERSISTENT && timing.fast()) {
                health.note(at, likeNoise());
            } else if (whiteFrames == PERSISTENT) {
                health.doubt(at, likeNoise());
            }
        }
        if (!toldOfStep && signal.screen().keptStep()) {
            toldOfStep = true;
            health.note(at, stepKept());
        }
        RestingLevels levels = signal.screen().levels();
        if (!Double.isNaN(signal.restingLevel())) {
            boolean before = displacedSeconds >= LONG_STAY_SECONDS;
            displacedSeconds = levels.near(signal.restingLevel(), levels.rest())
                    ? 0
                    : displacedSeconds + timing.seconds(timing.frame());
            if (!before && displacedSeconds >= LONG_STAY_SECONDS) {
                health.note(at, displaced());
            }
        }
    }

    /** For a sine of ω radians a sample, the differences' root mean square is 2 sin(ω/2) times its own. */
    private void watchRate(FrameStatistics frame, int at) {
        double sine = Math.min(1, frame.activity() / (2 * frame.deviation()));
        coarseFrames = sine > COARSE_SINE ? coarseFrames + 1 : Math.max(0, coarseFrames - 1);
        if (coarseFrames == 2) {
            samplesPerPeriod = Math.PI / Math.asin(sine);
            health.note(at, tooSlow());
        }
    }

    /** Each as the rest of a sentence that begins with the channel. */
    List<String> list(SampleScreen screen) {
        List<String> warnings = new ArrayList<>();
        if (health.overRangeLoads() > 0) {
            warnings.add(
                    "went over range " + times(health.overRangeLoads()) + ", so its largest loads were read too low");
        }
        if (health.undecidedJumps() > 0) {
            warnings.add("jumped " + times(health.undecidedJumps())
                    + " in a way that at its rate cannot be told from a fault; that is counted as load");
        }
        if (!Double.isNaN(samplesPerPeriod)) {
            warnings.add(tooSlow());
        }
        if (whiteFrames == PERSISTENT) {
            warnings.add(likeNoise());
        }
        if (screen.keptStep()) {
            warnings.add(stepKept());
        }
        if (displacedSeconds >= LONG_STAY_SECONDS) {
            warnings.add(displaced());
        }
        return warnings;
    }

    private static String times(long count) {
        return count == 1 ? "once" : count + " times";
    }

    private String tooSlow() {
        return "is sampled too slowly for its load: with about " + Math.round(samplesPerPeriod)
                + " samples in a cycle, a peak can be up to "
                + Math.round(100 * (1 - Math.cos(Math.PI / samplesPerPeriod))) + "% too low; raise the rate";
    }

    private String likeNoise() {
        return "looks like noise, but is counted, since "
                + (timing.fast()
                        ? "it has shown nothing calmer to compare with"
                        : "at its rate a train can look the same");
    }

    private static String stepKept() {
        return "has no noise, so its sudden steps cannot be told from load and are counted";
    }

    private static String displaced() {
        return "has rested away from its zero for over an hour; if no train stands there, run 'girderwatch zero'";
    }

    void zeroed() {
        displacedSeconds = 0;
    }

    void keep(WorkingValues values) {
        samplesPerPeriod = values.group("warnings").keep("samples_per_period", samplesPerPeriod);
        coarseFrames = values.keep("coarse_frames", coarseFrames);
        whiteFrames = values.keep("white_frames", whiteFrames);
        toldOfStep = values.keep("told_of_step", toldOfStep);
        displacedSeconds = values.keep("displaced_seconds", displacedSeconds);
    }
}
