package girderwatch.bridge;

/**
 * Where a block's readings lie on their record's own clock, in nanoseconds.
 *
 * @param first the time of the first reading
 * @param last the time of the last reading
 * @param maxStep a longer step from the reading before is a gap
 * @param dated whether the times count from 1970 in UTC, and not from a start of the record's own
 * @param repeatedHour where local clocks went back and showed this time twice, how much later the second time was; else 0
 * @param opensFile whether these are the first readings that their file gives
 */
public record RecordPeriod(long first, long last, long maxStep, boolean dated, long repeatedHour, boolean opensFile) {}
