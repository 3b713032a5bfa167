package girderwatch.records.history;

import girderwatch.records.column.RowChunk;
import girderwatch.records.column.RowReader.Timing;
import girderwatch.records.input.RecordInput;

/**
 * One record of a history, waiting to be read.
 *
 * @param id that of the stamp
 * @param start the time of its first row, or {@link RowChunk#NO_TIME}
 */
record PendingRecord(RecordInput input, FileStamp stamp, FileStamp.Id id, Timing timing, long start) {
    PendingRecord(RecordInput input, FileStamp stamp) {
        this(input, stamp, stamp.id(), Timing.NONE, RowChunk.NO_TIME);
    }

    PendingRecord startingAt(Timing clock, long time) {
        return new PendingRecord(input, stamp, id, clock, time);
    }
}
