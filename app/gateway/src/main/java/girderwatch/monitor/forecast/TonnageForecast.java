package girderwatch.monitor.forecast;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.derived.PlaceLedger;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.tonnage.TonnageModel;
import girderwatch.units.Units;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the owner's tonnage means for a detail, once its gauges have corrected the model.
 *
 * @param stressRatio by which the model's stress is multiplied
 * @param measured whether that ratio rests on ample traffic; until then it is 1 or more
 * @param damage the past's on each curve, at the place where it is greatest; none after a repair
 * @param byPlace the past's on the first curve
 * @param yearsUncovered between the last era and the start of monitoring
 */
record TonnageForecast(
        double stressRatio,
        boolean measured,
        List<Double> damage,
        List<Double> byPlace,
        double yearsUncovered,
        @Nullable Spectrum futurePerDay) {
    static final TonnageForecast NONE = new TonnageForecast(Double.NaN, false, List.of(), List.of(), 0, null);

    static TonnageForecast of(DetailForecaster detail, RecentTraffic traffic) {
        DetailSpec spec = detail.spec();
        TonnageModel model = spec.tonnage();
        if (model == null) {
            return NONE;
        }
        PlaceLedger ledger = detail.sums().derived().ledger();
        int worst = ledger == null ? 0 : ledger.worst();
        double found = detail.given() || !traffic.summary().enough()
                ? Double.NaN
                : model.stressRatio(worst, traffic.loadsPerYear());
        // A few light trains must not shrink a century of damage.
        boolean measured = Double.isFinite(found) && traffic.summary().ample();
        double ratio = measured || found > 1 ? found : model.knownRatio();
        Spectrum future =
                detail.given() ? null : model.futurePerDay(worst, ratio).orElse(null);
        DetailModel part = detail.sums().part();
        int curves = part.sn().curves().size();
        if (curves == 0 || detail.history().repair().isPresent()) {
            return new TonnageForecast(ratio, measured, List.of(), List.of(), 0, future);
        }
        List<List<Double>> byCurve = IntStream.range(0, curves)
                .mapToObj(curve -> IntStream.range(0, model.places())
                        .mapToObj(place -> model.pastDamage(place, spec.onCurve(part, curve), ratio))
                        .toList())
                .toList();
        double watched = detail.coverage().monitored() + detail.coverage().unmonitored();
        double began = detail.now().atOffset(ZoneOffset.UTC).getYear() - watched / Units.YEAR;
        return new TonnageForecast(
                ratio,
                measured,
                byCurve.stream()
                        .map(places -> places.stream().reduce(0.0, Math::max))
                        .toList(),
                byCurve.get(0),
                Math.max(0, began - model.tonnage().today().to()),
                future);
    }

    double damage(int curve) {
        return curve < damage.size() ? damage.get(curve) : 0;
    }
}
