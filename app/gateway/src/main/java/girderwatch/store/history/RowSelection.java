package girderwatch.store.history;

import girderwatch.common.TimePeriod;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Which rows of a history to read. Order is that in which they were stored, whatever the clock said.
 *
 * @param from the earliest time, if any; a passage's time is its start
 * @param to the time before which they must be, if any
 */
public record RowSelection(@Nullable Instant from, @Nullable Instant to, Order order, long limit) {
    /** All, oldest first. */
    public static final RowSelection ALL = new RowSelection(null, null, Order.OLDEST, Long.MAX_VALUE);

    /** What comes first. */
    public enum Order {
        OLDEST,
        NEWEST,
        /** Passages by their damage at the detail that they hurt most; other rows as {@link #NEWEST}. */
        WORST
    }

    public static RowSelection newest(long limit) {
        return new RowSelection(null, null, Order.NEWEST, limit);
    }

    public static RowSelection worst(long limit) {
        return new RowSelection(null, null, Order.WORST, limit);
    }

    public RowSelection between(@Nullable Instant earliest, @Nullable Instant before) {
        return new RowSelection(earliest, before, order, limit);
    }

    public RowSelection within(TimePeriod period) {
        return between(period.from(), period.to());
    }

    /** The end of a query, for a table with these columns. */
    public String clauses(String time, String key, String rank) {
        String sorting = switch (order) {
            case OLDEST -> key;
            case NEWEST -> key + " DESC";
            case WORST -> rank + " DESC, " + key + " DESC";
        };
        return " WHERE true" + (from == null ? "" : " AND " + time + " >= " + millis(from))
                + (to == null ? "" : " AND " + time + " < " + millis(to))
                + " ORDER BY " + sorting + " LIMIT " + Math.max(0, limit);
    }

    /** The first and last UTC date that it touches, as a condition. */
    String dates() {
        long day = Duration.ofDays(1).toMillis();
        return "date BETWEEN " + (from == null ? -Long.MAX_VALUE : Math.floorDiv(millis(from), day)) + " AND "
                + (to == null ? Long.MAX_VALUE : Math.floorDiv(millis(to) - 1, day));
    }

    private static long millis(Instant time) {
        long most = Long.MAX_VALUE / 2000;
        return Math.max(-most, Math.min(most, time.getEpochSecond())) * 1000 + time.getNano() / 1_000_000;
    }
}
