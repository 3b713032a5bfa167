package girderwatch.monitor.clock;

import girderwatch.bridge.SampleBlock;
import girderwatch.common.Stamp;
import girderwatch.monitor.spec.SiteSpec;
import java.time.Instant;
import java.util.function.LongFunction;

/**
 * The time of each of a source's samples, by its index. Labels follow the source's own dates, or else the clock if it is
 * live. Any other source is labelled by its count, from its first block and not from the start of the service, which
 * takes a while. Only the monitor's thread may change it.
 */
public final class SampleTimestamps implements LongFunction<Stamp> {
    private final SiteSpec.Feed feed;
    private final WallClock clock;

    /** The label of the sample {@link #anchorIndex}. */
    private Stamp anchor;

    private long anchorIndex;
    private boolean begun;

    public SampleTimestamps(SiteSpec.Feed feed, WallClock clock) {
        this.feed = feed;
        this.clock = clock;
        anchor = clock.now();
    }

    @Override
    public Stamp apply(long index) {
        return anchor.plusSeconds((index - anchorIndex) / feed.rateHz());
    }

    /** A block has just arrived, whose first sample has this index. */
    public void follow(SampleBlock block, long index) {
        long end = index + block.length();
        if (block.startMillis() != SampleBlock.UNDATED) {
            anchor = new Stamp(Instant.ofEpochMilli(block.startMillis()), true);
            anchorIndex = index;
        } else if (feed.live()
                || (!begun && clock.now().time().isAfter(apply(end).time()))) {
            anchor = clock.now();
            anchorIndex = end;
        }
        begun = true;
    }

    /** After a restart, a replay goes on from the label that it had reached, unless the clock has since overtaken that. */
    public void resume(Stamp reached, long index) {
        anchorIndex = index;
        if (!feed.live() && !reached.time().isBefore(anchor.time())) {
            anchor = reached;
        }
    }
}
