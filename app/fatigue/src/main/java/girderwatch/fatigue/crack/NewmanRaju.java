package girderwatch.fatigue.crack;

/** The terms that Newman and Raju's equations for elliptical cracks share, at the two tips. */
final class NewmanRaju {
    private NewmanRaju() {}

    /** k, the shorter axis over the longer. */
    static double aspect(double a, double c) {
        return a <= c ? a / c : c / a;
    }

    /** √(πa/Q), with Q = 1 + 1.464 k^1.65. */
    static double root(double a, double c) {
        return Math.sqrt(Math.PI * a / (1 + 1.464 * Math.pow(aspect(a, c), 1.65)));
    }

    /** (M1 + M2 v² + M3 v⁴) g1 fφ, with v = a/t, at φ = 90° (the depth tip) or at 0. */
    static double front(double a, double c, double v, boolean depthTip) {
        double v2 = v * v;
        if (a <= c) {
            double k = a / c;
            double m2 = -0.54 + 0.89 / (0.2 + k);
            double m3 = 0.5 - 1 / (0.65 + k) + 14 * power24(1 - k);
            double m = 1.13 - 0.09 * k + m2 * v2 + m3 * v2 * v2;
            return depthTip ? m : m * (1.1 + 0.35 * v2) * Math.sqrt(k);
        }
        double k = c / a;
        double k4 = k * k * k * k;
        double m = Math.sqrt(k) * (1 + 0.04 * k) + 0.2 * k4 * v2 - 0.11 * k4 * v2 * v2;
        return depthTip ? m * Math.sqrt(k) : m * (1.1 + 0.35 * k * v2);
    }

    /** The finite-width factor fw for n cracks at a hole of radius r in a plate of half width b. */
    static double widthAtHole(double r, double b, int n, double c, double v) {
        double crack = Math.PI * (2 * r + n * c) / (4 * (b - c) + 2 * n * c) * Math.sqrt(v);
        return rootSecant(Math.PI * r / (2 * b)) * rootSecant(crack);
    }

    /** By products, which take a fraction of the time of {@link Math#pow}. */
    private static double power24(double x) {
        double third = x * x * x;
        double sixth = third * third;
        double twelfth = sixth * sixth;
        return twelfth * twelfth;
    }

    /** √sec x, kept finite as the crack reaches the plate's edge. */
    static double rootSecant(double x) {
        return 1 / Math.sqrt(Math.max(1e-4, Math.cos(x)));
    }
}
