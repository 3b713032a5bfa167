package girderwatch.records.history;

import girderwatch.records.column.RowChunk;

/**
 * Hashes of rows, by which a record is known whatever its file is called and however it is packed or saved. They tell
 * records apart; they are no defence against a forger. Saved positions hold them, so they must never change.
 */
final class RowHashes {
    /** A record's head, for a quick first comparison, is so many rows. */
    static final int HEAD_ROWS = 256;

    private static final long ODD = 0x9E3779B97F4A7C15L;

    private RowHashes() {}

    /** The hash of each row's time and values. */
    static void ofRows(RowChunk chunk, int rows, boolean timed, long[] into) {
        for (int i = 0; i < rows; i++) {
            into[i] = timed ? chain(0, chunk.times[i]) : 0;
        }
        for (double[] column : chunk.values) {
            for (int i = 0; i < rows; i++) {
                into[i] = chain(into[i], Double.doubleToLongBits(column[i]));
            }
        }
    }

    /** The hash of a sequence, from that of its start and its next item. */
    static long chain(long start, long next) {
        long mixed = (start ^ next ^ (next >>> 31)) * ODD + 1;
        return mixed ^ (mixed >>> 29);
    }
}
