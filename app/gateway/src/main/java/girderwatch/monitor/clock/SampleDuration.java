package girderwatch.monitor.clock;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A duration that is counted in whole samples, so that it does not depend on how they were split into blocks. */
public final class SampleDuration {
    /** Less than this is what rounding leaves when time is booked and taken back. */
    public static final double NEGLIGIBLE_SECONDS = 1e-5;

    public record State(
            @JsonProperty("earlier_seconds") double earlierSeconds,
            @JsonProperty("samples") long samples,
            @JsonProperty("interval") double interval) {
        /** Longer, or shorter down to nothing. */
        public State plus(double seconds) {
            return new State(Math.max(earlierSeconds + seconds, -samples * interval), samples, interval);
        }
    }

    private double earlier;
    private long samples;
    private double interval;

    public void add(long count, double secondsPerSample) {
        if (secondsPerSample != interval) {
            earlier = seconds();
            samples = 0;
            interval = secondsPerSample;
        }
        samples += count;
    }

    /** Adds a time, or takes a negative one off, down to zero. */
    public void add(double seconds) {
        earlier += seconds;
        if (seconds < 0 && seconds() < NEGLIGIBLE_SECONDS) {
            clear();
        }
    }

    public void clear() {
        earlier = 0;
        samples = 0;
    }

    public double seconds() {
        return earlier + samples * interval;
    }

    /** The samples still to come before the duration has reached so many seconds. */
    public long samplesUntil(double seconds) {
        return (long) Math.ceil((seconds - earlier) / interval - 1e-6) - samples;
    }

    public State state() {
        return new State(earlier, samples, interval);
    }

    public void restore(State state) {
        earlier = state.earlierSeconds;
        samples = state.samples;
        interval = state.interval;
    }
}
