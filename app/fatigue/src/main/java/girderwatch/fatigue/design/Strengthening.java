package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * What brings every cycle at a riveted detail under its fatigue limit: a prestress, which lowers the mean, or added
 * plates, which lower the live stress (Heydarinouri et al. 2019, §4). Stresses are total ones on the net section.
 *
 * @param deadLoad the part of the stresses that added plates do not relieve, which the paper neglects
 */
public record Strengthening(List<Cycle> cycles, StressRatioLimit limit, double deadLoad) {
    /** A cycle of total stress on the net section. */
    public record Cycle(double min, double max) {
        public Cycle {
            Require.that(min <= max && Double.isFinite(max - min), "a cycle's minimum cannot exceed its maximum");
        }

        /** max − min. */
        public double range() {
            return max - min;
        }

        /** R = min/max; NaN for a cycle that never reaches tension. */
        public double ratio() {
            return max > 0 ? min / max : Double.NaN;
        }
    }

    public Strengthening {
        cycles = List.copyOf(cycles);
        Require.that(!cycles.isEmpty(), "there are no cycles to size a retrofit for");
        Require.finite(deadLoad, "the dead load");
    }

    /** The cycle with the least margin. It governs both remedies. */
    public Cycle governing() {
        return cycles.stream()
                .min(Comparator.comparingDouble(cycle -> limit.margin(cycle.min, cycle.max)))
                .orElseThrow();
    }

    /** The compression that prestress must add at the detail: max(2·S_max − S_min − α), or zero. */
    public double relief() {
        return Math.max(0, -margin());
    }

    /**
     * The least force, P = relief / (e/S + 1/A), that must remain after all losses.
     *
     * @param eccentricity e, of the tendon from the neutral axis, positive toward the detail
     */
    public double prestress(double sectionModulus, double area, double eccentricity) {
        Require.positive(sectionModulus, "the section modulus");
        Require.positive(area, "the area");
        double perForce = eccentricity / sectionModulus + 1 / area;
        Require.that(perForce > 0, "a tendon so far on the other side of the neutral axis puts the detail in tension");
        return relief() / perForce;
    }

    /**
     * The least section modulus over the present one: max(2·L_max − L_min)/(α − dead), where L is the live stress.
     * Infinite if the dead load alone reaches α.
     */
    public double modulusRatio() {
        double room = limit.alpha() - deadLoad;
        return room > 0 ? Math.max(0, 1 - margin() / room) : Double.POSITIVE_INFINITY;
    }

    /** The same by EN 1993-1-9, category 71: the largest range over 52 MPa. */
    public double modulusRatioEn1993() {
        return cycles.stream().mapToDouble(Cycle::range).max().orElseThrow() / CodeLimit.EN_1993.range(0);
    }

    /** A cycle under a remedy that leaves this share of the live stress, and adds this compression. */
    public Cycle after(Cycle cycle, double liveShare, double relief) {
        double rest = (1 - liveShare) * deadLoad - relief;
        return new Cycle(rest + liveShare * cycle.min, rest + liveShare * cycle.max);
    }

    /** Where a remedy fails, or leaves the range of the paper's tests. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (deadLoad >= limit.alpha()) {
            warnings.add("the dead load alone reaches alpha, " + UnitSystem.number(limit.alpha())
                    + " MPa, so no added plate is enough unless the member is unloaded while it is fitted");
        }
        double ratio = after(governing(), 1, relief()).ratio();
        if (!(ratio >= -1)) {
            warnings.add(
                    "the limit covers stress ratios from -1 to 1, but " + (relief() > 0 ? "with the prestress " : "")
                            + "the governing cycle is "
                            + (Double.isNaN(ratio) ? "wholly in compression" : "at " + UnitSystem.number(ratio)));
        }
        return warnings;
    }

    private double margin() {
        Cycle worst = governing();
        return limit.margin(worst.min, worst.max);
    }
}
