package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.units.UnitSystem;
import org.jspecify.annotations.Nullable;

/**
 * Holds a record's samples against its own times. Where its rate has changed, the samples no longer measure the time, and
 * this gives the difference.
 */
public final class RecordRateCheck {
    /** A logger's clock and a rounded rate stay within this share. */
    private static final double TOLERANCE = 0.02;

    /** Beyond this share, speeds, weights and filters are too far off to go unsaid. */
    private static final double ALARM_SHARE = 0.1;

    /** The record is on its rate after it has been so for this long. */
    private static final double WINDOW_SECONDS = 60;

    /**
     * What survives a restart.
     *
     * @param foundHz the rate last found, if it was far from the source's
     */
    public record State(
            @JsonProperty("sample_seconds") double sampleSeconds,
            @JsonProperty("record_seconds") double recordSeconds,
            @JsonProperty("found_hz") @Nullable Double foundHz) {}

    private final double rateHz;
    private double sampleSeconds;
    private double recordSeconds;
    private @Nullable Double foundHz;

    public RecordRateCheck(double rateHz) {
        this.rateHz = rateHz;
    }

    /**
     * Takes so many sampling intervals, which took so long by the record's times.
     *
     * @param resolution how far its stamps may be off, in seconds
     * @return the seconds to add to the time that the samples have measured: 0 while the rate holds
     */
    public double correction(long intervals, double seconds, double resolution) {
        sampleSeconds += intervals / rateHz;
        recordSeconds += seconds;
        double drift = recordSeconds - sampleSeconds;
        boolean off = Math.abs(drift) > TOLERANCE * sampleSeconds + Math.max(1, 2 * resolution);
        if (off || sampleSeconds >= WINDOW_SECONDS + 2 * resolution / TOLERANCE) {
            boolean far = off && recordSeconds > 0 && Math.abs(drift) > ALARM_SHARE * sampleSeconds;
            foundHz = far ? Double.valueOf(rateHz * sampleSeconds / recordSeconds) : null;
            sampleSeconds = 0;
            recordSeconds = 0;
        }
        return off ? drift : 0;
    }

    public @Nullable String problem() {
        return foundHz == null
                ? null
                : "its record now has about " + UnitSystem.number(foundHz) + " rows a second, and not "
                        + UnitSystem.number(rateHz)
                        + ". Cycles and lives follow the record's times, but speeds, weights and filters are off."
                        + " Set the logger back, or move the files at the old rate out of the path and restart";
    }

    public State state() {
        return new State(sampleSeconds, recordSeconds, foundHz);
    }

    public void restore(State state) {
        sampleSeconds = state.sampleSeconds;
        recordSeconds = state.recordSeconds;
        foundHz = state.foundHz;
    }
}
