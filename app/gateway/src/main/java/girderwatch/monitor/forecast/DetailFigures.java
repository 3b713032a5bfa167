package girderwatch.monitor.forecast;

import girderwatch.assessment.Assessment;
import girderwatch.assessment.Evidence;
import girderwatch.assessment.FindingCode;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.DetailStatus.Basis;
import girderwatch.monitor.status.DetailStatus.End;
import girderwatch.monitor.status.DetailStatus.RatioLimit;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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

    /** The sooner end of the lives on the first curve and of the crack, if either is known to end. */
    Optional<RemainingLife> soonestEnd() {
        return Stream.of(sums.curves() > 0 ? minerLife(0) : null, sums.hasCrack() ? crackLife() : null)
                .filter(Objects::nonNull)
                .filter(RemainingLife::ends)
                .min(Comparator.comparingDouble(RemainingLife::years));
    }

    /** Without the findings that the site's alarms add. */
    public Verdict verdict() {
        DetailFigures presumed = presumed();
        Evidence.Miner miner = null;
        if (sums.curves() > 0) {
            miner = new Evidence.Miner(presumed.minerLife(0), totalDamage(0), hasPast());
        }
        Evidence.Crack crack = null;
        if (sums.hasCrack()) {
            DetailStatus.NextInspection next = nextInspection();
            crack = new Evidence.Crack(presumed.crackLife(), next != null && next.dueInYears() <= 0);
        }
        return Assessment.of(new Evidence(miner, crack, basis().provisional(), DetailFindings.of(this)));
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
                verdict(),
                derived().status(),
                curves.stream().skip(1).toList(),
                ratioLimit(statistics),
                basis(),
                history.inspections(),
                DetailNotes.of(this, crack));
    }

    boolean forecastsNoEnd() {
        return forecast.curve(0).life() instanceof RemainingLife.Unlimited
                || crackForecast().life() instanceof RemainingLife.Unlimited;
    }

    CrackForecast crackForecast() {
        CrackForecast crack = forecast.crack();
        return crack == null ? CrackForecast.NONE : crack;
    }

    /** The conditions of the geometry's formula that the crack breaks, now or later. */
    List<String> outsideRange(DetailModel.Crack model) {
        CrackGrowth crack = sums.estimatedCrack();
        List<String> now = model.model().outsideRange(crack.state().size());
        return Stream.concat(now.stream(), crackForecast().course().outsideRange().stream())
                .distinct()
                .toList();
    }

    /**
     * No life is known without a gauge. A finite one can be presumed to run down, since trains go on
     * passing. An unlimited one is a claim about the heaviest train, and so needs ample traffic.
     */
    private RemainingLife believed(RemainingLife life) {
        if (life instanceof RemainingLife.Unlimited && !forecast.traffic().ample()) {
            return new RemainingLife.Unknown(RemainingLife.Reason.TOO_LITTLE_TRAFFIC);
        }
        boolean presumed = presuming && life.ends();
        return coverage.gaugeDown() && !presumed && !life.usedUp()
                ? new RemainingLife.Unknown(RemainingLife.Reason.GAUGE_DOWN)
                : life;
    }

    private double totalDamage(int index) {
        return forecast.tonnage().damage(index)
                + sums.miner(index).damage()
                + forecast.estimatedDamage(sums, index, coverage.unmonitored());
    }

    private RemainingLife minerLife(int index) {
        return totalDamage(index) >= 1
                ? new RemainingLife.Finite(0)
                : believed(forecast.curve(index).life());
    }

    private RemainingLife crackLife() {
        boolean broken = sums.findings().stream().anyMatch(finding -> finding.code() == FindingCode.FRACTURE);
        return broken || sums.estimatedCrack().end() != null
                ? new RemainingLife.Finite(0)
                : believed(crackForecast().life());
    }

    /** The crack's next inspection, brought forward to the end of the detail's life where that comes first. */
    private DetailStatus.@Nullable NextInspection nextInspection() {
        DetailStatus.NextInspection next = crackForecast().nextInspection();
        RemainingLife life = presumed().soonestEnd().orElse(null);
        if (next == null || life == null || next.dueInYears() <= life.years()) {
            return next;
        }
        End end = crackForecast().course().end();
        Instant date = end != null && life.equals(crackForecast().life())
                ? end.date()
                : forecast.curve(0).date();
        return new DetailStatus.NextInspection(
                next.detectableMm(), next.intervalYears(), life.years(), life.usedUp() ? null : date);
    }

    private DetailStatus.Miner miner(int index) {
        SnCurve curve = sums.part().sn().curves().get(index);
        MinerForecast future = forecast.curve(index);
        double past = forecast.tonnage().damage(index);
        double damage = past + sums.miner(index).damage();
        double estimated = forecast.estimatedDamage(sums, index, coverage.unmonitored());
        RemainingLife life = minerLife(index);
        double prior = hasPast() ? past + sums.part().sn().prior() : Double.NaN;
        return new DetailStatus.Miner(
                curve.id(),
                curve.toString(),
                new DetailStatus.Damage(damage, estimated, prior, future.damagePerYear()),
                seen.statistics().loadCycles() > 0 ? seen.miner(index).belowLimit() : null,
                life,
                life.ends() && !life.usedUp() ? future.date() : null,
                life instanceof RemainingLife.Unknown ? null : future.scatter());
    }

    private DetailStatus.Crack crack(DetailModel.Crack model) {
        CrackForecast future = crackForecast();
        CrackForecast.Present present = future.present();
        DetailStatus.Size size = forecast.crackSize(sums);
        EndOfLife over = sums.estimatedCrack().end();
        RemainingLife life = crackLife();
        boolean known = !(life instanceof RemainingLife.Unknown);
        End end = over != null
                ? new End(over, size.estimatedDepthMm(), size.estimatedLengthMm(), null)
                : future.course().end();
        DetailStatus.Setup setup = new DetailStatus.Setup(
                model.model().geometry().name(),
                model.model().limits().finalSize(),
                history.measurement().isPresent(),
                !outsideRange(model).isEmpty());
        boolean tooSmall = !present.growing() && Double.isFinite(present.thresholdSize()) && over == null;
        double cycles = known && !life.usedUp() ? future.course().cycles() : life.years();
        DetailStatus.Growth growth =
                new DetailStatus.Growth(present.growing(), present.thresholdSize(), tooSmall, cycles);
        return new DetailStatus.Crack(
                size,
                setup,
                growth,
                life,
                known ? end : null,
                nextInspection(),
                known ? future.scatter() : null,
                PresentCrack.listed(model, spec, history),
                present.learnt() == null ? null : present.learnt().figures());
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
                hasPast());
    }

    DerivedFigures derived() {
        return new DerivedFigures(spec, sums, forecast.tonnage());
    }

    private boolean hasPast() {
        return sums.part().sn().priorDamage() != null
                || !forecast.tonnage().damage().isEmpty();
    }
}
