package girderwatch.fatigue.crack;

/**
 * All that decides how a crack grows and where its life ends, apart from its size and the load.
 *
 * @param alongDepth the residual stress at the depth tip, which the geometry factor does not magnify
 * @param alongLength the same at the length tip
 * @param weld residual tension near yield holds the crack open: the full range counts, with the constants for R ≥ 0.5
 */
public record CrackModel(
        Geometry geometry,
        GrowthLaw law,
        ResidualStress alongDepth,
        ResidualStress alongLength,
        boolean weld,
        Limits limits) {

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
        return new CrackModel(geometry, law, alongDepth, alongLength, weld, other);
    }
}
