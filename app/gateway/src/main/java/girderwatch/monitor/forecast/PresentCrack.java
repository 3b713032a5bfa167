package girderwatch.monitor.forecast;

import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.CrackReading;
import girderwatch.fatigue.forecast.CrackReading.Measured;
import girderwatch.fatigue.forecast.CrackSimulation;
import girderwatch.fatigue.forecast.LearntCrack;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.InspectionHistory.Entry;
import girderwatch.monitor.count.InspectionHistory.Mark;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The crack as it is now, and the law under which it grows, from the counted cycles and from all its measurements since the
 * last repair. The service and {@code life --readings} both learn a crack's rate here.
 */
final class PresentCrack {
    /** Learning takes time in proportion to the readings, so only the latest so many are used. */
    static final int MAX_READINGS = 500;

    /** A status is sent often, so it lists only the latest so many. */
    private static final int MAX_LISTED = 20;

    /** In mm: the least error of a reading that states none, where {@code measured-size} is 0. */
    private static final double MIN_ERROR = 1e-3;

    private record Visit(Entry entry, CrackSize size, Measured measured, double error) {}

    private final DetailModel.Crack crack;
    private final DetailForecaster detail;
    private final RecentTraffic traffic;
    private final double exposurePerYear;
    private final int readings;
    private final @Nullable LearntCrack learnt;

    PresentCrack(DetailModel.Crack crack, DetailForecaster detail, RecentTraffic traffic) {
        this.crack = crack;
        this.detail = detail;
        this.traffic = traffic;
        exposurePerYear = traffic.exposurePerYear();
        List<CrackReading> taken = visits(crack, detail.spec(), detail.history()).stream()
                .map(visit -> new CrackReading(yearsAt(visit.entry.mark()), visit.size, visit.measured, visit.error))
                .toList();
        readings = taken.size();
        // Readings that were taken under the detail's own traffic say nothing of the rate under a spectrum that is only
        // tried.
        boolean otherTraffic = detail.given() && detail.coverage().monitored() > 0;
        learnt = readings < 2 || otherTraffic || !traffic.summary().enough()
                ? null
                : simulation().learn(taken, detail.spec().forecasting().uncertainty(), crack.rateScatter());
    }

    /** The measurements as a status lists them. */
    static List<DetailStatus.Reading> listed(DetailModel.Crack crack, DetailSpec spec, InspectionHistory history) {
        List<Visit> visits = visits(crack, spec, history);
        return visits.subList(Math.max(0, visits.size() - MAX_LISTED), visits.size()).stream()
                .map(visit -> new DetailStatus.Reading(
                        visit.entry.inspection().time(),
                        extent(crack, visit.size),
                        LifePercentiles.rounded(visit.error)))
                .sorted(Comparator.comparing(DetailStatus.Reading::time))
                .toList();
    }

    /** The counted crack, with the growth that is estimated for the time not monitored. */
    static CrackSize afterGap(CrackModel model, DetailForecaster detail, RecentTraffic traffic) {
        double years = traffic.summary()
                .estimatedYears(detail.coverage().unmonitored() - detail.sums().crackSettledSeconds());
        return grown(model, detail.sums().estimatedCrack().state().size(), years, detail, traffic);
    }

    static CrackLife life(CrackModel model, DetailForecaster detail, RecentTraffic traffic) {
        return new CrackLife(
                model, detail.spec().deadLoad(), detail.spec().stressFactor(), traffic.perYear()::forEachByMean);
    }

    CrackModel model() {
        return learnt == null ? detail.sums().crackModel() : learnt.model();
    }

    /** The size at the last measurement or repair. All readings decide it, but one with no stated error is never reduced. */
    CrackSize origin() {
        CrackSize read = detail.history().originSize(crack);
        if (learnt == null) {
            return read;
        }
        return statedError().isPresent() ? learnt.size() : larger(read, learnt.size());
    }

    CrackSize size() {
        CrackSize counted = afterGap(model(), detail, traffic);
        if (learnt == null) {
            return counted;
        }
        // The counted crack started from the last reading alone, and may have grown for a time under another rate.
        CrackSize read = detail.history().originSize(crack);
        CrackSize origin = origin();
        CrackSize rescaled = model().geometry()
                .fit(
                        counted.depth() * origin.depth() / read.depth(),
                        counted.length() * origin.length() / read.length());
        return larger(rescaled, grown(model(), origin, age(now()), detail, traffic));
    }

