package girderwatch.monitor.status;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.monitor.forecast.RecentTraffic;
import girderwatch.monitor.spec.Inspection;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A detail at one instant, with the open residue counted as half cycles. NaN is unknown, and infinity has no end.
 *
 * @param miner null if the detail has no curve
 * @param otherCurves the same traffic on the curves that are shown beside the first
 * @param inspections every inspection and repair, in the order entered
 * @param notes what a reader must know before trusting the figures
 */
public record DetailStatus(
        String id,
        double cycles,
        double maxRangeMpa,
        double effectiveRangeMpa,
        @Nullable Miner miner,
        @Nullable Crack crack,
        List<Miner> otherCurves,
        @Nullable RatioLimit ratioLimit,
        Basis basis,
        List<Inspection> inspections,
        List<String> notes) {

    /** With a note ahead of the others. */
    public DetailStatus withNote(String note) {
        List<String> all = Stream.concat(Stream.of(note), notes.stream()).toList();
        return new DetailStatus(
                id,
                cycles,
                maxRangeMpa,
                effectiveRangeMpa,
                miner,
                crack,
                otherCurves,
                ratioLimit,
                basis,
                inspections,
                all);
    }

    /** Whether a life ends. */
    public enum Outlook {
        FINITE,
        UNLIMITED,
        UNKNOWN
    }

    /**
     * Miner's sum on one curve.
     *
     * @param label the curve with its options
     * @param damage prior plus measured
     * @param estimatedDamage for the time not monitored; lives and alarms use the sum of both
     * @param priorDamage NaN if the history before the gauge was not entered
     * @param failureProbability that the life has ended a year from now
     */
    public record Miner(
            String curve,
            double damage,
            double estimatedDamage,
            Outlook outlook,
            double remainingYears,
            @Nullable Boolean belowLimit,
            String label,
            double priorDamage,
            double damagePerYear,
            @Nullable Instant endDate,
            double failureProbability,
            @Nullable LifeScatter uncertainty) {}

    /**
     * The modelled crack.
     *
     * @param depthMm with {@code lengthMm}, the size after the measured cycles
     * @param estimatedDepthMm with {@code estimatedLengthMm}, the size with the time not monitored too, which lives and
     *     alarms use
     * @param measured whether the model starts from an inspector's measurement, and not from an assumption
     * @param tooSmallToGrow the traffic does not grow it, but would grow a larger one
     * @param outsideRange the geometry's formula is outside its range now, or before the end of life
     * @param end how and at what size the life ends; null if it does not, or if that is not known
     * @param failureProbability that the life has ended a year from now
     */
    public record Crack(
            double depthMm,
            double lengthMm,
            boolean growing,
            Outlook outlook,
            double remainingYears,
            double remainingCycles,
            double thresholdDepthMm,
            double estimatedDepthMm,
            double estimatedLengthMm,
            String geometry,
            double finalSizeMm,
            boolean measured,
            boolean tooSmallToGrow,
            boolean outsideRange,
            @Nullable End end,
            @Nullable NextInspection nextInspection,
            double failureProbability,
            @Nullable LifeScatter uncertainty) {
        /** False until a load has passed and been forecast from. {@code growing} is then false for want of traffic. */
        public boolean growthKnown() {
            return growing || !Double.isNaN(thresholdDepthMm);
        }
    }

    /** The end of a crack's life. The date is null if it is past, or more than a thousand years away. */
    public record End(
            EndOfLife cause,
            double depthMm,
            double lengthMm,
            @Nullable Instant date) {}

    /** When to look for the crack again; {@code dueInYears} is negative once that is overdue. */
    public record NextInspection(
            double detectableMm,
            double intervalYears,
            double dueInYears,
            @Nullable Instant date) {}

    /**
     * A life as a distribution.
     *
     * @param importance each random input's share in the scatter, from the largest down
     */
    public record LifeScatter(
            int samples,
            double p5Years,
            double p50Years,
            double p95Years,
            @Nullable String mostImportant,
            Map<String, Double> importance,
            List<Risk> byYear,
            Band band) {}

    /** The probability that the life has ended so many years from now. */
    public record Risk(int year, double probability, double reliabilityIndex) {}

    /** The damage, or the furthest tip's size in mm, at years from now: as forecast, and from its 5th to 95th percentile. */
    public record Band(List<Double> years, List<Double> forecast, List<Double> low, List<Double> high) {}

    /** The load cycles against the limit that depends on the stress ratio; the least margin is negative above it. */
    public record RatioLimit(double alphaMpa, double marginMpa, double cyclesAbove, double shareAbove) {}

    /**
     * What the figures rest on.
     *
     * @param coverage the share of the time that was monitored
     * @param trafficSeconds the monitored time whose traffic the forecast repeats
     * @param historyEntered whether the damage before the gauge was entered, or the detail is new since a repair
     */
    public record Basis(
            double monitoredSeconds,
            double unmonitoredSeconds,
            double coverage,
            double trafficSeconds,
            double loadCyclesPerDay,
            double trafficGrowth,
            boolean historyEntered) {
        /** Whether the forecast repeats less than a week of monitored traffic, and so may miss the weekly pattern. */
        @JsonProperty
        public boolean provisional() {
            return trafficSeconds > 0 && trafficSeconds < RecentTraffic.WEEK;
        }
    }
}
