package girderwatch.correction;

import girderwatch.common.TimePeriod;
import girderwatch.correction.StoredPeriod.TrainTime;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.rainflow.Rainflow;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.detail.DetailState;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.Passage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A detail's corrected history.
 *
 * @param recounted its figures in the corrected passages whose samples were counted again
 * @param scaled what is to be done to its figures in the other corrected passages, by {@code seq}
 * @param boundedPeriods the stored periods in which it has more damage than is due
 */
record RebuiltDetail(
        DetailState state,
        List<HistoryRewrite.Day> spectra,
        List<HistoryRewrite.Day> forecast,
        Map<TrainNumber, Passage.Detail> recounted,
        Map<Long, Scaling> scaled,
        List<TimePeriod> boundedPeriods,
        boolean changesLoads) {

    record TrainNumber(String source, long number) {}

    /** Factors on a passage's stress and on its damage; NaN excludes it. */
    record Scaling(double stress, double damage) {
        Passage.Detail applyTo(Passage.Detail measured, DetailSpec spec) {
            double growth = Math.abs(stress * stress * stress);
            return Double.isNaN(stress)
                    ? Passage.Detail.unknown(measured.id())
                    : new Passage.Detail(
                            measured.id(),
                            damage * measured.damage(),
                            Math.abs(stress) * measured.maxRangeMpa(),
                            spec.deadLoad() + stress * (measured.peakMpa() - spec.deadLoad()),
                            measured.cycles(),
                            growth * measured.depthGrowthMm(),
                            growth * measured.lengthGrowthMm());
        }
    }

    /** Its corrected figures in a passage, if they are not the measured ones. */
    Optional<Passage.Detail> in(long seq, Passage passage, Passage.Detail measured, DetailSpec spec) {
        return Optional.ofNullable(recounted.get(new TrainNumber(passage.source(), passage.number())))
                .or(() -> Optional.ofNullable(scaled.get(seq)).map(scaling -> scaling.applyTo(measured, spec)));
    }

    /** Collects it period by period. */
    static final class Builder {
        private final List<HistoryRewrite.Day> spectra = new ArrayList<>();
        private final List<HistoryRewrite.Day> forecast = new ArrayList<>();
        private final Map<TrainNumber, Passage.Detail> recounted = new HashMap<>();
        private final Map<Long, Scaling> scaled = new HashMap<>();
        private final Set<TimePeriod> bounded = new LinkedHashSet<>();

        // By day: the seconds taken out of the sums, and out of the forecast, and corrected over measured exposure.
        private final NavigableMap<Long, Double> excluded = new TreeMap<>();
        private final NavigableMap<Long, Double> leftOut = new TreeMap<>();
        private final NavigableMap<Long, Double> exposures = new TreeMap<>();

        private int excludedTrains;
        private int leftOutTrains;
        private boolean changesLoads;

        void recounted(String source, long number, Passage.Detail figures) {
            recounted.put(new TrainNumber(source, number), figures);
        }

        /** {@code damageRatio} is what the factors did to the damage of the cycles that were not counted again. */
        void add(
                StoredPeriod period,
                List<TrainTime> missing,
                PeriodFactors factors,
                Spectrum cycles,
                SignalCorrections corrections,
                Set<String> channels,
                double damageRatio) {
            spectra.add(day(period, factors, cycles));
            excluded.put(period.day(), factors.excludedSeconds());
            leftOut.put(period.day(), factors.excludedSeconds());
            excludedTrains += takenOut(period, factors, corrections, channels);
            for (TrainTime train : period.trains()) {
                double factor = corrections.factor(
                        channels,
                        train.start()
                                .plus(Duration.between(train.start(), train.end())
                                        .dividedBy(2)));
                boolean stays = Double.isNaN(factor) && factors.bounded() && missing.contains(train);
                if (factor != 1 && !stays) {
                    boolean typical = factor == factors.factor() && !missing.isEmpty() && damageRatio != 1;
                    scaled.put(
                            train.seq(),
                            new Scaling(factor, typical ? damageRatio : Math.abs(factor * factor * factor)));
                }
            }
        }

        void addToForecast(
                StoredPeriod period,
                PeriodFactors factors,
                Spectrum cycles,
                SignalCorrections corrections,
                Set<String> channels) {
            forecast.add(day(period, factors, cycles));
            leftOut.put(period.day(), factors.excludedSeconds());
            leftOutTrains += takenOut(period, factors, corrections, channels);
        }

        void exposure(long day, double ratio, boolean forecastDiffers) {
            changesLoads |= ratio != 1 || forecastDiffers;
            exposures.put(day, ratio);
        }

        /** The inspections, with their marks on the corrected counters. */
        InspectionHistory moved(InspectionHistory history) {
            return new InspectionHistory(history.entries().stream()
                    .map(entry -> {
                        double seconds = before(excluded, entry.day());
                        double ratio = Optional.ofNullable(exposures.floorEntry(
                                        entry.inspection().finding() == Inspection.Outcome.NOTHING
                                                ? entry.day()
                                                : entry.day() - 1))
                                .map(Map.Entry::getValue)
                                .orElse(1.0);
                        InspectionHistory.Mark mark = entry.mark();
                        return entry.with(new InspectionHistory.Mark(
                                ratio * mark.exposure(),
                                mark.unmonitoredSeconds() + seconds,
                                mark.monitoredSeconds() - seconds));
                    })
                    .toList());
        }

        RebuiltDetail build(
                MeasuredDetail measured,
                InspectionHistory history,
                FatigueSums.State sums,
                Rainflow.State residue,
                boolean ownForecast) {
            DetailState state = measured.state();
            DetailSpectra.State days = state.days();
            double seconds = before(excluded, Long.MAX_VALUE);
            // A window is as long as the time since its start, so its start moves up by what the forecast leaves out
            // since.
            UnaryOperator<DetailSpectra.Since> moved = since -> new DetailSpectra.Since(
                    since.day(),
                    since.seconds() - seconds + before(leftOut, Long.MAX_VALUE) - before(leftOut, since.day()));
            DetailState corrected = state.rewritten(
                    measured.spec(),
                    residue,
                    sums,
                    new DetailSpectra.State(
                            moved.apply(days.today()),
                            moved.apply(days.currentWindow()),
                            moved.apply(days.previousWindow()),
                            days.date()),
                    state.time()
                            .without(
                                    seconds,
                                    before(leftOut, Long.MAX_VALUE) - seconds,
                                    Math.max(excludedTrains, leftOutTrains)),
                    moved(history),
                    ownForecast ? measured.untilDay() : 0);
            forecast.removeIf(day -> day.day() < days.previousWindow().day());
            return new RebuiltDetail(
                    corrected, spectra, forecast, recounted, scaled, List.copyOf(bounded), changesLoads);
        }

        private HistoryRewrite.Day day(StoredPeriod period, PeriodFactors factors, Spectrum cycles) {
            if (factors.bounded()) {
                bounded.add(new TimePeriod(period.start(), period.end()));
            }
            return new HistoryRewrite.Day(
                    period.day(),
                    period.days(),
                    period.label(),
                    period.monitoredSeconds() - factors.excludedSeconds(),
                    cycles.toBytes());
        }

        private static int takenOut(
                StoredPeriod period, PeriodFactors factors, SignalCorrections corrections, Set<String> channels) {
            return factors.excludedSeconds() == 0
                    ? 0
                    : (int) period.trains().stream()
                            .filter(train -> Double.isNaN(corrections.factor(channels, train.start())))
                            .count();
        }

        private static double before(NavigableMap<Long, Double> seconds, long day) {
            return seconds.headMap(day).values().stream()
                    .mapToDouble(Double::doubleValue)
                    .sum();
        }
    }
}
