package girderwatch.signal.gauge;

/** The durations that conditioning works with, in samples at one sample rate. */
public record SampleTiming(double rateHz) {
    public static final int MAX_LOOK_AHEAD = 16;

    private static final int MIN_LOOK_AHEAD = 8;

    private static final double LOOK_AHEAD_SECONDS = 0.04;
    private static final double FAST_HZ = 50;
    private static final double FRAME_SECONDS = 0.1;
    /** Fewer samples than this cannot tell noise from load by their statistics. */
    private static final int MIN_FRAME = 32;

    private static final double REST_SECONDS = 2;
    /** The rate for which the configured jump holds. */
    private static final double JUMP_HZ = 100;
    /** Even between two samples of a slow logger, no load changes the stress by more than this. */
    private static final double MAX_JUMP_MPA = 500;

    /** Whether a train's load changes little between samples, so that a ragged signal cannot be load. */
    public boolean fast() {
        return rateHz >= FAST_HZ;
    }

    /** How many later samples are seen before a doubtful one is judged. */
    public int lookAhead() {
        return Math.max(MIN_LOOK_AHEAD, Math.min(MAX_LOOK_AHEAD, (int) (LOOK_AHEAD_SECONDS * rateHz)));
    }

    /** The number of samples over which statistics are gathered. */
    public int frame() {
        return Math.max(MIN_FRAME, samples(FRAME_SECONDS));
    }

    /** The number of frames for which a level must hold to count as rest. */
    public int restFrames() {
        return Math.max(1, (int) Math.round(REST_SECONDS * rateHz / frame()));
    }

    public double restSeconds() {
        return seconds((long) frame() * restFrames());
    }

    /** The number of samples in this time, and at least one. */
    public int samples(double seconds) {
        return (int) Math.max(1, Math.round(Math.min(1e9, seconds * rateHz)));
    }

    public double seconds(long samples) {
        return samples / rateHz;
    }

    /** The configured jump at this rate. A slow logger may see a whole train between two samples. */
    public double jump(double configured) {
        double slowness = Math.max(1, JUMP_HZ / rateHz);
        return Math.max(configured, Math.min(MAX_JUMP_MPA, configured * slowness * slowness));
    }
}
