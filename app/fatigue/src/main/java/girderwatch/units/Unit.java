package girderwatch.units;

/** A unit of measure, as {@link Units#find} gives it. Immutable. */
public final class Unit {
    private final String symbol;
    private final Dimension dimension;
    private final double factor;
    private final double offset;

    Unit(String symbol, Dimension dimension, double factor, double offset) {
        this.symbol = symbol;
        this.dimension = dimension;
        this.factor = factor;
        this.offset = offset;
    }

    /** The usual spelling. */
    public String symbol() {
        return symbol;
    }

    public Dimension dimension() {
        return dimension;
    }

    /** The size of a difference of one of this unit, in the base system. */
    public double factor() {
        return factor;
    }

    public double toBase(double value) {
        return value * factor + offset;
    }

    public double fromBase(double value) {
        return (value - offset) / factor;
    }

    @Override
    public String toString() {
        return symbol;
    }
}
