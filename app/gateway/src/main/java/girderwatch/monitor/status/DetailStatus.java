package girderwatch.monitor.status;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.assessment.Finding;
import girderwatch.assessment.ReleasedDetail;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.common.Json;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.monitor.spec.Inspection;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A detail at one instant, with the open residue counted as half cycles. A figure that no traffic has yet given is NaN.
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
        Verdict verdict,
        @JsonUnwrapped DerivedStatus derived,
        List<Miner> otherCurves,
        @Nullable RatioLimit ratioLimit,
        Basis basis,
        List<Inspection> inspections,
        List<String> notes) {

    /** The sum on the detail's own curve, and then on those beside it. */
    public List<Miner> curves() {
        return Stream.concat(Stream.ofNullable(miner), otherCurves.stream()).toList();
    }

    /** By their verdicts, and then by id. */
    public static final Comparator<DetailStatus> WORST_FIRST =
            Comparator.comparing(DetailStatus::verdict, Verdict.WORST_FIRST).thenComparing(DetailStatus::id);

    /** A service of release 0.2.0 that is still running answers with no verdict. */
    public DetailStatus {
        if (verdict == null) {
            ObjectNode released = Json.published()
                    .createObjectNode()
                    .putPOJO("miner", miner)
                    .putPOJO("crack", crack)
                    .putPOJO("basis", basis)
                    .putPOJO("inspections", inspections);
            verdict = ReleasedDetail.verdict(Checkpoint.read(Json.write(released), JsonNode.class));
        }
    }

    /** With what only the whole site knows: findings from its alarms, and notes to stand ahead of the others. */
    public DetailStatus onSite(List<Finding> findings, List<String> firstNotes) {
        List<String> all = Stream.concat(firstNotes.stream(), notes.stream()).toList();
        return new DetailStatus(
                id,
                cycles,
                maxRangeMpa,
                effectiveRangeMpa,
                miner,
                crack,
                verdict.with(findings),
                derived,
                otherCurves,
                ratioLimit,
                basis,
                inspections,
                all);
    }

    /** What the two models of fatigue have in common. */
    public sealed interface Model {
        RemainingLife life();

        /** Null if the life is unknown, or if no samples were asked for. */
        @Nullable
        LifeScatter uncertainty();

        default RemainingLife.Outlook outlook() {
            return life().outlook();
        }

        default double remainingYears() {
            return life().years();
        }

        /** The probability that the life has ended a year from now. */
        @JsonProperty
        default double failureProbability() {
            LifeScatter scatter = uncertainty();
            return scatter == null ? Double.NaN : scatter.byYear().get(0).probability();
        }
    }

    /**
     * Miner's sum on one curve.
     *
     * @param label the curve with its options
     * @param belowLimit whether the curve's own test for an unlimited life passes; null before the first load
     */
    public record Miner(
            String curve,
            String label,
            @JsonUnwrapped Damage sums,
            @Nullable Boolean belowLimit,
            @JsonUnwrapped RemainingLife life,
            @Nullable Instant endDate,
            @Nullable LifeScatter uncertainty)
            implements Model {
        public double damage() {
            return sums.damage;
        }

        public double estimatedDamage() {
            return sums.estimatedDamage;
        }
    }

    /**
     * The parts of a damage sum.
     *
     * @param damage prior plus measured
     * @param estimatedDamage for the time not monitored; lives and alarms use the sum of both
     * @param priorDamage NaN if the damage before monitoring was not entered
     */
    public record Damage(double damage, double estimatedDamage, double priorDamage, double damagePerYear) {}

    /**
     * The modelled crack.
     *
     * @param end how and at what size the life ends; null if it does not, or if that is not known
     * @param readings the latest measurements since the last repair
     * @param learning null with fewer than two measurements, or too little traffic
     */
    public record Crack(
            @JsonUnwrapped Size size,
            @JsonUnwrapped Setup setup,
            @JsonUnwrapped Growth growth,
            @JsonUnwrapped RemainingLife life,
            @Nullable End end,
            @Nullable NextInspection nextInspection,
            @Nullable LifeScatter uncertainty,
            List<Reading> readings,
            @Nullable Learning learning)
            implements Model {
        public Crack {
            // A status that an earlier release stored has none.
            readings = readings == null ? List.of() : readings;
        }

        public double depthMm() {
            return size.depthMm;
        }

        public double lengthMm() {
            return size.lengthMm;
        }

        public boolean growing() {
            return growth.growing;
        }

        /** False until a load has passed and been forecast from. {@code growing} is then false for want of traffic. */
        public boolean growthKnown() {
            return growth.growing || !Double.isNaN(growth.thresholdDepthMm);
        }
    }

    /** One measurement of a crack: the size at its furthest tip, and the standard deviation of that. */
    public record Reading(Instant time, double sizeMm, double errorMm) {}

    /**
     * What a crack's measurements have shown.
     *
     * @param rateFactor the median of the growth rate over the law's, with its 5th and 95th percentile
     * @param thresholdFactor on the law's threshold; below 1 where the crack grew although the law says that it cannot
     * @param outruns whether the crack grew clearly faster than was forecast
     */
    public record Learning(
            int readings,
            double rateFactor,
            double rateP5,
            double rateP95,
            double thresholdFactor,
            boolean outruns,
            double yearsSinceLast) {}

    /** A crack's size after the measured cycles, and with the time not monitored too, which lives and alarms use. */
    public record Size(double depthMm, double lengthMm, double estimatedDepthMm, double estimatedLengthMm) {}

    /**
     * How a crack is modelled.
     *
     * @param measured whether the model starts from an inspector's measurement, and not from an assumption
     * @param outsideRange whether the geometry's formula is outside its range now, or before the end of life
     */
    public record Setup(String geometry, double finalSizeMm, boolean measured, boolean outsideRange) {
        /** What follows a length in a sentence. A surface or centre crack's is half of its whole length. */
        public String lengthWords() {
            return lengthWords(geometry);
        }

        public static String lengthWords(String geometry) {
            return geometry.equals("surface") || geometry.equals("centre") ? "to each side" : "long";
        }
    }

    /**
     * What the recent traffic does to a crack.
     *
     * @param thresholdDepthMm the smallest crack of equal depth and length that it would grow
     * @param tooSmallToGrow whether it does not grow this crack, but would grow a larger one
     */
    public record Growth(boolean growing, double thresholdDepthMm, boolean tooSmallToGrow, double remainingCycles) {}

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
        public static final double WEEK_SECONDS = 7 * Units.DAY;

        /** Whether the forecast repeats less than a week of monitored traffic, and so may miss the weekly pattern. */
        @JsonProperty
        public boolean provisional() {
            return trafficSeconds > 0 && trafficSeconds < WEEK_SECONDS;
        }
    }
}
