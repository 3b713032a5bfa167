package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.monitor.clock.SampleDuration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How long a detail has had a sound signal, and how long not. */
public final class MonitoredTime {
    /**
     * The durations at one instant, in seconds.
     *
     * @param silent since the last sound sample
     * @param trains how many passed while the signal was sound
     */
    public record Coverage(double monitored, double unmonitored, double silent, double trains) {
        public Coverage(double monitored, double unmonitored, double silent) {
            this(monitored, unmonitored, silent, 0);
        }

        /** For longer than a rejected spike. */
        public boolean gaugeDown() {
            return silent >= 2;
        }
    }

    public record State(
            @JsonProperty("monitored") SampleDuration.State monitored,
            @JsonProperty("unmonitored") SampleDuration.State unmonitored,
            @JsonProperty("silent") SampleDuration.State silent,
            @JsonProperty("trains") double trains,
            @JsonProperty("sound_samples") long soundSamples,
            @JsonProperty("rejected_samples") long rejectedSamples,
            @JsonProperty("sound_share") double soundShare,
            @JsonProperty("counted_until") @Nullable Instant countedUntil) {
        /** With so much of the monitored time taken for not monitored, and with the trains that this and the forecast leave out gone. */
        public State without(double seconds, double secondsLeftOut, int lostTrains) {
            // A forecast takes the trains of its window in proportion to the time, so their rate must be that of the
            // time left in.
            double left = monitored.earlierSeconds() + monitored.samples() * monitored.interval() - seconds;
            double kept =
                    Math.max(0, trains - lostTrains) * (left > secondsLeftOut ? left / (left - secondsLeftOut) : 1);
            return new State(
                    monitored.plus(-seconds),
                    unmonitored.plus(seconds),
                    silent,
                    kept,
                    soundSamples,
                    rejectedSamples,
                    soundShare,
                    countedUntil);
        }
    }

    /** A gauge that loses no more than this share of its samples, to spikes, has seen every train. */
    private static final double SPIKES_SHARE = 0.01;

    private final SampleDuration monitored = new SampleDuration();
    private final SampleDuration unmonitored = new SampleDuration();
    private final SampleDuration silent = new SampleDuration();

    /** NaN in a state of format 1, which did not count them. */
    private double trains;

    // The samples since quiet time was last added, and the share of those before that which were sound.
    private long soundSamples;
    private long rejectedSamples;
    private double soundShare = 1;

    private @Nullable Instant countedUntil;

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
        soundSamples += to - from - rejected;
        rejectedSamples += rejected;
    }

    public void miss(double seconds) {
        unmonitored.add(seconds);
        silent.add(seconds);
    }

    /**
     * Adds missed and quiet time, or takes it back where negative. Quiet time stands for the trains around it, so it is
     * monitored only in the share in which the gauge was sound for those.
     */
    public void rebook(double missed, double quiet) {
        if (quiet > 0 && soundSamples + rejectedSamples > 0) {
            double share = (double) soundSamples / (soundSamples + rejectedSamples);
            soundShare = share >= 1 - SPIKES_SHARE ? 1 : share;
            soundSamples = 0;
            rejectedSamples = 0;
        }
        // A detail that is younger than a gap was never charged with it, and gains nothing when it proves quiet.
        double uncharged = Math.max(0, -missed - unmonitored());
        double own = quiet > 0 ? Math.max(0, quiet - uncharged) : quiet;
        unmonitored.add(missed + uncharged + (1 - soundShare) * own);
        monitored.add(soundShare * own);
        silent.add(coverage().gaugeDown() ? Math.max(0, missed + quiet) : 0);
    }

    /** The date up to which the detail's record has been counted; null if it is live, or its record has no dates. */
    public @Nullable Instant countedUntil() {
        return countedUntil;
    }

    public void setCountedUntil(@Nullable Instant date) {
        countedUntil = date;
    }

    public void trainPassed() {
        trains += coverage().gaugeDown() ? 0 : 1;
    }

    /** Gives a state that did not count its trains as many as its source saw in that time. */
    public void assumeTrains(double perSecond) {
        trains = Double.isNaN(trains) ? perSecond * monitored() : trains;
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
        return new Coverage(monitored(), unmonitored(), silent.seconds(), trains);
    }

    public State state() {
        return new State(
                monitored.state(),
                unmonitored.state(),
                silent.state(),
                trains,
                soundSamples,
                rejectedSamples,
                soundShare,
                countedUntil);
    }

    public void restore(State state) {
        monitored.restore(state.monitored);
        unmonitored.restore(state.unmonitored);
        silent.restore(state.silent);
        trains = state.trains;
        countedUntil = state.countedUntil;
        soundSamples = state.soundSamples;
        rejectedSamples = state.rejectedSamples;
        soundShare = Double.isNaN(state.soundShare) ? 1 : state.soundShare;
    }
}
