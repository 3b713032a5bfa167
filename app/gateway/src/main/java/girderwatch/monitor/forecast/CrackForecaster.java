package girderwatch.monitor.forecast;

import girderwatch.assessment.RemainingLife;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackPath;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.forecast.CrackSimulation;
import girderwatch.fatigue.forecast.CrackSimulation.NothingFound;
import girderwatch.fatigue.forecast.CrackSimulation.Sizes;
import girderwatch.fatigue.forecast.Detection;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.InspectionHistory.Entry;
import girderwatch.monitor.count.InspectionHistory.Mark;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.status.DetailStatus.Band;
import girderwatch.monitor.status.DetailStatus.End;
import girderwatch.monitor.status.DetailStatus.LifeScatter;
import girderwatch.monitor.status.DetailStatus.NextInspection;
import girderwatch.units.Units;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out one {@link CrackForecast}. */
final class CrackForecaster {
    /** A life is longer than another only past the accuracy of both. */
    private static final double LONGER = 1.002;

    private final DetailModel.Crack crack;
    private final Geometry geometry;
    private final DetailForecaster detail;
    private final RecentTraffic traffic;
    private final LifePercentiles percentiles;
    private final CrackLife life;
    private final PresentCrack known;
    private final Mark origin;

    CrackForecaster(
            DetailModel.Crack crack, DetailForecaster detail, RecentTraffic traffic, LifePercentiles percentiles) {
        this.crack = crack;
        this.detail = detail;
        this.traffic = traffic;
        this.percentiles = percentiles;
        geometry = crack.model().geometry();
        known = new PresentCrack(crack, detail, traffic);
        life = PresentCrack.life(known.model(), detail, traffic);
        origin = InspectionHistory.mark(detail.history().origin());
    }

    CrackForecast forecast() {
        CrackSize size = known.size();
        double deeper = size.depth() - detail.sums().crack().depth();
        double longer = size.length() - detail.sums().crack().length();
        boolean loaded = traffic.summary().loadCycles() > 0;
        CrackForecast.Present present = new CrackForecast.Present(
                deeper, longer, loaded && life.grows(size), loaded ? life.thresholdSize() : Double.NaN, known.learnt());
        if (!loaded || !traffic.summary().enough()) {
            return CrackForecast.unknown(present);
        }
        CrackPath path = life.from(size);
        double years = percentiles.growth().calendarYears(path.life());
        EndOfLife cause = path.end();
        CrackSize last = path.last();
        List<String> outsideRange = path.steps().stream()
                .map(step -> step.size())
                .flatMap(at -> crack.model().outsideRange(at).stream())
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
                new CrackForecast.Course(cycles, end, outsideRange, breaksEarlier, residualCredit(size, path)),
                nextInspection(),
                percentiles.uncertainty().samples() == 0 ? null : scatter(path));
    }

    private boolean residualCredit(CrackSize size, CrackPath path) {
        CrackModel model = known.model();
        if (!model.hasProfile() || model.method().solvedResidual()) {
            return false;
        }
        CrackModel without = new CrackModel(
                geometry,
                model.law(),
                ResidualStress.NONE,
                ResidualStress.NONE,
                model.weld(),
                model.limits(),
                model.method());
        return path.life()
                > LONGER
                        * PresentCrack.life(without, detail, traffic).from(size).life();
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
            window = Math.min(window, life.from(known.origin()).life());
        }
        if (Double.isInfinite(window)) {
            return null;
        }
        double interval = percentiles.growth().calendarYears(window / crack.inspections());
        double due = interval - known.now().secondsSince(latest == null ? origin : latest.mark()) / Units.YEAR;
        return new NextInspection(missed, interval, due, percentiles.date(due));
    }

    private LifeScatter scatter(CrackPath path) {
        List<NothingFound> looks = detail.history().sinceOrigin().stream()
                .map(look -> new NothingFound(known.age(look.mark()), detection(look)))
                .toList();
        List<Double> years = percentiles.times(1.25 * path.life());
        List<Double> times =
                years.stream().map(percentiles.growth()::trafficYears).toList();
        CrackSimulation.Result result = known.simulate(looks, percentiles.uncertainty(), times);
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
}
