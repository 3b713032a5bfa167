package girderwatch.monitor.forecast;

import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.count.DetailSpectra;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.count.MonitoredTime;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.traffic.tonnage.TonnageModel;
import girderwatch.units.Units;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * A detail and its recent traffic at one instant: all that a forecast needs, online or offline.
 *
 * @param recent the cycles of {@code recentSeconds}, in parts
 * @param given the traffic is an engineer's spectrum, in one part, with no noise in it
 */
public record DetailForecaster(
        DetailSpec spec,
        InspectionHistory history,
        FatigueSums sums,
        MonitoredTime.Coverage coverage,
        List<Spectrum> recent,
        double recentSeconds,
        boolean given,
        Instant now) {

    /** Shorter gaps stay provisional, since settling them costs a forecast on the monitor's thread. */
    private static final double MIN_SETTLED_SECONDS = 3600;

    /** The lives of a fresh detail under so many cycles of channel stress a day, with no uncertainty. */
    public static DetailStatus lives(DetailSpec spec, Spectrum perDay) {
        return assess(spec.withoutUncertainty(), perDay, Instant.EPOCH);
    }

    /** As {@link #lives}, with dates from {@code now}, and with the uncertainty for every year. */
    public static DetailStatus assess(DetailSpec spec, Spectrum perDay, Instant now) {
        return assess(spec, perDay, List.of(), now);
    }

    /** The same for a crack that was measured under that spectrum: in the order of time, with the last reading now. */
    public static DetailStatus assess(DetailSpec spec, Spectrum perDay, List<Inspection> readings, Instant now) {
        FatigueSums sums = new FatigueSums(spec, spec.part(), 0);
        InspectionHistory history = new InspectionHistory(readings.stream()
                .map(reading -> new InspectionHistory.Entry(
                        reading,
                        true,
                        0,
                        new InspectionHistory.Mark(0, ChronoUnit.MILLIS.between(now, reading.time()) / 1e3, 0)))
                .toList());
        DetailModel.Crack crack = spec.part().crack();
        if (crack != null) {
            sums.resetCrack(history.originSize(crack), 0);
        }
        MonitoredTime.Coverage never = new MonitoredTime.Coverage(0, 0, 0);
        List<Spectrum> cycles = List.of(perDay.atLeast(spec.channelGate() * (1 - 1e-9)));
        return new DetailForecaster(spec, history, sums, never, cycles, Units.DAY, true, now)
                .forecast(true)
                .status();
    }

    /** The same detail under an engineer's spectrum, with the estimates of its own traffic kept. It changes the sums. */
    public DetailForecaster under(Spectrum perDay) {
        RecentTraffic own = traffic();
        DetailModel.Crack crack = sums.part().crack();
        if (crack != null) {
            PresentCrack known = new PresentCrack(crack, this, own);
            sums.settleCrack(known.size(), coverage.unmonitored());
            sums.growUnder(known.model());
        }
        settle(own);
        TonnageModel model = spec.tonnage();
        DetailSpec scaled = model == null
                ? spec
                : spec.withTonnage(
                        model.withKnownRatio(TonnageForecast.of(this, own).stressRatio()));
        MonitoredTime.Coverage alive = new MonitoredTime.Coverage(coverage.monitored(), coverage.unmonitored(), 0);
        return new DetailForecaster(scaled, history, sums, alive, List.of(perDay), Units.DAY, true, now);
    }

    public DetailForecaster withoutUncertainty() {
        return new DetailForecaster(
                spec.withoutUncertainty(), history, sums, coverage, recent, recentSeconds, given, now);
    }

    public DetailForecast forecast(boolean everyYear) {
        RecentTraffic traffic = traffic();
        TonnageForecast tonnage = TonnageForecast.of(this, traffic);
        Spectrum planned = tonnage.futurePerDay();
        if (planned != null) {
            // The time not monitored had the traffic that was measured, whatever is planned.
            settle(traffic);
            traffic = RecentTraffic.given(planned.atLeast(spec.channelGate()));
        }
        DetailSpec.Forecasting usual = spec.forecasting();
        LifePercentiles percentiles = new LifePercentiles(
                usual.with(usual.growth(), DerivedFigures.widened(usual.uncertainty(), sums)), now, everyYear);
        List<MinerForecast> curves = new ArrayList<>();
        for (int i = 0; i < sums.curves(); i++) {
            curves.add(MinerForecast.of(life(i, traffic), i, this, traffic, percentiles, tonnage.damage(i)));
        }
        DetailModel.Crack crack = sums.part().crack();
        CrackForecast growth = crack == null ? null : new CrackForecaster(crack, this, traffic, percentiles).forecast();
        DetailForecast.Result result = new DetailForecast.Result(traffic.summary(), curves, growth, tonnage);
        FatigueSums seen = sums;
        if (given) {
            seen = new FatigueSums(spec, new DetailModel(sums.part().sn(), null), 0, 0);
            recent.get(0).forEach(seen);
        }
        return new DetailForecast(
                history, result, new DetailFigures(spec, history, sums, seen, coverage, result, true).status());
    }

    /**
     * Once a week of traffic is known, fixes the estimates for the time not monitored in {@link #sums}, so that later
     * traffic does not rewrite them.
     */
    public void settle() {
        double upTo = coverage.unmonitored();
        boolean due = sums.hasCrack() && upTo - sums.crackSettledSeconds() >= MIN_SETTLED_SECONDS;
        for (int i = 0; i < sums.curves(); i++) {
            due |= upTo - sums.settledSeconds(i) >= MIN_SETTLED_SECONDS;
        }
        if (!due
                || recentSeconds
                        < Math.min(
                                DetailStatus.Basis.WEEK_SECONDS,
                                spec.forecasting().windowSeconds())) {
            return;
        }
        RecentTraffic traffic = traffic();
        if (traffic.summary().enough()) {
            settle(traffic);
        }
    }

    private void settle(RecentTraffic traffic) {
        double upTo = coverage.unmonitored();
        for (int i = 0; i < sums.curves(); i++) {
            double years = traffic.summary().estimatedYears(upTo - sums.settledSeconds(i));
            sums.settleDamage(
                    i, life(i, traffic).addedIn(years, sums.miner(i).damage() + sums.estimatedDamage(i)), upTo);
        }
        DetailModel.Crack crack = sums.part().crack();
        if (crack != null) {
            CrackSize size = PresentCrack.afterGap(sums.crackModel(), this, traffic);
            sums.settleCrack(size, upTo);
        }
    }

    private RecentTraffic traffic() {
        Double trainsPerDay = spec.forecasting().trainsPerDay();
        if (trainsPerDay != null && !given) {
            double trains = coverage.trains() * recentSeconds / coverage.monitored();
            return RecentTraffic.sampled(
                    DetailSpectra.merged(recent),
                    trains,
                    trainsPerDay,
                    spec.loadRange(sums.part()),
                    spec.forecasting().leastCycles());
        }
        return given
                ? RecentTraffic.given(recent.get(0))
                : RecentTraffic.monitored(
                        DetailSpectra.merged(recent),
                        recentSeconds,
                        spec.loadRange(sums.part()),
                        spec.forecasting().leastCycles());
    }

    private MinerLife life(int index, RecentTraffic traffic) {
        DetailModel part = sums.part();
        SnCurve curve = part.sn().curves().get(index);
        return new MinerLife(curve, spec.snOffset(part), spec.snFactor(part), traffic.perYear());
    }
}
