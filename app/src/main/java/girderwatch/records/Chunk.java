package girderwatch.records;

/** Rows of the chosen columns, in buffers that are used again and again. */
final class Chunk {
    /** The time of a row that has none. */
    static final long NO_TIME = Long.MIN_VALUE;

    private static final int MOST_ROWS = 8192;
    private static final int MOST_VALUES = 1 << 17;

    /** By column, then row. NaN is a missing value, and an infinity an overflow. */
    final double[][] values;
    /** In nanoseconds, as {@link Rows#timing} says. */
    final long[] times;

    Chunk(int columns) {
        int rows = Math.min(MOST_ROWS, MOST_VALUES / columns);
        values = new double[columns][rows];
        times = new long[rows];
    }

    int capacity() {
        return times.length;
    }
}
