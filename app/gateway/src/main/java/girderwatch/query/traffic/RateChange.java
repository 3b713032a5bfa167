package girderwatch.query.traffic;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Whether a detail's damage per MGT has changed, and since which day. The days are split where the rates on the two sides
 * differ by the most standard errors, and the later side is searched again, so this is the latest change.
 *
 * @param since the first day of the new rate; null unless the rate has changed
 * @param ratio the new rate over the one before
 */
public record RateChange(State state, @Nullable LocalDate since, double ratio, double damagePerMgt) {
    private static final int MIN_TRAINS = 10;
    private static final double MIN_LOG_RATIO = Math.log(1.1);

    /** More than the usual two, since every day is tried. */
    private static final double MIN_ERRORS = 4;

    /** The scatter between days is taken from no fewer days than this. */
    private static final int MIN_DAYS_FOR_SCATTER = 4;

    /** The rate is unknown without ten weighed trains on each side of some day's start. */
    public enum State {
        CHANGED,
        STEADY,
        UNKNOWN
    }

    private record Split(int day, double before, double after, double variance) {
        double logRatio() {
            return Math.log(after / before);
        }

        double errors() {
            return Math.abs(logRatio()) / Math.sqrt(variance + Double.MIN_NORMAL);
        }
    }

    /** For one detail of {@code trains}, by its index, from their {@link TrainGroups#days}. */
    public static RateChange of(TrainGroups trains, Map<LocalDate, TrainSums> byDay, int detail) {
        List<LocalDate> dates = new ArrayList<>();
        List<TrainSums> days = new ArrayList<>();
        byDay.forEach((date, sums) -> {
            if (sums.clockSet()
                    && sums.sampleSize(detail) > 0
                    && !Double.isNaN(sums.effect(detail).meanRangeMpa())) {
                dates.add(date);
                days.add(sums);
            }
        });
        RateChange latest = new RateChange(
                State.UNKNOWN,
                null,
                Double.NaN,
                trains.total(days).effect(detail).damagePerMgt());
        for (int first = 0; ; ) {
            List<TrainSums> searched = days.subList(first, days.size());
            Split split = likeliest(trains, searched, detail);
            if (split == null) {
                return latest;
            }
            if (!holds(split, searched, detail)) {
                return first > 0 ? latest : new RateChange(State.STEADY, null, 1, latest.damagePerMgt);
            }
            first += split.day;
            latest = new RateChange(State.CHANGED, dates.get(first), split.after / split.before, split.after);
        }
    }

    private static @Nullable Split likeliest(TrainGroups trains, List<TrainSums> days, int detail) {
        TrainSums[] rest = new TrainSums[days.size() + 1];
        rest[days.size()] = trains.total(List.of());
        for (int day = days.size() - 1; day >= 0; day--) {
            rest[day] = trains.total(List.of(days.get(day), rest[day + 1]));
        }
        TrainSums before = trains.total(List.of());
        Split best = null;
        for (int day = 1; day < days.size(); day++) {
            before.add(days.get(day - 1));
            if (Math.min(before.sampleSize(detail), rest[day].sampleSize(detail)) >= MIN_TRAINS) {
                Split split = new Split(
                        day,
                        before.effect(detail).damagePerMgt(),
                        rest[day].effect(detail).damagePerMgt(),
                        variance(before, detail) + variance(rest[day], detail));
                best = best == null || split.errors() > best.errors() ? split : best;
            }
        }
        return best;
    }

    /** Trains that did no damage at all have no scatter. */
    private static double variance(TrainSums sums, int detail) {
        return sums.effect(detail).damage() > 0 ? sums.logRateVariance(detail) : 0;
    }

    /** The trains of one day are alike, so the change must stand out of the scatter between days too. */
    private static boolean holds(Split split, List<TrainSums> days, int detail) {
        double squares = 0;
        for (int day = 0; day < days.size(); day++) {
            double usual = day < split.day ? split.before : split.after;
            squares += usual > 0 ? Math.pow(days.get(day).effect(detail).damagePerMgt() / usual - 1, 2) : 0;
        }
        double betweenDays = days.size() < MIN_DAYS_FOR_SCATTER
                ? 0
                : squares / (days.size() - 2) * (1.0 / split.day + 1.0 / (days.size() - split.day));
        return Math.abs(split.logRatio())
                > Math.max(MIN_LOG_RATIO, MIN_ERRORS * Math.sqrt(Math.max(split.variance, betweenDays)));
    }
}
