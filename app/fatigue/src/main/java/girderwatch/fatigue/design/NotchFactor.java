package girderwatch.fatigue.design;

import girderwatch.fatigue.internal.Require;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;

/**
 * The fatigue notch factor of a line of rivet holes, and the limit that follows from it (Heydarinouri et al. 2019, §2).
 *
 * @param width w, of the strip that belongs to one line of holes
 * @param rivetsInLine n, in the direction of the stress
 * @param wroughtIron which feels a notch in full
 */
public record NotchFactor(
        double tensileStrength, double holeDiameter, double width, int rivetsInLine, boolean wroughtIron) {
    /** The least that the paper gives for a single rivet in bearing. */
    private static final double BEARING = 5;

    public NotchFactor {
        Require.positive(tensileStrength, "the tensile strength");
        Require.positive(holeDiameter, "the hole's diameter");
        Require.that(width > holeDiameter, "the width must be greater than the hole's diameter");
        Require.that(rivetsInLine >= 1, "a line has at least one rivet");
    }

    /** k_t = 2 + (1 − d/w)³; with fewer than four rivets, 5/n + k_t (n − 1)/n. */
    double concentration() {
        double hole = 2 + Math.pow(1 - holeDiameter / width, 3);
        return rivetsInLine >= 4 ? hole : (BEARING + hole * (rivetsInLine - 1)) / rivetsInLine;
    }

    /** q = 1/(1 + (174/S_ut)/√r), in MPa and mm. */
    double sensitivity() {
        return wroughtIron ? 1 : 1 / (1 + 174 / tensileStrength / Math.sqrt(holeDiameter / 2));
    }

    /** k_f = 1 + q (k_t − 1). */
    public double factor() {
        return 1 + sensitivity() * (concentration() - 1);
    }

    /** The limit with α = S_ut/k_f. */
    public StressRatioLimit limit() {
        return new StressRatioLimit(tensileStrength / factor());
    }

    /** Where this joint lies outside the paper's tests. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (rivetsInLine < 4) {
            warnings.add("the limit holds for 4 or more rivets in a line; for " + rivetsInLine
                    + " it takes a bearing factor of 5, which is the least possible and may be unsafe");
        }
        if (tensileStrength < 344 || tensileStrength > 572) {
            warnings.add("the limit was tested for tensile strengths of 344 to 572 MPa; here it is "
                    + UnitSystem.number(tensileStrength) + " MPa");
        }
        if (holeDiameter / width < 0.12 || holeDiameter / width > 0.28) {
            warnings.add("the limit was tested for holes of 0.12 to 0.28 of the width; here it is "
                    + UnitSystem.number(holeDiameter / width));
        }
        return warnings;
    }
}
