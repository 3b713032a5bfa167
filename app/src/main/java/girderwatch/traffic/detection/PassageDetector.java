package girderwatch.traffic.detection;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds where trains come and go in the stress of one source's channels, with no set-up.
 *
 * <p>Each channel learns its rest level and its noise. A passage opens just before the first sample that lies clear of
 * them, so that none of the train's damage falls outside it, and stays open until every channel has been unloaded for
 * the quiet time. Only then is it known whether it was a train, or a glitch or a new zero. A source begins with a
 * passage open, since it may begin under a train.
 *
 * <p>The result depends on neither block size nor restarts. One thread may call it; it allocates nothing per sample.
 */
public final class PassageDetector {
    /** What happens at the place where a scan stopped. */
    public sealed interface Edge {}

    /** A train may be arriving. */
    public record Opened() implements Edge {}

    /** It was no train. */
    public record Dropped() implements Edge {}

    /**
     * A train has passed.
     *
     * @param start the index of the first loaded sample
     * @param end the index after the last one
     * @param areas of each channel
     */
    public record Passed(long start, long end, List<ShareWatch.Area> areas) implements Edge {}

    /** What survives a restart. */
    public record State(
            double rateHz,
            long now,
            int filled,
            boolean open,
            long openedAt,
            long resumedAt,
            long missed,
            Map<String, Lookout.State> channels) {}

    private final List<String> channelIds;
    private final double rateHz;
    private final Timing timing;
    private final Lookout[] lookouts;
    private boolean begun;
    /** The index of the next sample. */
    private long now;

    private int filled;
    private boolean open;
    private long openedAt;
    /** The end of the latest gap, and its length: an outage is reported piece by piece. */
    private long resumedAt;

    private long missed;
    private @Nullable Edge edge;

    /**
     * A detector that has seen nothing.
     *
     * @param floor the least stress that is load, in MPa; noise raises it
     */
    public PassageDetector(List<String> channelIds, double rateHz, double quietSeconds, double floor) {
        this.channelIds = List.copyOf(channelIds);
        this.rateHz = rateHz;
        timing = Timing.of(rateHz, quietSeconds);
        lookouts = new Lookout[channelIds.size()];
        Arrays.setAll(lookouts, i -> new Lookout(timing, floor));
    }

    /**
     * Takes samples up to the next edge.
     *
     * @param index the index of the sample at {@code from}
     * @return where it stopped, which may be {@code from}
     */
    public int scan(double[][] stress, int from, int limit, long index) {
        now = index;
        if (!begun) {
            begun = true;
            for (Lookout lookout : lookouts) {
                lookout.startAt(index);
            }
            open();
        }
        int at = from;
        while (at < limit && edge == null) {
            int frameEnd = Math.min(limit, at + timing.frame() - filled);
            int to = open ? frameEnd : firstLoaded(stress, at, frameEnd);
            for (int i = 0; i < lookouts.length; i++) {
                lookouts[i].add(stress[i], at, to);
            }
            filled += to - at;
            now += to - at;
            at = to;
            if (to < frameEnd) {
                open();
            } else if (filled == timing.frame()) {
                endFrame();
            }
        }
        return at;
    }

    /** The edge at which the last call stopped, once. */
    public @Nullable Edge takeEdge() {
        Edge taken = edge;
        edge = null;
        return taken;
    }

    /** The index of the next sample. */
    public long now() {
        return now;
    }

    /** Whether a train is known to be on the span, or to have left it less than the quiet time ago. */
    public boolean occupied() {
        return open && anySawLoad();
    }

    /** Samples were missed. A passage continues across the gap unless that is long, or the train had left. */
    public void gap(long intervals) {
        missed = now == resumedAt ? missed + intervals : intervals;
        long calm = now + intervals - missed - leftAt();
        boolean left = calm >= timing.calm() && calm + missed >= timing.quiet();
        if (open && (left || missed > timing.longestGap())) {
            close(true);
        }
        for (Lookout lookout : lookouts) {
            lookout.interrupt(intervals, !open && missed > timing.parked());
        }
        now += intervals;
        resumedAt = now;
    }

    /** The source has ended: a train that is still on the span, or has only just left, counts. */
    public void finish() {
        if (open) {
            close(true);
        }
    }

    /** A channel's zero has moved, so that earlier stresses now read this much more. */
    public void shift(int channel, double delta) {
        lookouts[channel].shift(delta);
    }

    private int firstLoaded(double[][] stress, int from, int limit) {
        boolean anySound = anySound();
        int first = limit;
        for (int i = 0; i < lookouts.length; i++) {
            if (lookouts[i].sound() || !anySound) {
                first = lookouts[i].firstLoaded(stress[i], from, first);
            }
        }
        return first;
    }

