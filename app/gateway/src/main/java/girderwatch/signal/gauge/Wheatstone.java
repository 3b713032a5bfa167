package girderwatch.signal.gauge;

/**
 * How gauges are wired into a bridge.
 *
 * <p>Each wiring obeys ε = −a Vr / (GF (1 + b Vr)), where Vr is the output over the excitation less its unloaded value.
 * Tension makes Vr negative.
 */
public enum Wheatstone {
    QUARTER,
    HALF_BENDING,
    HALF_POISSON,
    FULL_BENDING,
    FULL_BENDING_POISSON,
    FULL_AXIAL;

    double a(double poisson) {
        return switch (this) {
            case QUARTER -> 4;
            case HALF_BENDING -> 2;
            case HALF_POISSON -> 4 / (1 + poisson);
            case FULL_BENDING -> 1;
            case FULL_BENDING_POISSON, FULL_AXIAL -> 2 / (1 + poisson);
        };
    }

    double b(double poisson) {
        return switch (this) {
            case QUARTER -> 2;
            case HALF_POISSON -> 2 * (1 - poisson) / (1 + poisson);
            case FULL_AXIAL -> (1 - poisson) / (1 + poisson);
            case HALF_BENDING, FULL_BENDING, FULL_BENDING_POISSON -> 0;
        };
    }
}
