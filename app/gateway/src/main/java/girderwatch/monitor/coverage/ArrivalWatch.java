package girderwatch.monitor.coverage;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.units.Units;

/**
 * Learns how long a followed folder usually goes without new rows, and notices a far longer silence. Files may come every
 * second or once a week, so no fixed time would do.
 */
public final class ArrivalWatch {
    /** A silence is unusual when it is so many times the longest of the last weeks. */
    private static final double UNUSUAL_RATIO = 3;

    private static final double MIN_LIMIT_SECONDS = 120;

    /** The limit until so many arrivals have been seen. */
    private static final double FIRST_LIMIT_SECONDS = Units.DAY;

    private static final int TELLING_ARRIVALS = 3;

    /** Rows that come sooner than this after others are the same arrival. */
    private static final double PAUSE_SECONDS = 0.5;

    /** A long silence is remembered for one to two times this long. */
    private static final double MEMORY_SECONDS = 14 * Units.DAY;

    /**
     * What survives a restart, in seconds of running time.
     *
     * @param longest the longest silence, or the longest stretch of record that one arrival brought, of late
     * @param longestBefore the same for the period before
     */
    public record State(
            @JsonProperty("silent") double silent,
            @JsonProperty("longest") double longest,
            @JsonProperty("longest_before") double longestBefore,
            @JsonProperty("age") double age,
            @JsonProperty("arrivals") long arrivals) {}

    private double silent;
    private double longest;
    private double longestBefore;
    private double age;
    private long arrivals;
    private double brought;

    public void elapse(double seconds) {
        silent += seconds;
        age += seconds;
    }

    /** Rows have come that cover so many seconds of the record. */
    public void arrived(double recordSeconds) {
        if (silent >= PAUSE_SECONDS) {
            // An outage must not make the next one usual, yet a slower rhythm must be learnt in the end.
            longest = Math.max(longest, Math.min(silent, limit(0)));
            arrivals++;
            brought = 0;
            if (age > MEMORY_SECONDS) {
                longestBefore = longest;
                longest = 0;
                age = 0;
            }
        }
        silent = 0;
        brought += recordSeconds;
        longest = Math.max(longest, Math.min(brought, FIRST_LIMIT_SECONDS / UNUSUAL_RATIO));
    }

    public double silentSeconds() {
        return silent;
    }

    /** The silence beyond which something is wrong, for a record whose own quiet gaps are up to this long. */
    public double limit(double longestQuietSeconds) {
        double usual = Math.max(longestQuietSeconds, Math.max(longest, longestBefore));
        return Math.max(UNUSUAL_RATIO * usual, arrivals < TELLING_ARRIVALS ? FIRST_LIMIT_SECONDS : MIN_LIMIT_SECONDS);
    }

    public State state() {
        return new State(silent, longest, longestBefore, age, arrivals);
    }

    public void restore(State state) {
        silent = state.silent;
        longest = state.longest;
        longestBefore = state.longestBefore;
        age = state.age;
        arrivals = state.arrivals;
    }
}
