package girderwatch.bridge;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive readings of each input of a {@link Source}, in a buffer that is used again and again.
 *
 * <p>Values are in the input's own unit, and a converter's are its bridge ratio in V/V. NaN is a reading that is
 * missing or failed its check; an infinity is one at which the converter clipped. One thread holds a block at a time.
 */
public final class SampleBlock {
    /** The {@link #startMillis} of readings that carry no date. */
    public static final long UNDATED = Long.MIN_VALUE;

    /** How a live source's readings stand to those before them. */
    public enum Arrival {
        /** They follow, and a gap before them is as long as the host's clock or the device says. */
        TIMED,
        /** They follow, and their numbers show exactly how many were missed. */
        NUMBERED,
        /** They belong in an earlier gap. */
        LATE
    }

    private final double[][] values;
    private final int capacity;
    private int length;
    private long missedBefore;
    private long startMillis = UNDATED;
    private @Nullable Supplier<byte[]> position;
    private Arrival arrival = Arrival.TIMED;
    private @Nullable RecordPeriod period;
    private double @Nullable [][] leadIn;
    private @Nullable String file;
    private long row;

    public SampleBlock(int inputs, int capacity) {
        this.values = new double[inputs][capacity];
        this.capacity = capacity;
    }

    public int inputs() {
        return values.length;
    }

    public int capacity() {
        return capacity;
    }

    /** The buffer of one input, of which the first {@link #length} values count. */
    public double[] values(int input) {
        return values[input];
    }

    public int length() {
        return length;
    }

    public void setLength(int length) {
        this.length = length;
    }

    /** How many sampling intervals passed without readings just before this block. */
    public long missedBefore() {
        return missedBefore;
    }

    public void setMissedBefore(long intervals) {
        this.missedBefore = intervals;
    }

    /** When the first reading was taken, in milliseconds since 1970 by the source's own dates, or {@link #UNDATED}. */
    public long startMillis() {
        return startMillis;
    }

    public void setStartMillis(long startMillis) {
        this.startMillis = startMillis;
    }

    /**
     * Where a replayable source stands after this block, encoded on demand by any thread. A source opened at that
     * position continues with the next reading. A remote node cannot go back, but uses it to drop repeats. Otherwise null.
     */
    public @Nullable Supplier<byte[]> position() {
        return position;
    }

    public void setPosition(Supplier<byte[]> position) {
        this.position = position;
    }

    public Arrival arrival() {
        return arrival;
    }

    public void setArrival(Arrival arrival) {
        this.arrival = arrival;
    }

    /** Where the readings lie on their record's clock; null unless they come from a record with times. */
    public @Nullable RecordPeriod period() {
        return period;
    }

    public void setPeriod(RecordPeriod period) {
        this.period = period;
    }

    /** For the first block after a break in a record: each input's first readings, which may reach beyond this block. */
    public double @Nullable [][] leadIn() {
        return leadIn;
    }

    public void setLeadIn(double[][] leadIn) {
        this.leadIn = leadIn;
    }

    /** The file that the readings come from, if any. */
    public @Nullable String file() {
        return file;
    }

    /** The first reading's place among that file's rows of data, from 1. */
    public long row() {
        return row;
    }

    public void setOrigin(String file, long row) {
        this.file = file;
        this.row = row;
    }

    /** Takes over all that another block of the same size holds. */
    public void copyFrom(SampleBlock other) {
        for (int input = 0; input < values.length; input++) {
            System.arraycopy(other.values[input], 0, values[input], 0, other.length);
        }
        length = other.length;
        missedBefore = other.missedBefore;
        startMillis = other.startMillis;
        position = other.position;
        arrival = other.arrival;
        period = other.period;
        leadIn = other.leadIn;
        file = other.file;
        row = other.row;
    }

    public void clear() {
        arrival = Arrival.TIMED;
        period = null;
        leadIn = null;
        file = null;
        length = 0;
        missedBefore = 0;
        startMillis = UNDATED;
        position = null;
    }
}
