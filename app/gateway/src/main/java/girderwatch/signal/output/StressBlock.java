package girderwatch.signal.output;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Live stress in MPa of each channel of one source, NaN where rejected. Valid until the next block is made. */
public final class StressBlock {
    /** What happened to a channel. */
    public enum Kind {
        FAULT,
        RECOVERY,
        SHIFT,
        NOTE,
        /** A load has just come back from above the measuring range, so it was under-read. */
        ABOVE_RANGE,
        /** The same from below the range. */
        BELOW_RANGE,
        /** What follows is counted, although it cannot be told from a fault. */
        UNDECIDED,
        /** The channel has come to lose more of its samples under load than at rest. */
        MISSES_LOADS,
        /** That no longer matters to its totals. */
        SEES_LOADS
    }

    /**
     * Something that takes effect before the sample at {@code offset}, which may equal the block's length.
     *
     * @param shiftMpa for a shift, what to add to earlier stresses to put them on the new zero
     */
    public record Event(int offset, int channel, Kind kind, double shiftMpa, String message) {}

    private final double[][] stress;
    private final GaugeFault[][] causes;
    private final List<Event> events = new ArrayList<>();
    private long firstIndex;
    private int length;

    public StressBlock(int channels, int capacity) {
        stress = new double[channels][capacity];
        causes = new GaugeFault[channels][capacity];
    }

    public double[] stress(int channel) {
        return stress[channel];
    }

    /** Why the sample at this offset was rejected; null if it was counted. */
    public @Nullable GaugeFault cause(int channel, int offset) {
        return Double.isNaN(stress[channel][offset]) ? causes[channel][offset] : null;
    }

    /** Where the screen writes those causes. Only the entries of rejected samples are valid. */
    public GaugeFault[] causes(int channel) {
        return causes[channel];
    }

    public int length() {
        return length;
    }

    /** The sampling intervals from the source's very first sample to this block's first, gaps included. */
    public long firstIndex() {
        return firstIndex;
    }

    /** In order of offset. */
    public List<Event> events() {
        return events;
    }

    /** Begins the next block, with no events. */
    public void reset(long firstIndex, int length) {
        this.firstIndex = firstIndex;
        this.length = length;
        events.clear();
    }

    public void setLength(int length) {
        this.length = length;
    }
}
