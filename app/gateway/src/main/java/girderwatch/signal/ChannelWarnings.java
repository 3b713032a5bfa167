package girderwatch.signal;

import girderwatch.signal.filter.FilteredSignal;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Timing;
import girderwatch.signal.output.ChannelHealth;
import girderwatch.signal.output.WorkingValues;
import girderwatch.signal.screen.FrameStatistics;
import girderwatch.signal.screen.RestingLevels;
import girderwatch.signal.screen.SampleScreen;
import java.util.ArrayList;
import java.util.List;

/** Watches for what may make a channel's results wrong, but is no reason to reject a sample. */
final class ChannelWarnings {
    /** With fewer samples in a period than this, a peak can be missed by more than 1 − cos(π/10) = 5%. */
    private static final double FEWEST_PER_PERIOD = 10;
    /** The standard deviation from which a frame's peaks matter, in MPa. */
    private static final double LOADED = 4;

    private static final double LONG_STAY_SECONDS = 3600;
    private static final int PERSISTENT = 16;

    private final ChannelSpec spec;
    private final Timing timing;
    private final ChannelHealth health;
    private double samplesPerPeriod = Double.NaN;
    private int coarseFrames;
    private int whiteFrames;
    private boolean toldOfStep;
    private double displacedSeconds;

    ChannelWarnings(ChannelSpec spec, Timing timing, ChannelHealth health) {
        this.spec = spec;
        this.timing = timing;
        this.health = health;
    }

    /** Looks at the frame that ends at this position. */
    void endFrame(FilteredSignal intake, int at) {
        FrameStatistics frame = intake.output();
        if (Double.isNaN(intake.mean()) || !spec.measuresStress()) {
            return;
        }
        if (Double.isNaN(samplesPerPeriod) && frame.deviation() > LOADED) {
            watchRate(frame, at);
        }
        if (whiteFrames < PERSISTENT && timing.fast()) {
            whiteFrames = frame.noise() > 2 * spec.screening().noise() && frame.white() ? whiteFrames + 1 : 0;
            if (whiteFrames == PERSISTENT) {
                health.note(at, likeNoise());
            }
        }
        if (!toldOfStep && intake.screen().jumps().keptStep()) {
            toldOfStep = true;
            health.note(at, stepKept());
        }
        RestingLevels levels = intake.screen().levels();
        if (!Double.isNaN(intake.restingLevel())) {
            boolean before = displacedSeconds >= LONG_STAY_SECONDS;
            displacedSeconds = levels.near(intake.restingLevel(), levels.rest())
                    ? 0
                    : displacedSeconds + timing.seconds(timing.frame());
            if (!before && displacedSeconds >= LONG_STAY_SECONDS) {
                health.note(at, displaced());
            }
        }
    }

    /** For a sine of ω radians a sample, the differences' root mean square is 2 sin(ω/2) times its own. */
    private void watchRate(FrameStatistics frame, int at) {
        double period = Math.PI / Math.asin(Math.min(1, frame.activity() / (2 * frame.deviation())));
        coarseFrames = period < FEWEST_PER_PERIOD - 0.5 ? coarseFrames + 1 : Math.max(0, coarseFrames - 1);
        if (coarseFrames == 2) {
            samplesPerPeriod = period;
            health.note(at, tooSlow());
        }
    }

    /** Each as the rest of a sentence that begins with the channel. */
    List<String> list(SampleScreen screen) {
        List<String> cautions = new ArrayList<>();
        if (!Double.isNaN(samplesPerPeriod)) {
            cautions.add(tooSlow());
        }
        if (whiteFrames == PERSISTENT) {
            cautions.add(likeNoise());
        }
        if (screen.jumps().keptStep()) {
            cautions.add(stepKept());
        }
        if (displacedSeconds >= LONG_STAY_SECONDS) {
            cautions.add(displaced());
        }
        return cautions;
    }

    private String tooSlow() {
        return "is sampled too slowly for its load: with about " + Math.round(samplesPerPeriod)
                + " samples in a cycle, a peak can be up to "
                + Math.round(100 * (1 - Math.cos(Math.PI / samplesPerPeriod))) + "% too low; raise the rate";
    }

    private static String likeNoise() {
        return "looks like noise, but is counted, since it has shown nothing calmer to compare with";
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

    void pass(WorkingValues tape) {
        samplesPerPeriod = tape.pass(samplesPerPeriod);
        coarseFrames = tape.pass(coarseFrames);
        whiteFrames = tape.pass(whiteFrames);
        toldOfStep = tape.pass(toldOfStep);
        displacedSeconds = tape.pass(displacedSeconds);
    }
}
