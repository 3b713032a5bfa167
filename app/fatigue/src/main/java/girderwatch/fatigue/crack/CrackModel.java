package girderwatch.fatigue.crack;

import girderwatch.fatigue.crack.GeometryTable.Column;
import girderwatch.fatigue.internal.Require;
import java.util.List;

/**
 * All that decides how a crack grows and where its life ends, apart from its size and the load.
 *
 * @param alongDepth the residual stress by depth from the crack's mouth, which the geometry factor does not magnify
 * @param alongLength the same by length
 * @param weld residual tension near yield holds the crack open: the full range counts, with the constants for R ≥ 0.5
 */
public record CrackModel(
        Geometry geometry,
        GrowthLaw law,
        ResidualStress alongDepth,
        ResidualStress alongLength,
        boolean weld,
        Limits limits,
        IntensityMethod method) {
    /**
     * Life ends at the first of these, or when the element is severed. Infinity switches one off.
     *
     * @param finalSize of the furthest tip, in mm
     * @param toughness in MPa√mm
     * @param yieldStrength on the net section, in MPa
     */
    public record Limits(double finalSize, double toughness, double yieldStrength) {
        /** Cautious values for old mild steel: 50 MPa√m and 235 MPa. */
        public static final Limits OLD_STEEL = new Limits(Double.POSITIVE_INFINITY, 50 * Math.sqrt(1000), 235);

        public Limits {
            if (!(finalSize > 0 && toughness > 0 && yieldStrength > 0)) {
                throw new IllegalArgumentException("the final size, toughness and yield strength must be above zero");
            }
        }

        /** Life ends when either tip reaches this size. */
        public static Limits ofSize(double finalSize) {
            return new Limits(finalSize, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        }
    }

    public CrackModel {
        GeometryTable table = method.table();
        Require.that(table == null || table.geometry().equals(geometry), "the table was solved for another plate");
    }

    /** With the handbook's geometry factors, and a weight function for the residual stress. */
    public CrackModel(
            Geometry geometry,
            GrowthLaw law,
            ResidualStress alongDepth,
            ResidualStress alongLength,
            boolean weld,
            Limits limits) {
        this(geometry, law, alongDepth, alongLength, weld, limits, IntensityMethod.HANDBOOK);
    }

    /** Barsom's law, outside a weld and with no residual stress. */
    public CrackModel(Geometry geometry, Limits limits) {
        this(geometry, new GrowthLaw.Barsom(), ResidualStress.NONE, ResidualStress.NONE, false, limits);
    }

    /** The largest gross stress that a crack of this size bears without fracture or yield. */
    public double criticalStress(CrackSize size) {
        CrackFront tips = new CrackFront(this, 1);
        tips.moveTo(size.depth(), size.length());
        return tips.criticalStress();
    }

    /** The same crack, with another end to its life. */
    public CrackModel withLimits(Limits other) {
        return new CrackModel(geometry, law, alongDepth, alongLength, weld, other, method);
    }

    /** The same crack, under another growth law. */
    public CrackModel withLaw(GrowthLaw other) {
        return new CrackModel(geometry, other, alongDepth, alongLength, weld, limits, method);
    }

    /** The same crack, with its stress intensity found in another way. */
    public CrackModel withMethod(IntensityMethod other) {
        return new CrackModel(geometry, law, alongDepth, alongLength, weld, limits, other);
    }

    /** Whether the residual stress varies over the crack's face. */
    public boolean hasProfile() {
        return !alongDepth.isUniform() || !alongLength.isUniform();
    }

    /** The conditions of the formula, or of the table, that a crack of this size breaks; none while it is in range. */
    public List<String> outsideRange(CrackSize size) {
        GeometryTable table = method.table();
        return table == null
                ? geometry.outsideRange(size.depth(), size.length())
                : table.outsideRange(size.depth(), size.length());
    }

    /** The uniform residual stress that gives the depth tip of a part-through crack the same K as the real one. */
    public double residualAtDepth(double a, double c) {
        return credited(
                method.table() != null && method.solvedResidual()
                        ? method.table().value(Column.DEPTH_RESIDUAL, a, c)
                        : equivalent(alongDepth, a, alongLength, c));
    }

    /** The same for the length tip. */
    public double residualAtLength(double a, double c) {
        if (method.table() != null && method.solvedResidual()) {
            return credited(method.table().value(Column.LENGTH_RESIDUAL, a, c));
        }
        if (geometry.partThrough(a) || method.rule() == IntensityMethod.Rule.TIP_STRESS) {
            return credited(equivalent(alongLength, c, alongDepth, a));
        }
        boolean twoTips = geometry instanceof CentreCrack || geometry instanceof SurfaceCrack;
        return credited((twoTips ? WeightFunction.CENTRE : WeightFunction.EDGE).mean(alongLength, c));
    }

    private double equivalent(ResidualStress toward, double size, ResidualStress across, double otherSize) {
        if (method.rule() == IntensityMethod.Rule.TIP_STRESS) {
            return toward.at(size);
        }
        return WeightFunction.TOWARD_TIP.mean(toward, size)
                + (WeightFunction.ACROSS_TIP.mean(across, otherSize) - across.at(0));
    }

    private double credited(double stress) {
        return method.credit() ? stress : Math.max(0, stress);
    }
}
