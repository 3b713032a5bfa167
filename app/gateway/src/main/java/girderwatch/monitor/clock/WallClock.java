package girderwatch.monitor.clock;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.alarm.Severity;
import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Watches the wall clock against the monotonic one, and says whether to believe it.
 *
 * <p>It is known to be wrong while it shows a time before the product existed, and from a start at which it was behind
 * the last commit, or years ahead of it, or awaited its time server, until it jumps or a person vouches for it.
 *
 * <p>After a power cut the system may restore the time at which it stopped. Only a later jump shows how long it was off.
 * Only the monitor's thread may call it.
 */
public final class WallClock {
    private static final String ALARM = BuiltInAlarm.CLOCK.id();

    private static final Instant EARLIEST = Instant.parse("2025-01-01T00:00:00Z");
    private static final double JUMP_SECONDS = 5;

    /** A time server usually answers this soon after a boot, so the alarm waits that long. */
    private static final double TIME_SERVER_SECONDS = 120;

    private static final double MAX_STOP_SECONDS = 5 * Units.YEAR;

    private final Clocks clocks;
    private final Journal journal;
    private final long startNanos;
    private final double ranBeforeSeconds;
    private final @Nullable Instant stoppedAt;
    private @Nullable Supplier<Stamp> simulated;
    private boolean set;
    private long jumps;
    private Instant lastWall;
    private long lastNanos;
    private boolean stopAccounted;
    private boolean awaitingServer;
    private boolean jumped;

    /** The time off that a jump has shown after the stop had been accounted for. */
    private double hiddenStopSeconds;

    /**
     * What survives a restart.
     *
     * @param accountedUntil the latest believed time up to which coverage is accounted for
     * @param ranSinceSeconds the running time since then, under a clock that was not believed
     */
    public record State(
            @JsonProperty("accounted_until") @Nullable Instant accountedUntil,
            @JsonProperty("ran_since_seconds") double ranSinceSeconds,
            @JsonProperty("jumps") long jumps) {
        public static final State NEW = new State(null, 0, 0);
    }

    public WallClock(Clocks clocks, Journal journal, State saved) {
        this.clocks = clocks;
        this.journal = journal;
        stoppedAt = saved.accountedUntil();
        ranBeforeSeconds = saved.ranSinceSeconds();
        jumps = saved.jumps();
        lastWall = clocks.now();
        lastNanos = clocks.nanos();
        startNanos = lastNanos;
        double stopped = stoppedAt == null ? 0 : seconds(stoppedAt, lastWall);
        set = !lastWall.isBefore(EARLIEST) && stopped > -JUMP_SECONDS && stopped < MAX_STOP_SECONDS;
        awaitingServer = set && clocks.awaitsTimeServer();
        set &= !awaitingServer;
    }

    /** The monotonic clock. */
    public long nanos() {
        return clocks.nanos();
    }

    public Stamp now() {
        return simulated == null ? new Stamp(clocks.now(), set) : simulated.get();
    }

    /** Takes its labels from a simulation from now on. */
    public void follow(Supplier<Stamp> simulation) {
        simulated = simulation;
    }

    public SiteStatus.Clock status() {
        return new SiteStatus.Clock(set, jumps);
    }

    /** Looks for a jump, and gives the running time since the last look. */
    public double check() {
        Instant wall = clocks.now();
        long nanos = clocks.nanos();
        double ran = (nanos - lastNanos) / 1e9;
        double jump = seconds(lastWall, wall) - ran;
        if (awaitingServer && (set || !clocks.awaitsTimeServer())) {
            awaitingServer = false;
            set = true;
            jumped |= Math.abs(jump) <= JUMP_SECONDS;
        }
        if (Math.abs(jump) > JUMP_SECONDS) {
            boolean showsStop = !jumped && stopAccounted && stoppedAt != null && jump > 0 && jump < MAX_STOP_SECONDS;
            hiddenStopSeconds = showsStop ? jump : 0;
            jumped = true;
            jumps++;
            set = !wall.isBefore(EARLIEST);
            String message = "The clock jumped " + (jump > 0 ? "forward" : "back") + " by "
                    + UnitSystem.SI.format(Math.abs(jump), Dimension.TIME) + ", from " + lastWall + " to " + wall + ".";
            journal.log(now(), "clock", ALARM, message);
        }
        lastWall = wall;
        lastNanos = nanos;
        String message = set
                ? "The gateway's clock is set."
                : "The gateway's clock is wrong, so times are marked as such; counting is not affected."
                        + " Set the clock, or acknowledge this alarm if the clock is right.";
        if (set || !awaitingServer || (nanos - startNanos) / 1e9 > TIME_SERVER_SECONDS) {
            journal.condition(ALARM, !set, Severity.WARNING, Double.NaN, message, now());
        }
        return ran;
    }

    /** A person says that the clock is right, as when it was the last commit's time that was wrong. */
    public void vouch() {
        set = !clocks.now().isBefore(EARLIEST);
    }

    /** How long the service was not running before this start: given as soon as the clock can tell, and 0 after that. */
    public double takeStoppedSeconds() {
        if (!set || stopAccounted) {
            double hidden = hiddenStopSeconds;
            hiddenStopSeconds = 0;
            return hidden;
        }
        stopAccounted = true;
        double stopped = stoppedAt == null ? 0 : seconds(stoppedAt, clocks.now()) - ranSeconds();
        return stopped > 0 && stopped < MAX_STOP_SECONDS ? stopped : 0;
    }

    public State state() {
        if (!stopAccounted) {
            return new State(stoppedAt, ranSeconds(), jumps);
        }
        return new State(set ? clocks.now() : null, 0, jumps);
    }

    private double ranSeconds() {
        return ranBeforeSeconds + (clocks.nanos() - startNanos) / 1e9;
    }

    private static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / 1e3;
    }
}
