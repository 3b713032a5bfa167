package girderwatch.fatigue.internal;

/** Refusals of impossible input. Each throws {@link IllegalArgumentException}, for NaN too. */
public final class Require {
    private Require() {}

    public static void that(boolean possible, String otherwise) {
        if (!possible) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    public static void finite(double value, String name) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(name + " must be a finite number");
        }
    }

    public static void positive(double value, String name) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be above zero");
        }
    }

    public static void notNegative(double value, String name) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must not be negative");
        }
    }

    /** A cycle given upside down would otherwise count as harmless. */
    public static void cycle(double min, double max, double count) {
        if (!(min <= max && count >= 0)) {
            throw notACycle(min, max, count);
        }
    }

    /** The terms that turn a value x into the stress offset + factor · x. */
    public static void scale(double offset, double factor) {
        finite(offset, "the stress offset");
        finite(factor, "the stress factor");
    }

    public static IllegalArgumentException notACycle(double min, double max, double count) {
        return new IllegalArgumentException("not a cycle: " + count + " from " + min + " to " + max);
    }
}