    private void open() {
        open = true;
        openedAt = now;
        edge = new Opened();
        for (Lookout lookout : lookouts) {
            lookout.begin();
        }
    }

    private void endFrame() {
        filled = 0;
        boolean anySound = anySound();
        boolean loaded = false;
        for (Lookout lookout : lookouts) {
            loaded |= (lookout.sound() || !anySound) && lookout.showsLoad();
        }
        if (loaded && !open) {
            open();
        }
        boolean atRest = !loaded && !occupied();
        for (Lookout lookout : lookouts) {
            lookout.endFrame(now, lookout.sound() || !anySound, atRest);
        }
        if (open && edge == null && now - resumedAt >= timing.calm() && over()) {
            close(now - openedAt >= timing.longest());
        }
    }

    private boolean over() {
        if (!anySawLoad()) {
            long loadedUntil = openedAt;
            for (Lookout lookout : lookouts) {
                loadedUntil = Math.max(loadedUntil, lookout.loadedUntil());
            }
            return now - loadedUntil >= timing.calm();
        }
        return now - leftAt() >= timing.quiet() || now - openedAt >= timing.longest();
    }

    /** When the span was last loaded. One channel that stands displaced while the rest are at rest has a new zero. */
    private long leftAt() {
        long latest = Long.MIN_VALUE;
        Lookout stray = stray();
        for (Lookout lookout : lookouts) {
            latest = Math.max(latest, lookout == stray ? lookout.movedUntil() : lookout.leftAt(now));
        }
        return latest;
    }

    private @Nullable Lookout stray() {
        Lookout displaced = null;
        int resting = 0;
        int responding = 0;
        for (Lookout lookout : lookouts) {
            if (now - lookout.leftAt(now) < timing.quiet()) {
                if (displaced != null || now - lookout.movedUntil() < timing.parked()) {
                    return null;
                }
                displaced = lookout;
            } else if (lookout.sound()) {
                resting++;
                responding += lookout.responds() ? 1 : 0;
            }
        }
        return displaced != null && (responding >= 2 || (resting > 0 && displaced.steppedAbruptly()))
                ? displaced
                : null;
    }

    /** Closes the passage. One that is cut short needs no sign that the load went away again. */
    private void close(boolean cutShort) {
        boolean anySound = anySound();
        boolean train = false;
        long start = Long.MAX_VALUE;
        for (Lookout lookout : lookouts) {
            boolean stillLoaded = cutShort && lookout.sound() && lookout.sawLoad();
            if ((lookout.sound() || !anySound) && (lookout.sawLoadPass() || stillLoaded)) {
                train = true;
                start = Math.min(start, lookout.loadedFrom());
            }
        }
        List<ShareWatch.Area> areas = Arrays.stream(lookouts).map(Lookout::area).toList();
        edge = train ? new Passed(start, Math.max(start + 1, leftAt()), areas) : new Dropped();
        open = false;
        for (Lookout lookout : lookouts) {
            lookout.end(now, train);
        }
    }

    private boolean anySound() {
        for (Lookout lookout : lookouts) {
            if (lookout.sound()) {
                return true;
            }
        }
        return false;
    }

    /** Whether a channel that is heard has seen load. What a channel showed as it failed does not count. */
    private boolean anySawLoad() {
        boolean anySound = anySound();
        for (Lookout lookout : lookouts) {
            if ((lookout.sound() || !anySound) && lookout.sawLoad()) {
                return true;
            }
        }
        return false;
    }

    public State state() {
        Map<String, Lookout.State> channels = new LinkedHashMap<>();
        for (int i = 0; begun && i < lookouts.length; i++) {
            channels.put(channelIds.get(i), lookouts[i].state(open));
        }
        return new State(rateHz, now, filled, open, openedAt, resumedAt, missed, channels);
    }

    /**
     * Continues from a saved state, with the channels matched by id.
     *
     * @return false if the rate has changed or no channel is left, and the detector begins anew
     */
    public boolean restore(State state) {
        if (state.rateHz() != rateHz || channelIds.stream().noneMatch(state.channels()::containsKey)) {
            return false;
        }
        begun = true;
        now = state.now();
        filled = state.filled();
        open = state.open();
        openedAt = state.openedAt();
        resumedAt = state.resumedAt();
        missed = state.missed();
        for (int i = 0; i < lookouts.length; i++) {
            lookouts[i].startAt(now);
            Lookout.State saved = state.channels().get(channelIds.get(i));
            if (saved != null) {
                lookouts[i].restore(saved);
            }
        }
        return true;
    }
}
