package girderwatch.signal.gauge;

/** The spans of time that conditioning works with, in samples at one rate. */
public record Timing(double rateHz) {
    public static final int MAX_LOOK_AHEAD = 16;

    /** Whether a train's load changes little between samples, so that a ragged signal cannot be load. */
    public boolean fast() {
        return rateHz >= 50;
    }

    /** How many later samples are seen before one is judged. */
    public int lookAhead() {
        return fast() ? Math.max(8, Math.min(MAX_LOOK_AHEAD, (int) (0.04 * rateHz))) : 5;
    }

    /** The samples over which statistics are gathered. */
    public int frame() {
        return Math.max(32, samples(0.1));
    }

    /** The frames for which a level must hold to count as rest. */
    public int restFrames() {
        return Math.max(1, (int) Math.round(2 * rateHz / frame()));
    }

    public double restSeconds() {
        return seconds((long) frame() * restFrames());
    }

    /** At least one. */
    public int samples(double seconds) {
        return (int) Math.max(1, Math.round(Math.min(1e9, seconds * rateHz)));
    }

    public double seconds(long samples) {
        return samples / rateHz;
    }

    /** The smallest change to examine. A slow logger may see a whole train between two samples. */
    public double jump(double atHundredHertz) {
        double slowness = Math.max(1, 100 / rateHz);
        return Math.max(atHundredHertz, Math.min(500, atHundredHertz * slowness * slowness));
    }
}
