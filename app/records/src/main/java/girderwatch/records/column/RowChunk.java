package girderwatch.records.column;

/** Rows of the chosen columns, in buffers that are used again and again. */
public final class RowChunk {
    /** The time of a row that has none. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private static final int MAX_ROWS = 8192;
    private static final int MAX_VALUES = 1 << 17;

    /** By column, then row. NaN is a missing value, and an infinity an overflow. */
    public final double[][] values;
    /** In nanoseconds, as {@link RowReader#timing} says. */
    public final long[] times;

    public RowChunk(int columns) {
        int rows = Math.min(MAX_ROWS, MAX_VALUES / columns);
        values = new double[columns][rows];
        times = new long[rows];
    }

    public int capacity() {
        return times.length;
    }
}
