package girderwatch.monitor.forecast;

import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.Basis;
import girderwatch.monitor.status.DetailStatus.End;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.Outlook;
import girderwatch.monitor.status.DetailStatus.RatioLimit;
import girderwatch.units.Units;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins a detail's sums and its latest forecast into a {@link DetailStatus}.
 *
 * @param seen the cycles that ranges and limits are reported for: {@code sums} itself, or a day of an engineer's spectrum
 * @param presuming whether a finite life goes on running down while the gauge is down, and is not unknown
 */
public record DetailFigures(
        DetailSpec spec,
        InspectionHistory history,
        FatigueSums sums,
        FatigueSums seen,
        MonitoredTime.Coverage coverage,
        DetailForecast.Result forecast,
        boolean presuming) {

    /** The same, if the traffic has gone on as before while the gauge is down. Alarms watch this. */
    public DetailFigures presumed() {
        return new DetailFigures(spec, history, sums, seen, coverage, forecast, true);
    }

    /** The shorter of the lives on the first curve and of the crack; NaN or infinite if neither is known to end. */
    double shortestYears() {
        double miner = believed(forecast.curve(0).years());
        double crack = believed(crackForecast().years());
        return Double.isNaN(miner) || crack < miner ? crack : miner;
    }

    public DetailStatus status() {
        CycleStatistics.State statistics = seen.statistics().state();
        double scale = Math.abs(spec.stressFactor());
        List<DetailStatus.Miner> curves =
                IntStream.range(0, sums.curves()).mapToObj(this::miner).toList();
        DetailModel.Crack model = sums.part().crack();
        DetailStatus.Crack crack = model == null ? null : crack(model);
        return new DetailStatus(
                spec.id(),
                sums.statistics().cycles(),
                scale * statistics.maxRange(),
                scale * Math.cbrt(statistics.effectiveCubes() / statistics.effectiveCycles()),
                curves.isEmpty() ? null : curves.get(0),
                crack,
                curves.stream().skip(1).toList(),
                ratioLimit(statistics),
                basis(),
                history.inspections(),
                DetailNotes.of(this, crack));
    }

    boolean forecastsNoEnd() {
        return Double.isInfinite(forecast.curve(0).years())
                || Double.isInfinite(crackForecast().years());
    }

    CrackForecast crackForecast() {
        CrackForecast crack = forecast.crack();
        return crack == null ? CrackForecast.NONE : crack;
    }

    /** The conditions of the geometry's formula that the crack breaks, now or later. */
    List<String> outsideRange(DetailModel.Crack model) {
        CrackGrowth crack = sums.estimatedCrack();
        List<String> now = model.model().geometry().outsideRange(crack.depth(), crack.length());
        return Stream.concat(now.stream(), crackForecast().outsideRange().stream())
                .distinct()
                .toList();
    }

    /**
     * No life is known without a gauge. A finite one can be presumed for as long as the record behind it lasted, since
     * trains go on passing. An unlimited one is a claim about the heaviest train, and so needs ample traffic.
     */
    private double believed(double years) {
        if (Double.isInfinite(years) && !forecast.traffic().ample()) {
            return Double.NaN;
        }
        boolean stale = !presuming
                || Double.isInfinite(years)
                || coverage.silent() > forecast.traffic().seconds();
        return coverage.gaugeDown() && stale && years > 0 ? Double.NaN : years;
    }

    private DetailStatus.Miner miner(int index) {
        SnCurve curve = sums.part().sn().curves().get(index);
        MinerForecast future = forecast.curve(index);
        double damage = sums.miner(index).damage();
        double estimated = forecast.estimatedDamage(sums, index, coverage.unmonitored());
        double years = damage + estimated >= 1 ? 0 : believed(future.years());
        LifeScatter spread = Double.isNaN(years) ? null : future.spread();
        Double prior = sums.part().sn().priorDamage();
        return new DetailStatus.Miner(
                curve.id(),
                damage,
                estimated,
                outlook(years),
                years,
                seen.statistics().loadCycles() > 0 ? seen.miner(index).belowLimit() : null,
                curve.toString(),
                prior == null ? Double.NaN : prior,
                future.damagePerYear(),
                years > 0 ? future.date() : null,
                probability(spread),
                spread);
    }

    private DetailStatus.Crack crack(DetailModel.Crack model) {
        CrackForecast future = crackForecast();
        DetailTracker.Totals totals = forecast.totals(sums, coverage.unmonitored());
        EndOfLife over = sums.estimatedCrack().end();
        double years = over != null ? 0 : believed(future.years());
        boolean known = !Double.isNaN(years);
        End end = over != null
                ? new End(over, totals.estimatedDepthMm(), totals.estimatedLengthMm(), null)
                : future.end();
        LifeScatter spread = known ? future.spread() : null;
        return new DetailStatus.Crack(
                totals.depthMm(),
                totals.lengthMm(),
                future.growing(),
                outlook(years),
                years,
                years > 0 ? future.cycles() : years,
                future.thresholdSize(),
                totals.estimatedDepthMm(),
                totals.estimatedLengthMm(),
                model.model().geometry().name(),
                model.model().limits().finalSize(),
                history.measurement().isPresent(),
                !future.growing() && Double.isFinite(future.thresholdSize()) && over == null,
                !outsideRange(model).isEmpty(),
                known ? end : null,
                future.nextInspection(),
                probability(spread),
                spread);
    }

    private @Nullable RatioLimit ratioLimit(CycleStatistics.State statistics) {
        StressRatioLimit limit = sums.part().sn().ratioLimit();
        return limit == null
                ? null
                : new RatioLimit(
                        limit.alpha(),
                        seen.statistics().ratioMargin(),
                        sums.statistics().state().aboveRatioLimit(),
                        statistics.aboveRatioLimit() / statistics.loadCycles());
    }

    Basis basis() {
        return new Basis(
                coverage.monitored(),
                coverage.unmonitored(),
                coverage.monitored() / (coverage.monitored() + coverage.unmonitored()),
                forecast.traffic().seconds(),
                forecast.traffic().loadCyclesPerYear() * Units.DAY / Units.YEAR,
                spec.forecasting().growth().perYear(),
                sums.part().sn().priorDamage() != null);
    }

    private static Outlook outlook(double years) {
        return Double.isNaN(years) ? Outlook.UNKNOWN : Double.isInfinite(years) ? Outlook.UNLIMITED : Outlook.FINITE;
    }

    private static double probability(@Nullable LifeScatter spread) {
        return spread == null ? Double.NaN : spread.byYear().get(0).probability();
    }
}
