package girderwatch.query.traffic;

import girderwatch.common.TimePeriod;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The tonnage of a period by local day, and what it did to each detail.
 *
 * @param grossTonnes of the trains that were weighed; NaN if none was
 */
public record TrainTonnage(
        long passages, long weighed, double grossTonnes, double mgt, List<TrainSums.Effect> details, List<Day> days) {
    /** The cumulative figures run from the first train in the store, whatever the period. */
    public record Day(
            LocalDate date,
            boolean clockSet,
            long passages,
            long weighed,
            double grossTonnes,
            double mgt,
            double cumulativeTonnes,
            double cumulativeMgt,
            Map<String, Double> damage) {}

    public static TrainTonnage of(TrainGroups trains, TimePeriod period) {
        Map<LocalDate, TrainSums> byDay = trains.days(period);
        TrainSums soFar = trains.total(
                period.from() == null
                        ? List.of()
                        : trains.days(new TimePeriod(null, period.from())).values());
        List<Day> days = new ArrayList<>();
        byDay.forEach((date, day) -> {
            soFar.add(day);
            Map<String, Double> damage = new LinkedHashMap<>();
            day.details().forEach(detail -> damage.put(detail.id(), detail.damage()));
            days.add(new Day(
                    date,
                    day.clockSet(),
                    day.trains(),
                    day.weighed(),
                    day.grossTonnes(),
                    day.mgt(),
                    soFar.grossTonnes(),
                    soFar.mgt(),
                    damage));
        });
        TrainSums all = trains.total(byDay.values());
        return new TrainTonnage(all.trains(), all.weighed(), all.grossTonnes(), all.mgt(), all.details(), days);
    }
}
