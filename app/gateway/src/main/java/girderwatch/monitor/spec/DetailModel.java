package girderwatch.monitor.spec;

import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.forecast.Detection;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The steel at a detail and how it is assessed: what a repair replaces. */
public record DetailModel(Sn sn, @Nullable Crack crack) {

    /**
     * The S-N assessment.
     *
     * @param curves none, or the one that alarms watch and then those that are shown beside it
     * @param stressFactor from the gross stress to the stress on the curves
     * @param priorDamage the damage before the gauge, or null if nobody has entered it
     */
    public record Sn(
            List<SnCurve> curves,
            double stressFactor,
            @Nullable Double priorDamage,
            @Nullable StressRatioLimit ratioLimit) {
        public static final Sn NONE = new Sn(List.of(), 1, null, null);

        public Sn {
            curves = List.copyOf(curves);
        }

        public double prior() {
            return priorDamage == null ? 0 : priorDamage;
        }
    }

    /**
     * The crack that is assumed, and how it is looked for.
     *
     * @param steelAssumed the toughness or the yield strength is a default
     * @param inspections how many inspections must fall between the detectable size and the end of life
     * @param rateScatter the standard deviation of the logarithm of the future growth rate over a measured one
     */
    public record Crack(
            CrackModel model,
            CrackSize start,
            boolean steelAssumed,
            Detection detection,
            double inspections,
            CrackedPlate plate,
            double rateScatter) {
        /** The same crack, assumed at another size. */
        public Crack from(CrackSize other) {
            return new Crack(model, other, steelAssumed, detection, inspections, plate, rateScatter);
        }

        /**
         * The size of a crack as people give it. A part-through crack with one size is taken as a quarter or half circle.
         *
         * @throws IllegalArgumentException if it does not fit the plate
         */
        public static CrackSize size(Geometry geometry, @Nullable Double depth, @Nullable Double length) {
            Double either = length != null ? length : depth;
            if (either == null || (length == null && geometry instanceof ThroughAtHole)) {
                throw new IllegalArgumentException("the crack needs its length");
            }
            boolean hasDepth = geometry.partThrough(0) || geometry instanceof ThroughAtHole;
            if (depth != null && hasDepth && depth > geometry.depth(depth, either) * (1 + 1e-9)) {
                throw new IllegalArgumentException("the crack's depth is more than the plate's thickness");
            }
            if (depth != null && !hasDepth && Math.abs(depth - either) > 1e-9 * either) {
                throw new IllegalArgumentException(
                        "the geometry '" + geometry.name() + "' has one size: give its length or its depth");
            }
            if (either >= geometry.ligament()) {
                throw new IllegalArgumentException(
                        "the crack's length reaches past the edge of the plate; check the width");
            }
            return geometry.fit(depth != null ? depth : either, either);
        }
    }
}
