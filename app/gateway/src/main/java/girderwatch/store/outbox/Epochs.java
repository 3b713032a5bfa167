package girderwatch.store.outbox;

import girderwatch.store.file.Sql;
import girderwatch.store.file.StoreHeader;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Which epoch each event is published under. An epoch runs from its first number to the next epoch's, so renewing it
 * changes nothing that has been sent. Immutable.
 */
public record Epochs(NavigableMap<Long, String> byFirstSeq) {
    static Epochs read(Sql sql) {
        NavigableMap<Long, String> all = new TreeMap<>();
        sql.each("SELECT first_seq, id FROM epoch", row -> all.put(row.getLong(1), row.getString(2)));
        return new Epochs(all);
    }

    public void write(Sql sql) {
        sql.update("DELETE FROM epoch");
        byFirstSeq.forEach((first, id) -> sql.update("INSERT INTO epoch VALUES (?, ?)", first, id));
    }

    Epochs renewedFrom(long firstSeq) {
        NavigableMap<Long, String> all = new TreeMap<>(byFirstSeq.headMap(firstSeq, false));
        all.put(firstSeq, StoreHeader.randomId());
        return new Epochs(all);
    }

    String of(long seq) {
        return Objects.requireNonNullElse(byFirstSeq.floorEntry(seq), byFirstSeq.firstEntry())
                .getValue();
    }

    /** The last number of the epoch that this one is in. */
    long lastOf(long seq) {
        Long next = byFirstSeq.higherKey(seq);
        return next == null ? Long.MAX_VALUE : next - 1;
    }
}
