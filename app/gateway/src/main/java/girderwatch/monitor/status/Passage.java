package girderwatch.monitor.status;

import girderwatch.traffic.weighing.Consist;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One train over the gauges of one source. NaN and null are what they cannot resolve.
 *
 * @param number counts the source's passages from 1
 * @param start when the span was first loaded
 * @param end when it was last loaded
 * @param track its id; null where the site names none, and where trains met or the gauges do not show it
 * @param impactFactor measured; 1 is no vibration
 * @param note why the weight or the axles are unknown, where they were to be found
 */
public record Passage(
        String source,
        long number,
        Instant start,
        Instant end,
        boolean clockSet,
        double speedKmh,
        @Nullable Integer direction,
        @Nullable String track,
        double grossTonnes,
        double impactFactor,
        double codeImpactFactor,
        @Nullable Axles axles,
        @Nullable Cars cars,
        @Nullable String note,
        List<Detail> details) {

    /**
     * What the train did to one detail.
     *
     * @param peakMpa the detail's stress of the greatest magnitude, dead load included
     * @param depthGrowthMm of its crack, if it has one
     */
    public record Detail(
            String id,
            double damage,
            double maxRangeMpa,
            double peakMpa,
            double cycles,
            double depthGrowthMm,
            double lengthGrowthMm) {
        /** A detail whose gauges gave no sound sample. */
        public static Detail unknown(String id) {
            return new Detail(id, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
    }

    /**
     * The axles from the front, with the distance from each to the next.
     *
     * @param loadsKn static, without the blow of a flat wheel
     * @param peaksKn the greatest force on a detector; null for a train that was logged before peaks were measured
     */
    public record Axles(
            int count,
            List<Integer> spacingsMm,
            @Nullable List<Integer> loadsKn,
            @Nullable List<Integer> peaksKn) {}

    /**
     * The locomotives and cars from the front.
     *
     * @param classes how many there are of each class: 263, 286, 315, lighter, heavier, and other than four axles
     */
    public record Cars(int count, List<Integer> axles, List<Integer> weightsKn, Map<String, Integer> classes) {
        private Cars times(double factor) {
            Map<String, Integer> newClasses = new TreeMap<>();
            for (int car = 0; car < count; car++) {
                newClasses.merge(
                        new Consist.Car(car + 1, axles.get(car), 1000 * factor * weightsKn.get(car)).weightClass(),
                        1,
                        Integer::sum);
            }
            return new Cars(count, axles, Objects.requireNonNull(Passage.times(weightsKn, factor)), newClasses);
        }
    }

    /** A passage of which no more is known than this. */
    public Passage(
            String source,
            long number,
            Instant start,
            Instant end,
            boolean clockSet,
            double speedKmh,
            @Nullable Integer direction,
            double grossTonnes,
            List<Detail> details) {
        this(
                source,
                number,
                start,
                end,
                clockSet,
                speedKmh,
                direction,
                null,
                grossTonnes,
                Double.NaN,
                Double.NaN,
                null,
                null,
                null,
                details);
    }

    /** The same, found to be on a track. */
    public Passage on(@Nullable String id) {
        return new Passage(
                source,
                number,
                start,
                end,
                clockSet,
                speedKmh,
                direction,
                id,
                grossTonnes,
                impactFactor,
                codeImpactFactor,
                axles,
                cars,
                note,
                details);
    }

    /** With all its loads multiplied, which NaN makes unknown, and with other figures for the details. */
    public Passage corrected(double factor, List<Detail> newDetails) {
        boolean known = !Double.isNaN(factor);
        Axles newAxles = axles == null
                ? null
                : new Axles(axles.count, axles.spacingsMm, times(axles.loadsKn, factor), times(axles.peaksKn, factor));
        return new Passage(
                source,
                number,
                start,
                end,
                clockSet,
                speedKmh,
                direction,
                track,
                factor * grossTonnes,
                impactFactor,
                codeImpactFactor,
                newAxles,
                cars == null || !known ? null : factor == 1 ? cars : cars.times(factor),
                known ? note : "its gauges are excluded by a correction",
                newDetails);
    }

    private static @Nullable List<Integer> times(@Nullable List<Integer> loads, double factor) {
        return loads == null || Double.isNaN(factor)
                ? null
                : loads.stream().map(load -> (int) Math.round(factor * load)).toList();
    }

    /** The greatest damage at any detail. */
    public double worstDamage() {
        return details.stream()
                .mapToDouble(Detail::damage)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** The detail that it damaged most, or among equals, stressed most. */
    public Optional<Detail> hurtMost() {
        return details.stream()
                .max(Comparator.comparingDouble((Detail detail) -> orZero(detail.damage()))
                        .thenComparingDouble(detail -> orZero(detail.maxRangeMpa())));
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
