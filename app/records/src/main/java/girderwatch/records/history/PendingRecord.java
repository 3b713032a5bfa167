package girderwatch.records.history;

import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.input.RecordInput;

/**
 * One record of a history, waiting to be read.
 *
 * @param start the time of its first row, or {@code RowChunk#NO_TIME}
 */
record PendingRecord(RecordInput input, FileStamp stamp, Timing timing, long start) {}
