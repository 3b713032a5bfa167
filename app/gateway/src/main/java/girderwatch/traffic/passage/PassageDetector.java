package girderwatch.traffic.passage;

import com.fasterxml.jackson.annotation.JsonProperty;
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
    public record Passed(long start, long end, List<LoadShareWatch.Area> areas) implements Edge {}

    /** What survives a restart. */
    public record State(
            @JsonProperty("rate_hz") double rateHz,
            @JsonProperty("now") long now,
            @JsonProperty("filled") int filled,
            @JsonProperty("open") boolean open,
            @JsonProperty("opened_at") long openedAt,
            @JsonProperty("resumed_at") long resumedAt,
            @JsonProperty("missed") long missed,
            @JsonProperty("channels") Map<String, ChannelOccupancy.State> channels) {}

    private final List<String> channelIds;
    private final double rateHz;
    private final DetectorTiming timing;
    private final SpanOccupancy span;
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
        timing = DetectorTiming.of(rateHz, quietSeconds);
        span = new SpanOccupancy(channelIds.size(), timing, floor);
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
            span.startAt(index);
            open();
        }
        int at = from;
        while (at < limit && edge == null) {
            int frameEnd = Math.min(limit, at + timing.frame() - filled);
            int to = open ? frameEnd : span.firstLoaded(stress, at, frameEnd);
            span.add(stress, at, to);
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
        return open && span.sawLoad();
    }

    /** For how many samples the span has been unloaded; infinite unless a train is known to have been on it. */
    public double samplesUnloaded() {
        return occupied() ? (double) (now - span.leftAt(now)) : Double.POSITIVE_INFINITY;
    }

    /** Samples were missed. A passage continues across the gap unless that is long, or the train had left. */
    public void gap(long intervals) {
        missed = now == resumedAt ? missed + intervals : intervals;
        long calm = now + intervals - missed - span.leftAt(now);
        boolean left = calm >= timing.calm() && calm + missed >= timing.quiet();
        if (open && (left || missed > timing.longestGap())) {
            close(true);
        }
        span.interrupt(intervals, !open && missed > timing.parked());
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
        span.channel(channel).shift(delta);
    }

    private void open() {
        open = true;
        openedAt = now;
        edge = new Opened();
        span.beginPassage();
    }

    private void endFrame() {
        filled = 0;
        boolean loaded = span.showLoad();
        if (loaded && !open) {
            open();
        }
        span.endFrame(now, !loaded && !occupied());
        if (open && edge == null && now - resumedAt >= timing.calm() && over()) {
            close(now - openedAt >= timing.longest());
        }
    }

    private boolean over() {
        if (!span.sawLoad()) {
            return now - Math.max(openedAt, span.loadedUntil()) >= timing.calm();
        }
        return now - span.leftAt(now) >= timing.quiet() || now - openedAt >= timing.longest();
    }

    private void close(boolean cutShort) {
        Passed train = span.train(now, cutShort);
        edge = train != null ? train : new Dropped();
        open = false;
        span.endPassage(now, train != null);
    }

    public State state() {
        Map<String, ChannelOccupancy.State> channels = new LinkedHashMap<>();
        for (int i = 0; begun && i < channelIds.size(); i++) {
            channels.put(channelIds.get(i), span.channel(i).state(open));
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
        span.startAt(now);
        for (int i = 0; i < channelIds.size(); i++) {
            ChannelOccupancy.State saved = state.channels().get(channelIds.get(i));
            if (saved != null) {
                span.channel(i).restore(saved);
            }
        }
        return true;
    }
}
