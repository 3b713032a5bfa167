package girderwatch.store.history;

import java.time.LocalDate;

/** What the passages that began on one UTC date did to a detail. What accrued between them is not included. */
public record DetailDay(LocalDate date, String detail, long passages, double damage, double maxRangeMpa) {
    DetailDay plus(DetailDay more) {
        return new DetailDay(
                date, detail, passages + more.passages, damage + more.damage, Math.max(maxRangeMpa, more.maxRangeMpa));
    }
}
