package girderwatch.signal.output;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.SampleTiming;
import girderwatch.signal.output.StressBlock.Kind;
import girderwatch.signal.state.WorkingValues;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A channel's fault, from its first rejected sample until it has been sound for a while, and the channel's events.
 *
 * <p>Positions are offsets in the block being made.
 */
public final class ChannelHealth {
    /** After so many faults, each further one doubles the time for which the channel must stay sound. */
    private static final int EPISODES_BEFORE_BACKING_OFF = 8;
    /** Keeps that doubling from overflowing. */
    private static final int MAX_RECENT_EPISODES = 30;
    /** The longest that it must stay sound, after which its faults are forgotten. */
    private static final double MEMORY_SECONDS = 600;

    private final String id;
    private final int channel;
    private final List<StressBlock.Event> events;
    private final long hold;
    private final long memory;
    private @Nullable GaugeFault fault;
    private long namedAt;
    private long endsAt;
    /** Up to where a step or a disorder is remembered, even if another fault gives the channel its name. */
    private long jumpyUntil = -1;

    private int recentEpisodes;
    private long episodes;
    private long overRangeLoads;
    private long undecidedJumps;

    public ChannelHealth(ChannelSpec spec, int channel, SampleTiming timing, List<StressBlock.Event> events) {
        this.id = spec.id();
        this.channel = channel;
        this.events = events;
        hold = Math.max(2, timing.samples(spec.screening().recoverAfter()));
        memory = Math.max(hold, timing.samples(MEMORY_SECONDS));
    }

    /** The sample at this position is rejected for this cause. */
    public void reject(int at, GaugeFault cause) {
        advanceTo(at);
        if (fault == null) {
            recentEpisodes = at - endsAt > memory ? 1 : Math.min(recentEpisodes + 1, MAX_RECENT_EPISODES);
            episodes++;
        }
        if (fault == null || (fault != cause && cause.outranks(fault, at - namedAt > holdNow()))) {
            fault = cause;
            add(at, Kind.FAULT, 0, "is faulty (" + cause.label() + "): " + cause.symptom());
        }
        namedAt = fault == cause ? at : namedAt;
        endsAt = at + holdNow();
        jumpyUntil = cause.jumps() ? at + hold : jumpyUntil;
    }

    /** A channel that fails again and again must stay sound for longer, so that its alarm does not chatter. */
    private long holdNow() {
        return Math.min(memory, hold << Math.max(0, recentEpisodes - EPISODES_BEFORE_BACKING_OFF));
    }

    /** Every sample before this position has been judged. */
    void advanceTo(int at) {
        if (fault != null && endsAt < at) {
            fault = null;
            add((int) endsAt, Kind.RECOVERY, 0, "is sound again");
        }
    }

    public void endBlock(int length) {
        advanceTo(length);
        endsAt -= length;
        namedAt -= length;
        jumpyUntil = Math.max(-1, jumpyUntil - length);
    }

    /** A load comes back at this position from above the range, or for a negative side from below. */
    public void overRange(int at, int side) {
        reject(at, GaugeFault.SATURATED);
        overRangeLoads++;
        add(
                at,
                side > 0 ? Kind.ABOVE_RANGE : Kind.BELOW_RANGE,
                0,
                "went over range: a load ran into the end of its measuring range, and is counted only up to there");
    }

    /** A jump is counted although it may be a fault. The first is logged, and then ever fewer. */
    public void undecided(int at, double jump) {
        if (Long.bitCount(++undecidedJumps) == 1) {
            doubt(at, "jumped by " + stress(jump) + ", which at its rate cannot be told from a fault; it is counted");
        }
    }

    /** The signal from this position on is counted, although it may be a fault. */
    public void doubt(int at, String what) {
        advanceTo(at);
        add(at, Kind.UNDECIDED, 0, what);
    }

    public void missesLoads(int at, boolean misses) {
        advanceTo(at);
        add(
                at,
                misses ? Kind.MISSES_LOADS : Kind.SEES_LOADS,
                0,
                misses
                        ? "has failed under trains more than between them, so its damage is too low"
                        : "has seen enough whole trains to outweigh those that it missed");
    }

    public long overRangeLoads() {
        return overRangeLoads;
    }

    public long undecidedJumps() {
        return undecidedJumps;
    }

    public void note(int at, String what) {
        advanceTo(at);
        add(at, Kind.NOTE, 0, what);
    }

    public void shift(int at, double shiftMpa, String what) {
        advanceTo(at);
        add(at, Kind.SHIFT, shiftMpa, what);
    }

    private void add(int at, Kind kind, double shiftMpa, String what) {
        // The channels of a large block are judged side by side, and their events are sorted afterwards.
        synchronized (events) {
            events.add(new StressBlock.Event(at, channel, kind, shiftMpa, "channel " + id + " " + what));
        }
    }

    public static String stress(double megapascals) {
        return UnitSystem.SI.format(Math.round(megapascals * 100) / 100.0, Dimension.STRESS);
    }

    public boolean soundAt(int at) {
        return fault == null || endsAt < at;
    }

    /** Whether the channel has just stepped or jumped about, so that its next jump gets no benefit of the doubt. */
    public boolean jumpyAt(int at) {
        return at <= jumpyUntil || (fault != null && !soundAt(at) && fault.jumps());
    }

    public String label() {
        return fault == null ? ChannelStatus.OK : fault.label();
    }

    public long episodes() {
        return episodes;
    }

    public void keep(WorkingValues values) {
        fault = values.group("health").keep("fault", GaugeFault.class, fault);
        episodes = values.keep("faults", episodes);
        namedAt = values.keep("named_at", namedAt);
        endsAt = values.keep("ends_at", endsAt);
        jumpyUntil = values.keep("jumpy_until", jumpyUntil);
        recentEpisodes = values.keep("recent_episodes", recentEpisodes);
        overRangeLoads = values.keep("over_range_loads", overRangeLoads);
        undecidedJumps = values.keep("undecided_jumps", undecidedJumps);
    }
}
