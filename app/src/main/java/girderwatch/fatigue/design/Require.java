package girderwatch.fatigue.design;

/** Refusals of impossible input. */
final class Require {
    private Require() {}

    static void that(boolean possible, String otherwise) {
        if (!possible) {
            throw new IllegalArgumentException(otherwise);
        }
    }

    static void positive(double value, String name) {
        that(value > 0 && Double.isFinite(value), name + " must be above zero");
    }

    static void notNegative(double value, String name) {
        that(value >= 0 && Double.isFinite(value), name + " must not be negative");
    }
}
