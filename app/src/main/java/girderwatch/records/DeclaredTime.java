package girderwatch.records;

/**
 * What a logger's header says of the time of the text table below it.
 *
 * @param rateHz the rate, for a table with no column of time; or NaN
 * @param start the date of the first row, or of zero seconds; or {@link Chunk#NO_TIME}
 * @param ofFirstRow which of those two it is
 */
record DeclaredTime(double rateHz, long start, boolean ofFirstRow) {
    static final DeclaredTime NOTHING = new DeclaredTime(Double.NaN, Chunk.NO_TIME, false);

    /** The table's time with these facts added. {@code first} is the first number in its column of time. */
    Timebase complete(Timebase own, double first) {
        if (start == Chunk.NO_TIME) {
            return own;
        } else if (own instanceof Timebase.Elapsed elapsed && own.timing() == Rows.Timing.RELATIVE) {
            long origin = start - (ofFirstRow ? Math.round(first * elapsed.nanos()) : 0);
            return new Timebase.Elapsed(elapsed.column(), elapsed.nanos(), origin, Rows.Timing.DATED);
        }
        return own instanceof Timebase.None && !Double.isNaN(rateHz) ? new Timebase.Even(start, rateHz) : own;
    }
}
