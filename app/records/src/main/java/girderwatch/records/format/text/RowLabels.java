package girderwatch.records.format.text;

import girderwatch.records.format.cell.LineSplitter;
import java.util.List;

/** The labels of the latest row, each as a hash of its bytes, so that no row needs a string. */
final class RowLabels {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private final LabelColumn[] columns;
    private final long[] hashes;

    RowLabels(List<LabelColumn> columns) {
        this.columns = columns.toArray(LabelColumn[]::new);
        this.hashes = new long[columns.size()];
    }

    /** Reads a row's labels, and gives a bit for each that differs from the row before. */
    int read(LineSplitter line) {
        int changed = 0;
        byte[] bytes = line.bytes();
        for (int i = 0; i < columns.length; i++) {
            int cell = columns[i].index();
            long hash = 1;
            if (!line.isEmpty(cell)) {
                for (int at = line.start(cell); at < line.end(cell); at++) {
                    hash = Long.rotateLeft(hash * ODD, 23) ^ bytes[at];
                }
            } else if (columns[i].sparse() && hashes[i] != 0) {
                continue;
            }
            changed |= hash == hashes[i] ? 0 : 1 << i;
            hashes[i] = hash;
        }
        return changed;
    }

    /** One number for the labels that these bits pick. */
    long key(int picked) {
        long key = 0;
        for (int i = 0; i < hashes.length; i++) {
            key = (picked >> i & 1) == 0 ? key : Long.rotateLeft((key ^ hashes[i]) * ODD, 23);
        }
        return key;
    }

    RowLabels copy() {
        RowLabels copy = new RowLabels(List.of(columns));
        System.arraycopy(hashes, 0, copy.hashes, 0, hashes.length);
        return copy;
    }
}
