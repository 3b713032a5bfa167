package girderwatch.query;

import girderwatch.common.TimePeriod;
import girderwatch.monitor.coverage.PeriodBook;
import girderwatch.monitor.source.RecordTimekeeper;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.StoreReader;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A period of a source's record, and whether it was counted, quiet or missed.
 *
 * @param from with {@code to}, null if the record has no dates
 * @param fromS its start on the record's own clock, which for dates counts from 1970
 */
public record SourcePeriod(
        String source, @Nullable Instant from, @Nullable Instant to, double fromS, double lastedS, PeriodBook.Use was) {
    /** The periods of every source that has times, and of those with dates only the ones that touch {@code wanted}. */
    public static List<SourcePeriod> read(StoreReader store, TimePeriod wanted) {
        List<SourcePeriod> found = new ArrayList<>();
        for (SiteStatus.Feed source : store.status().map(SiteStatus::sources).orElse(List.of())) {
            store
                    .saved()
                    .part("source/" + source.id(), SourcePipeline.State.class)
                    .map(SourcePipeline.State::time)
                    .map(RecordTimekeeper.State::periods)
                    .map(PeriodBook::periods)
                    .orElse(List.of())
                    .stream()
                    .map(period -> of(source.id(), period))
                    .filter(period -> period.touches(wanted))
                    .forEach(found::add);
        }
        return found;
    }

    private static SourcePeriod of(String source, PeriodBook.Period period) {
        return new SourcePeriod(
                source,
                period.dated() ? Instant.EPOCH.plusNanos(period.from()) : null,
                period.dated() ? Instant.EPOCH.plusNanos(period.to()) : null,
                period.from() / 1e9,
                (period.to() - period.from()) / 1e9,
                period.use());
    }

    private boolean touches(TimePeriod wanted) {
        return from == null
                || to == null
                || ((wanted.to() == null || from.isBefore(wanted.to()))
                        && (wanted.from() == null || to.isAfter(wanted.from())));
    }
}
