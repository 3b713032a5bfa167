package girderwatch.monitor.forecast;

import girderwatch.assessment.RemainingLife;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackPath;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.forecast.CrackSimulation;
import girderwatch.fatigue.forecast.CrackSimulation.NothingFound;
import girderwatch.fatigue.forecast.CrackSimulation.Sizes;
import girderwatch.fatigue.forecast.Detection;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.InspectionHistory.Entry;
import girderwatch.monitor.count.InspectionHistory.Mark;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.End;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.NextInspection;
import girderwatch.units.Units;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Works out one {@link CrackForecast}. */
final class CrackForecaster {
    private final DetailModel.Crack crack;
    private final Geometry geometry;
    private final DetailForecaster detail;
    private final RecentTraffic traffic;
    private final LifePercentiles percentiles;
    private final CrackLife life;
    private final Mark now;
    private final Mark origin;

    CrackForecaster(
            DetailModel.Crack crack, DetailForecaster detail, RecentTraffic traffic, LifePercentiles percentiles) {
        this.crack = crack;
        this.detail = detail;
        this.traffic = traffic;
        this.percentiles = percentiles;
        geometry = crack.model().geometry();
        life = life(crack.model(), detail, traffic);
        double exposure = detail.sums().statistics().state().exposure();
        now = new Mark(
                exposure, detail.coverage().unmonitored(), detail.coverage().monitored());
        origin = InspectionHistory.mark(detail.history().origin());
    }

    /** The size with the growth that is estimated for the time not monitored. */
    static CrackSize afterGap(DetailModel.Crack crack, DetailForecaster detail, RecentTraffic traffic) {
        CrackSize size = detail.sums().estimatedCrack().state().size();
        double years = traffic.summary()
                .estimatedYears(detail.coverage().unmonitored() - detail.sums().crackSettledSeconds());
        CrackModel endless = crack.model().withLimits(CrackModel.Limits.ofSize(Double.POSITIVE_INFINITY));
        return years == 0 ? size : life(endless, detail, traffic).from(size).at(years);
    }

    CrackForecast forecast() {
        CrackSize size = afterGap(crack, detail, traffic);
        double deeper = size.depth() - detail.sums().crack().depth();
        double longer = size.length() - detail.sums().crack().length();
        boolean loaded = traffic.summary().loadCycles() > 0;
        CrackForecast.Present present = new CrackForecast.Present(
                deeper, longer, loaded && life.grows(size), loaded ? life.thresholdSize() : Double.NaN);
        if (!loaded || !traffic.summary().enough()) {
            return CrackForecast.unknown(present);
        }
        CrackPath path = life.from(size);
        double years = percentiles.growth().calendarYears(path.life());
        EndOfLife cause = path.end();
        CrackSize last = path.last();
        List<String> outsideRange = path.steps().stream()
                .map(step -> step.size())
                .flatMap(at -> geometry.outsideRange(at.depth(), at.length()).stream())
                .distinct()
                .toList();
        boolean breaksEarlier = cause == EndOfLife.FINAL_SIZE
                && crack.steelAssumed()
                && crack.model().withLimits(CrackModel.Limits.OLD_STEEL).criticalStress(last) < life.peak();
        End end = cause == null ? null : new End(cause, last.depth(), last.length(), percentiles.date(years));
        double cycles = path.life() * traffic.summary().loadCyclesPerYear();
        return new CrackForecast(
                present,
                RemainingLife.of(years),
                new CrackForecast.Course(cycles, end, outsideRange, breaksEarlier),
                nextInspection(),
                percentiles.uncertainty().samples() == 0 ? null : scatter(path));
    }

    /**
     * A crack that was just missed must be looked for several times before it ends the life. A larger one, measured or
     * assumed, sets the interval itself. Only an assumed one gives way to an inspection that finds nothing.
     */
    private @Nullable NextInspection nextInspection() {
        double detectable = crack.detection().size90();
        List<Entry> looks = detail.history().sinceOrigin();
        Entry latest = looks.stream()
                .reduce((one, other) -> other.mark().secondsSince(one.mark()) >= 0 ? other : one)
                .orElse(null);
        double missed = latest == null ? detectable : detection(latest).size90();
        double window = life.from(geometry.fit(missed, missed)).life();
        if (latest == null) {
            window = Math.min(
                    window, life.from(detail.history().originSize(crack)).life());
        }
        if (Double.isInfinite(window)) {
            return null;
        }
        double interval = percentiles.growth().calendarYears(window / crack.inspections());
        double due = interval - now.secondsSince(latest == null ? origin : latest.mark()) / Units.YEAR;
        return new NextInspection(missed, interval, due, percentiles.date(due));
    }

    private LifeScatter scatter(CrackPath path) {
        double exposurePerYear = traffic.exposurePerYear();
        ToDoubleFunction<Mark> age = mark -> Math.max(
                0,
                (exposurePerYear > 0 ? (mark.exposure() - origin.exposure()) / exposurePerYear : 0)
                        + (mark.unmonitoredSeconds() - origin.unmonitoredSeconds()) / Units.YEAR);
        InspectionHistory history = detail.history();
        CrackSimulation.History known = new CrackSimulation.History(
                history.originSize(crack),
                history.measurement().isPresent(),
                age.applyAsDouble(now),
                history.sinceOrigin().stream()
                        .map(look -> new NothingFound(age.applyAsDouble(look.mark()), detection(look)))
                        .toList());
        List<Double> years = percentiles.times(1.25 * path.life());
        List<Double> times =
                years.stream().map(percentiles.growth()::trafficYears).toList();
        DetailSpec spec = detail.spec();
        CrackSimulation.Result result = new CrackSimulation(
                        crack.model(), spec.deadLoad(), spec.stressFactor(), traffic.loadsPerYear())
                .run(known, percentiles.uncertainty(), times);
        Band band = new Band(
                years,
                times.stream()
                        .map(path::at)
                        .map(size -> LifePercentiles.rounded(geometry.extent(size.depth(), size.length())))
                        .toList(),
                result.sizes().stream()
                        .map(Sizes::p5)
                        .map(LifePercentiles::rounded)
                        .toList(),
                result.sizes().stream()
                        .map(Sizes::p95)
                        .map(LifePercentiles::rounded)
                        .toList());
        return percentiles.of(result.life(), band);
    }

    private Detection detection(Entry look) {
        Double detectable = look.inspection().detectableMm();
        return detectable == null ? crack.detection() : crack.detection().scaledTo(detectable);
    }

    private static CrackLife life(CrackModel model, DetailForecaster detail, RecentTraffic traffic) {
        return new CrackLife(
                model, detail.spec().deadLoad(), detail.spec().stressFactor(), traffic.perYear()::forEachByMean);
    }
}
