package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.clock.SampleDuration;

/** How long a detail has had a sound signal, and how long not. */
public final class MonitoredTime {
    /**
     * The durations at one instant, in seconds.
     *
     * @param silent since the last sound sample
     */
    public record Coverage(double monitored, double unmonitored, double silent) {
        /** For longer than a rejected spike. */
        public boolean gaugeDown() {
            return silent >= 2;
        }
    }

    public record State(
            @JsonProperty("monitored") SampleDuration.State monitored,
            @JsonProperty("unmonitored") SampleDuration.State unmonitored,
            @JsonProperty("silent") SampleDuration.State silent) {}

    private final SampleDuration monitored = new SampleDuration();
    private final SampleDuration unmonitored = new SampleDuration();
    private final SampleDuration silent = new SampleDuration();

    /** Counts samples, of which so many are not finite. */
    public void count(double[] values, int from, int to, int rejected, double secondsPerSample) {
        int good = to;
        while (good > from && !Double.isFinite(values[good - 1])) {
            good--;
        }
        if (good > from) {
            silent.clear();
        }
        silent.add(to - good, secondsPerSample);
        unmonitored.add(rejected, secondsPerSample);
        monitored.add(to - from - rejected, secondsPerSample);
    }

    public void miss(double seconds) {
        unmonitored.add(seconds);
        silent.add(seconds);
    }

    /** The sound samples still to come before so many seconds have been monitored. */
    public long samplesUntil(double seconds, double secondsPerSample) {
        monitored.add(0, secondsPerSample);
        return monitored.samplesUntil(seconds);
    }

    public double monitored() {
        return monitored.seconds();
    }

    public double unmonitored() {
        return unmonitored.seconds();
    }

    public Coverage coverage() {
        return new Coverage(monitored(), unmonitored(), silent.seconds());
    }

    public State state() {
        return new State(monitored.state(), unmonitored.state(), silent.state());
    }

    public void restore(State state) {
        monitored.restore(state.monitored);
        unmonitored.restore(state.unmonitored);
        silent.restore(state.silent);
    }
}
