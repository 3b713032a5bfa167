package girderwatch.monitor.spec;

import girderwatch.fatigue.forecast.TrafficGrowth;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.tonnage.TonnageModel;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A detail as it is configured. Its cycles are counted and stored in channel stress, the weighted sum of its channels, so
 * that they can be assessed again under another dead load or factor.
 *
 * @param tonnage what the owner's tonnage does to it, where the site gives one
 * @param repaired what each kind of repair leaves in place of {@code part}
 */
public record DetailSpec(
        Name name,
        Gauging gauging,
        DetailModel part,
        Map<Inspection.Outcome, DetailModel> repaired,
        Forecasting forecasting,
        @Nullable TonnageModel tonnage,
        List<String> warnings) {
    /** In MPa. By default a cycle is a load, and not noise, if it reaches either this range or the next. */
    private static final double LOAD_RANGE_AT_GAUGE = 8;

    private static final double LOAD_RANGE_AT_DETAIL = 16;

    /** A detail's id, the id that it had before, and words that lead a crew to it. */
    public record Name(
            String id,
            @Nullable String renamedFrom,
            @Nullable String place) {}

    /**
     * The way from the gauges to the detail: stress = deadLoad + stressFactor × channel stress.
     *
     * @param channels each channel's weight; none for a detail that is only assessed offline
     * @param derivation how the channel stress is worked out, where it is not the sum of the channels
     * @param gate the smallest range that counts, in stress at the detail
     */
    public record Gauging(
            Map<String, Double> channels,
            @Nullable Derivation derivation,
            double gate,
            double stressFactor,
            double deadLoad) {
        public Gauging {
            channels = Collections.unmodifiableMap(new LinkedHashMap<>(channels));
        }
    }

    /**
     * How the traffic seen becomes a forecast.
     *
     * @param windowSeconds recent traffic is that of the last one to two such windows of monitored time
     * @param loadRange the range of channel stress that tells a load from noise, or null to choose it
     * @param leastCycles the load cycles that a forecast needs
     */
    public record Forecasting(
            double windowSeconds,
            @Nullable Double loadRange,
            int leastCycles,
            TrafficGrowth growth,
            Uncertainty uncertainty,
            @Nullable Double trainsPerDay) {
        public static final Forecasting DEFAULT = new Forecasting(
                28 * Units.DAY, null, 200, TrafficGrowth.NONE, Uncertainty.DEFAULT.withSamples(2000, 1), null);

        public Forecasting with(TrafficGrowth newGrowth, Uncertainty newUncertainty) {
            return new Forecasting(windowSeconds, loadRange, leastCycles, newGrowth, newUncertainty, trainsPerDay);
        }
    }

    public DetailSpec {
        repaired = Map.copyOf(repaired);
        warnings = List.copyOf(warnings);
    }

    public String id() {
        return name.id;
    }

    public @Nullable String renamedFrom() {
        return name.renamedFrom;
    }

    public @Nullable String place() {
        return name.place;
    }

    public Map<String, Double> channels() {
        return gauging.channels;
    }

    public double gate() {
        return gauging.gate;
    }

    public double stressFactor() {
        return gauging.stressFactor;
    }

    public double deadLoad() {
        return gauging.deadLoad;
    }

    /** The total gross stress at the detail. */
    public double stress(double channelStress) {
        return deadLoad() + stressFactor() * channelStress;
    }

    public boolean hasCurve() {
        return !part.sn().curves().isEmpty();
    }

    public boolean hasCrack() {
        return part.crack() != null;
    }

    /** Whether a wrong zero would change a result. */
    public boolean dependsOnMean() {
        return hasCrack()
                || part.sn().ratioLimit() != null
                || part.sn().curves().stream().anyMatch(SnCurve::dependsOnMean);
    }

    /** The configured part, or the one that the latest repair among these inspections left. */
    public DetailModel partAfter(List<Inspection> inspections) {
        DetailModel latest = part;
        Instant since = Instant.MIN;
        for (Inspection inspection : inspections) {
            if (inspection.finding() != Inspection.Outcome.NOTHING && inspection.follows(since)) {
                since = inspection.time();
                latest = repaired.getOrDefault(inspection.finding(), latest);
            }
        }
        return latest;
    }

    /** The same place and channels under another assessment. */
    public DetailSpec with(
            double newDeadLoad,
            DetailModel newPart,
            Map<Inspection.Outcome, DetailModel> newRepaired,
            Forecasting newForecasting) {
        Gauging loaded = new Gauging(channels(), gauging.derivation, gate(), stressFactor(), newDeadLoad);
        return new DetailSpec(name, loaded, newPart, newRepaired, newForecasting, tonnage, warnings);
    }

    public DetailSpec withTonnage(@Nullable TonnageModel model) {
        return new DetailSpec(name, gauging, part, repaired, forecasting, model, warnings);
    }

    /** Whether its stress is no fixed sum of its channels, so that it cannot be counted again from their samples alone. */
    public boolean derived() {
        return gauging.derivation != null;
    }

    /** Its places, if it has no gauge. */
    public @Nullable GirderPlaces places() {
        return gauging.derivation instanceof Derivation.Ungauged ungauged ? ungauged.places() : null;
    }

    /** The way from channel stress to one of the curves. */
    public TonnageModel.OnCurve onCurve(DetailModel current, int curve) {
        return new TonnageModel.OnCurve(current.sn().curves().get(curve), snOffset(current), snFactor(current));
    }

    public DetailSpec withoutUncertainty() {
        Uncertainty none = forecasting.uncertainty().withSamples(0, 0);
        return with(deadLoad(), part, repaired, forecasting.with(forecasting.growth(), none));
    }

    /** The gate in channel stress. */
    public double channelGate() {
        return gate() / Math.abs(stressFactor());
    }

    /** Above the noise of a sound gauge, unless smaller cycles matter to this detail. */
    public double loadRange(DetailModel current) {
        Double chosen = forecasting.loadRange();
        double halfLimit = halfLimit(current);
        double usual = Math.min(LOAD_RANGE_AT_GAUGE, LOAD_RANGE_AT_DETAIL / Math.abs(stressFactor()));
        return chosen != null ? chosen : halfLimit > 0 ? Math.min(usual, halfLimit) : usual;
    }

    /** Half of the first curve's limit in channel stress, or 0 if there is none. */
    public double halfLimit(DetailModel current) {
        List<SnCurve> curves = current.sn().curves();
        return curves.isEmpty() ? 0 : curves.get(0).limit() / 2 / Math.abs(snFactor(current)) * (1 - 1e-9);
    }

    public double snOffset(DetailModel current) {
        return deadLoad() * current.sn().stressFactor();
    }

    public double snFactor(DetailModel current) {
        return stressFactor() * current.sn().stressFactor();
    }
}
