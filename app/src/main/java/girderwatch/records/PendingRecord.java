package girderwatch.records;

import girderwatch.records.Rows.Timing;

/**
 * One record of a history, waiting to be read.
 *
 * @param start the time of its first row, or {@link Chunk#NO_TIME}
 */
record PendingRecord(Input input, FileStamp stamp, Timing timing, long start) {}