    CrackForecast.@Nullable Learnt learnt() {
        return learnt == null
                ? null
                : new CrackForecast.Learnt(
                        learnt.model(),
                        new DetailStatus.Learning(
                                readings,
                                LifePercentiles.rounded(learnt.ratePercentile(50)),
                                LifePercentiles.rounded(learnt.ratePercentile(5)),
                                LifePercentiles.rounded(learnt.ratePercentile(95)),
                                LifePercentiles.rounded(learnt.thresholdFactor()),
                                learnt.outruns(),
                                now().secondsSince(InspectionHistory.mark(
                                                detail.history().origin()))
                                        / Units.YEAR));
    }

    /** The life as a distribution, with the sizes at so many years of traffic from now. */
    CrackSimulation.Result simulate(List<CrackSimulation.NothingFound> looks, Uncertainty usual, List<Double> times) {
        if (learnt != null) {
            return simulation().runLearnt(learnt, age(now()), usual, times);
        }
        double measuredSize = statedError()
                .map(error -> Math.min(2, error / extent(crack, origin())))
                .orElse(usual.measuredSize());
        Uncertainty own = new Uncertainty(
                usual.samples(),
                usual.seed(),
                usual.minerSum(),
                usual.snScatter(),
                usual.gaugeError(),
                usual.initialSize(),
                measuredSize,
                usual.growthConstant(),
                usual.threshold());
        boolean measured = detail.history().measurement().isPresent();
        return simulation().run(new CrackSimulation.History(origin(), measured, age(now()), looks), own, times);
    }

    Mark now() {
        return new Mark(
                detail.sums().statistics().state().exposure(),
                detail.coverage().unmonitored(),
                detail.coverage().monitored());
    }

    /** The years of the recent traffic from the last measurement or repair to a mark. */
    double age(Mark mark) {
        return Math.max(
                0,
                yearsAt(mark) - yearsAt(InspectionHistory.mark(detail.history().origin())));
    }

    private double yearsAt(Mark mark) {
        return (exposurePerYear > 0 ? mark.exposure() / exposurePerYear : 0) + mark.unmonitoredSeconds() / Units.YEAR;
    }

    private Optional<Double> statedError() {
        return detail.history().measurement().map(entry -> entry.inspection().errorMm());
    }

    private CrackSimulation simulation() {
        return new CrackSimulation(
                crack.model(), detail.spec().deadLoad(), detail.spec().stressFactor(), traffic.loadsPerYear());
    }

    private static List<Visit> visits(DetailModel.Crack crack, DetailSpec spec, InspectionHistory history) {
        List<Visit> visits = new ArrayList<>();
        List<Entry> entries = history.measurements();
        for (Entry entry : entries.subList(Math.max(0, entries.size() - MAX_READINGS), entries.size())) {
            Inspection visit = entry.inspection();
            CrackSize size;
            try {
                size = visit.size(crack);
            } catch (IllegalArgumentException e) {
                // An earlier reading may not fit the plate as it has since been configured. The latest one always does.
                continue;
            }
            boolean depth = visit.depthMm() != null && crack.model().geometry().partThrough(size.depth());
            Measured measured = !depth ? Measured.LENGTH : visit.lengthMm() == null ? Measured.DEPTH : Measured.BOTH;
            Double stated = visit.errorMm();
            double usual = spec.forecasting().uncertainty().measuredSize() * extent(crack, size);
            visits.add(new Visit(entry, size, measured, stated != null ? stated : Math.max(MIN_ERROR, usual)));
        }
        return visits;
    }

    private static CrackSize grown(
            CrackModel model, CrackSize size, double years, DetailForecaster detail, RecentTraffic traffic) {
        CrackModel endless = model.withLimits(CrackModel.Limits.ofSize(Double.POSITIVE_INFINITY));
        return years == 0 ? size : life(endless, detail, traffic).from(size).at(years);
    }

    private static double extent(DetailModel.Crack crack, CrackSize size) {
        return crack.model().geometry().extent(size.depth(), size.length());
    }

    private static CrackSize larger(CrackSize one, CrackSize other) {
        return new CrackSize(Math.max(one.depth(), other.depth()), Math.max(one.length(), other.length()));
    }
}
