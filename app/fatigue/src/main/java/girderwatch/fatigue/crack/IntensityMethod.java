package girderwatch.fatigue.crack;

import org.jspecify.annotations.Nullable;

/**
 * How the stress intensity at a crack's tips is found.
 *
 * @param rule turns profiles of residual stress into one stress at each tip, unless the table holds those stresses
 * @param credit whether residual compression counts; if not, only tension does
 * @param table corrects the handbook's geometry factors; null for none
 */
public record IntensityMethod(
        Rule rule, boolean credit, @Nullable GeometryTable table) {
    /** The handbook's geometry factors, and a weight function for the residual stress. */
    public static final IntensityMethod HANDBOOK = new IntensityMethod(Rule.WEIGHT_FUNCTION, true, null);

    /** Under either rule, a uniform stress is its own equivalent. */
    public enum Rule {
        /** The stress on the whole face counts, taken as depth profile plus length profile less the corner's value. */
        WEIGHT_FUNCTION,
        /** Only the stress at the tip counts, as in Kafie-Martinez (2017). It is unsafe, and serves to reproduce her tables. */
        TIP_STRESS
    }

    /** Whether the residual stress at the tips comes from a solid model. */
    public boolean solvedResidual() {
        return table != null && table.hasResidual();
    }
}
