package girderwatch.monitor.forecast;

import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.derived.PlaceLedger;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DerivedStatus;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.tonnage.Tonnage;
import girderwatch.traffic.tonnage.TonnageModel;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The status and the findings of a detail's places, planes and tonnage. */
record DerivedFigures(DetailSpec spec, FatigueSums sums, TonnageForecast tonnage) {
    /** Sound gauges and lines check within about 4% of the stress. Twice that is a quarter of the damage. */
    private static final double POOR_FIT = 0.08;

    /** With more than this share of the trains not weighed, the figures rest mostly on the scaling of a gauge. */
    private static final double MANY_ESTIMATED = 0.2;

    /** The scaling of a gauge errs by about this share of the stress. */
    private static final double ESTIMATE_ERROR = 0.1;

    /** A girder is hardly so much stiffer, or weaker, than its drawings say. */
    private static final double LEAST_RATIO = 0.6;

    private static final double GREATEST_RATIO = 1.4;

    /** The detail's own uncertainty, with the gauge's error widened by what the checks and the estimates add. */
    static Uncertainty widened(Uncertainty usual, FatigueSums sums) {
        PlaceLedger ledger = sums.derived().ledger();
        if (ledger == null) {
            return usual;
        }
        double more = Math.hypot(ledger.trains().checkError(), ESTIMATE_ERROR * shareEstimated(ledger.trains()));
        return new Uncertainty(
                usual.samples(),
                usual.seed(),
                usual.minerSum(),
                usual.snScatter(),
                Math.min(1, Math.hypot(usual.gaugeError(), more)),
                usual.initialSize(),
                usual.measuredSize(),
                usual.growthConstant(),
                usual.threshold());
    }

    DerivedStatus status() {
        PlaceLedger ledger = sums.derived().ledger();
        GirderPlaces places = spec.places();
        if (ledger == null || places == null) {
            return new DerivedStatus(null, sums.derived().planeDegrees(), null, null, past());
        }
        PlaceLedger.Trains trains = ledger.trains();
        return new DerivedStatus(
                places.along() ? ledger.places().get(ledger.worst()).at() / 1000 : null,
                null,
                places.along() ? along(ledger) : null,
                new DerivedStatus.Inference(
                        trains.weighed(),
                        trains.estimated(),
                        trains.unseen(),
                        trains.weighed() > 0 ? LifePercentiles.rounded(trains.checkError()) : Double.NaN),
                past());
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        PlaceLedger ledger = sums.derived().ledger();
        if (ledger != null) {
            PlaceLedger.Trains trains = ledger.trains();
            if (trains.checkError() > POOR_FIT) {
                findings.add(FindingCode.POOR_FIT.finding(
                        "Poor fit: a gauge predicted from the others is off by " + Math.round(100 * trains.checkError())
                                + "% of its stress, so the stress here is no better known."));
            }
            if (shareEstimated(trains) > MANY_ESTIMATED) {
                findings.add(
                        FindingCode.TRAINS_ESTIMATED.finding(
                                "Estimated: " + Math.round(100 * shareEstimated(trains))
                                        + "% of the trains could not be weighed, so their stress here is scaled from the nearest gauge."));
            }
        }
        TonnageModel model = spec.tonnage();
        if (model != null
                && model.placed()
                && tonnage.measured()
                && (tonnage.stressRatio() < LEAST_RATIO || tonnage.stressRatio() > GREATEST_RATIO)) {
            findings.add(
                    FindingCode.TONNAGE_DOUBTFUL.finding("The stress is " + UnitSystem.number(tonnage.stressRatio())
                            + " times what the last era's trains should cause, and the past is scaled by that."));
        } else if (tonnage.yearsUncovered() >= 1) {
            findings.add(FindingCode.TONNAGE_DOUBTFUL.finding(
                    "The last era of tonnage ends " + Math.round(tonnage.yearsUncovered())
                            + " years before monitoring began, and those years are not counted."));
        }
        return findings;
    }

    private static double shareEstimated(PlaceLedger.Trains trains) {
        long others = trains.estimated() + trains.unseen();
        return others == 0 ? 0 : (double) others / (others + trains.weighed());
    }

    /** The places' own sums are scaled as the detail's is, by a rule on the spectrum, another curve or a correction. */
    private DerivedStatus.Along along(PlaceLedger ledger) {
        List<PlaceLedger.Place> places = ledger.places();
        int withDamage = sums.curves() > 0 ? places.size() : 0;
        double scale = withDamage > 0 && ledger.followed() > 0 ? sums.miner(0).added() / ledger.followed() : 1;
        IntToDoubleFunction prior = i -> tonnage.byPlace().isEmpty()
                ? sums.part().sn().prior()
                : tonnage.byPlace().get(i);
        return new DerivedStatus.Along(
                places.stream().map(place -> Math.rint(place.at()) / 1000).toList(),
                rounded(withDamage, i -> scale * places.get(i).damage()),
                rounded(withDamage, prior),
                rounded(
                        places.size(),
                        i -> Math.abs(spec.stressFactor()) * places.get(i).maxRange()));
    }

    private DerivedStatus.@Nullable Past past() {
        TonnageModel model = spec.tonnage();
        if (model == null) {
            return null;
        }
        Tonnage given = model.tonnage();
        return new DerivedStatus.Past(
                given.past().get(0).from(),
                given.today().to(),
                tonnage.stressRatio(),
                tonnage.measured(),
                given.future() != null);
    }

    private static List<Double> rounded(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToObj(i -> LifePercentiles.rounded(value.applyAsDouble(i)))
                .toList();
    }
}
