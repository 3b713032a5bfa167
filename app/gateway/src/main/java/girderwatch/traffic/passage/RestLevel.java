package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;

/** What one channel reads with no train: its level and its noise, learnt frame by frame. Stresses are in MPa. */
final class RestLevel {
    /** The level follows drift up to this rate, in MPa/s. A train that crawls at 0.3 km/h loads a girder faster. */
    private static final double MAX_DRIFT = 0.1;

    private static final double LEVEL_SECONDS = 5;
    private static final int NOISE_FRAMES = 200;
    /** Until a channel has been seen at rest, what looks like noise may be a train: believe no more than this. */
    private static final double MAX_UNVERIFIED_RANGE = 10;

    private static final double MAX_UNVERIFIED_JITTER = 0.7;
    /** A swing about the level that is larger than this is vibration of the bridge, and never noise. */
    private static final double MAX_NOISE_RANGE = 40;

    private final double floor;
    private double level = Double.NaN;
    /** A level that was given up, and that the channel may return to. */
    private double former = Double.NaN;
    /** The usual range within a frame. */
    private double range;
    /** The usual step from one frame's mean to the next, which is 1.13 of their standard deviation. */
    private double jitter;

    private double lastMean = Double.NaN;
    private int frames;

    record State(
            @JsonProperty("level") double level,
            @JsonProperty("former") double former,
            @JsonProperty("range") double range,
            @JsonProperty("jitter") double jitter,
            @JsonProperty("last_mean") double lastMean,
            @JsonProperty("frames") int frames) {}

    RestLevel(double floor) {
        this.floor = floor;
    }

    double level() {
        return level;
    }

    /** The mean of the latest frame with samples. */
    double lastMean() {
        return lastMean;
    }

    /** How far a frame's mean must lie from the level to be load. */
    double threshold() {
        return Math.max(floor, 6 * jitter);
    }

    /** How far a single sample must. */
    double sampleThreshold() {
        return threshold() + 1.5 * range;
    }

    /** Takes a first level: zero if the frame rises from there, since the record may begin as a train arrives. */
    void begin(SampleFrame frame) {
        if (Double.isNaN(level)) {
            boolean fromZero = frame.min() <= floor && frame.max() >= -floor && Math.abs(frame.mean()) > floor / 2;
            level = fromZero ? 0 : frame.mean();
            lastMean = frame.mean();
        }
    }

    boolean loaded(SampleFrame frame) {
        return Math.abs(frame.mean() - level) > threshold() || pulsed(frame);
    }

    /** Whether a frame holds a pulse to one side or a large swing, which its mean would hide. */
    boolean pulsed(SampleFrame frame) {
        double above = frame.max() - level;
        double below = level - frame.min();
        return Math.max(above, below) > sampleThreshold()
                && (Math.abs(above - below) > frame.range() / 2 || frame.range() > MAX_NOISE_RANGE);
    }

    void learnNoise(SampleFrame frame, boolean verified) {
        double mostRange = verified ? 2 * range + floor : MAX_UNVERIFIED_RANGE;
        double mostJitter = verified ? 3 * jitter + floor / 10 : MAX_UNVERIFIED_JITTER;
        frames = Math.min(frames + 1, NOISE_FRAMES);
        range += (Math.min(frame.range(), mostRange) - range) / frames;
        jitter += (Math.min(Math.abs(frame.mean() - lastMean), mostJitter) - jitter) / frames;
    }

    /** Moves the level toward a frame at rest: as a running mean at first, and later no faster than drift. */
    void follow(SampleFrame frame, double frameSeconds, boolean verified) {
        double off = frame.mean() - level;
        if (verified) {
            double most = MAX_DRIFT * frameSeconds;
            level += Math.max(-most, Math.min(most, off * Math.min(0.5, frameSeconds / LEVEL_SECONDS)));
        } else {
            level += off / (frames + 1);
        }
    }

    void passed(SampleFrame frame) {
        lastMean = frame.mean();
    }

    /** Whether the latest frame lies at zero, or at a level that was once the channel's. */
    boolean atKnownLevel() {
        return Math.abs(lastMean) <= threshold() || Math.abs(lastMean - former) <= threshold();
    }

    /** Takes the latest frame's mean as the level. */
    void adopt() {
        if (Math.abs(lastMean - level) > threshold()) {
            former = atKnownLevel() ? Double.NaN : level;
        }
        level = lastMean;
    }

    /** Lets the noise be learnt anew, in place of an estimate that a train may have raised. */
    void forgetNoise() {
        frames = Math.min(frames, 3);
    }

    void shift(double delta) {
        level += delta;
        former += delta;
        lastMean += delta;
    }

    State state() {
        return new State(level, former, range, jitter, lastMean, frames);
    }

    void restore(State state) {
        level = state.level();
        former = state.former();
        range = state.range();
        jitter = state.jitter();
        lastMean = state.lastMean();
        frames = state.frames();
    }
}
