package girderwatch.query.traffic;

import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.store.StoreReader;
import girderwatch.store.history.TrainFigures;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A site's trains, summed by local day, week or month, or by speed, direction or track. */
public record TrainGroups(StoreReader store, SiteCalendar calendar, List<String> detailIds) {
    /** What the trains of a group share. */
    public enum By {
        DAY,
        WEEK,
        MONTH,
        SPEED,
        DIRECTION,
        TRACK;

        public boolean isTime() {
            return this == DAY || this == WEEK || this == MONTH;
        }
    }

    /** Speeds are rounded to a multiple of this many km/h or mph. */
    public static final int SPEED_STEP = 5;

    /**
     * One row of the table.
     *
     * @param group the first day, the speed, the direction or the track; null for the trains where that is unknown
     * @param grossTonnes of the trains that were weighed; NaN if none was
     */
    public record Group(
            @Nullable Object group,
            long trains,
            long weighed,
            double grossTonnes,
            double mgt,
            boolean clockSet,
            List<TrainSums.Effect> details) {
        static Group of(@Nullable Object key, TrainSums sums) {
            return new Group(
                    key,
                    sums.trains(),
                    sums.weighed(),
                    sums.grossTonnes(),
                    sums.mgt(),
                    sums.clockSet(),
                    sums.details());
        }
    }

    /** The groups that have trains, in rising order. Speeds are in the system's unit. */
    public List<Group> by(By by, TimePeriod period, UnitSystem units) {
        double kmhPerStep = SPEED_STEP * units.unit(Dimension.SPEED).factor() / Train.KMH;
        return switch (by) {
            case DAY, WEEK, MONTH -> merged(days(period), by);
            case SPEED ->
                grouped(
                        period,
                        motion -> Double.isNaN(motion.speedKmh())
                                ? null
                                : SPEED_STEP * Math.round(motion.speedKmh() / kmhPerStep));
            case DIRECTION -> grouped(period, TrainFigures.Motion::direction);
            case TRACK -> grouped(period, TrainFigures.Motion::track);
        };
    }

    /** Each local day's trains. A train belongs to the day on which it came onto the span. */
    public NavigableMap<LocalDate, TrainSums> days(TimePeriod period) {
        NavigableMap<LocalDate, TrainSums> days = new TreeMap<>();
        store.trainFigures(period, new Consumer<>() {
            private long from;
            private long to;
            private TrainSums sums = new TrainSums(detailIds);

            @Override
            public void accept(TrainFigures train) {
                long start = train.label().startMillis();
                if (start < from || start >= to) {
                    LocalDate day = calendar.dayOf(Instant.ofEpochMilli(start));
                    from = calendar.startOf(day).toEpochMilli();
                    to = calendar.startOf(day.plusDays(1)).toEpochMilli();
                    sums = days.computeIfAbsent(day, key -> new TrainSums(detailIds));
                }
                sums.add(train);
            }
        });
        return days;
    }

    /** Days as they are, or summed into weeks from Monday or into months. */
    public List<Group> merged(Map<LocalDate, TrainSums> days, By by) {
        Map<LocalDate, TrainSums> groups = new TreeMap<>();
        days.forEach((day, sums) -> {
            LocalDate first = by == By.WEEK ? day.with(DayOfWeek.MONDAY) : by == By.MONTH ? day.withDayOfMonth(1) : day;
            groups.computeIfAbsent(first, key -> new TrainSums(detailIds)).add(sums);
        });
        return rows(groups);
    }

    /** The sum of some days. */
    public TrainSums total(Collection<TrainSums> days) {
        TrainSums all = new TrainSums(detailIds);
        days.forEach(all::add);
        return all;
    }

    private <K extends Comparable<K>> List<Group> grouped(
            TimePeriod period, Function<TrainFigures.Motion, @Nullable K> key) {
        Map<@Nullable K, TrainSums> groups = new TreeMap<>(Comparator.nullsLast(Comparator.<K>naturalOrder()));
        store.trainFigures(
                period,
                train -> groups.computeIfAbsent(key.apply(train.motion()), none -> new TrainSums(detailIds))
                        .add(train));
        return rows(groups);
    }

    private static List<Group> rows(Map<?, TrainSums> groups) {
        return groups.entrySet().stream()
                .map(entry -> Group.of(entry.getKey(), entry.getValue()))
                .toList();
    }
}
