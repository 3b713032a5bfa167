package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.rainflow.CycleSink;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import java.util.Objects;

/** Counts and averages over a detail's cycles, in channel stress. Noise adds to the count of all cycles, and to no other. */
public final class CycleStatistics implements CycleSink {
    /**
     * The sums so far.
     *
     * @param exposure Σ n S³ of the load cycles, which measures how much traffic has passed
     * @param worstMin with {@code worstMax}, the load cycle with the least margin to any stress-ratio limit
     */
    public record State(
            @JsonProperty("cycles") double cycles,
            @JsonProperty("max_range") double maxRange,
            @JsonProperty("load_cycles") double loadCycles,
            @JsonProperty("exposure") double exposure,
            @JsonProperty("effective_cycles") double effectiveCycles,
            @JsonProperty("effective_cubes") double effectiveCubes,
            @JsonProperty("worst_min") double worstMin,
            @JsonProperty("worst_max") double worstMax,
            @JsonProperty("above_ratio_limit") double aboveRatioLimit) {

        /** As a gauge that reads so many times as much would have counted them. */
        public State times(double scale) {
            double cube = Math.abs(scale * scale * scale);
            return new State(
                    cycles,
                    Math.abs(scale) * maxRange,
                    loadCycles,
                    cube * exposure,
                    effectiveCycles,
                    cube * effectiveCubes,
                    Math.min(scale * worstMin, scale * worstMax),
                    Math.max(scale * worstMin, scale * worstMax),
                    aboveRatioLimit);
        }

        /** These sums, with those that no assessment changes taken from the original count. */
        public State countedAs(State original, boolean sameSign) {
            State worst = sameSign && original.loadCycles > 0 ? original : this;
            return new State(
                    original.cycles,
                    original.maxRange,
                    loadCycles,
                    original.exposure,
                    effectiveCycles,
                    effectiveCubes,
                    worst.worstMin,
                    worst.worstMax,
                    aboveRatioLimit);
        }
    }

    private final double loadRange;
    private final double effectiveFrom;
    private final double offset;
    private final double factor;
    private final StressRatioLimit ratioLimit;
    private double cycles;
    private double maxRange;
    private double loadCycles;
    private double exposure;
    private double effectiveCycles;
    private double effectiveCubes;
    private double worstMin;
    private double worstMax;
    private double aboveRatioLimit;

    public CycleStatistics(DetailSpec spec, DetailModel part, double loadRange) {
        this.loadRange = loadRange;
        effectiveFrom = spec.halfLimit(part) > 0 ? spec.halfLimit(part) : loadRange;
        offset = spec.snOffset(part);
        factor = spec.snFactor(part);
        ratioLimit = Objects.requireNonNullElse(part.sn().ratioLimit(), StressRatioLimit.LOWER_BOUND);
    }

    @Override
    public void accept(double min, double max, double count) {
        double range = max - min;
        cycles += count;
        if (range > maxRange) {
            maxRange = range;
        }
        if (range >= effectiveFrom) {
            effectiveCycles += count;
            effectiveCubes += count * range * range * range;
        }
        if (range >= loadRange) {
            double margin = margin(min, max);
            if (loadCycles == 0 || margin < margin(worstMin, worstMax)) {
                worstMin = min;
                worstMax = max;
            }
            aboveRatioLimit += margin < 0 ? count : 0;
            loadCycles += count;
            exposure += count * range * range * range;
        }
    }

    /** The least margin of a load cycle to the stress-ratio limit, or NaN before the first. */
    public double ratioMargin() {
        return loadCycles > 0 ? margin(worstMin, worstMax) : Double.NaN;
    }

    public double cycles() {
        return cycles;
    }

    public double loadCycles() {
        return loadCycles;
    }

    void copy(CycleStatistics other) {
        cycles = other.cycles;
        maxRange = other.maxRange;
        loadCycles = other.loadCycles;
        exposure = other.exposure;
        effectiveCycles = other.effectiveCycles;
        effectiveCubes = other.effectiveCubes;
        worstMin = other.worstMin;
        worstMax = other.worstMax;
        aboveRatioLimit = other.aboveRatioLimit;
    }

    public State state() {
        return new State(
                cycles,
                maxRange,
                loadCycles,
                exposure,
                effectiveCycles,
                effectiveCubes,
                worstMin,
                worstMax,
                aboveRatioLimit);
    }

    void restore(State state) {
        cycles = state.cycles;
        maxRange = state.maxRange;
        loadCycles = state.loadCycles;
        exposure = state.exposure;
        effectiveCycles = state.effectiveCycles;
        effectiveCubes = state.effectiveCubes;
        worstMin = state.worstMin;
        worstMax = state.worstMax;
        aboveRatioLimit = state.aboveRatioLimit;
    }

    private double margin(double min, double max) {
        return ratioLimit.margin(
                offset + factor * (factor > 0 ? min : max), offset + factor * (factor > 0 ? max : min));
    }
}
