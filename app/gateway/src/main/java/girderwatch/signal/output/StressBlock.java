package girderwatch.signal.output;

import java.util.ArrayList;
import java.util.List;

/** Live stress in MPa of each channel of one source, NaN where rejected. Valid until the next block is made. */
public final class StressBlock {
    /** What happened to a channel. */
    public enum Kind {
        FAULT,
        RECOVERY,
        SHIFT,
        NOTE
    }

    /**
     * Something that takes effect before the sample at {@code offset}, which may equal the block's length.
     *
     * @param shiftMpa for a shift, what to add to earlier stresses to put them on the new zero
     */
    public record Event(int offset, int channel, Kind kind, double shiftMpa, String message) {}

    private final double[][] stress;
    private final List<Event> events = new ArrayList<>();
    private long firstIndex;
    private int length;

    public StressBlock(int channels, int capacity) {
        stress = new double[channels][capacity];
    }

    public double[] stress(int channel) {
        return stress[channel];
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
