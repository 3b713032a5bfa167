package girderwatch.fatigue.crack;

import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;

import girderwatch.fatigue.internal.Require;

/** How far a tip advances in one cycle, in mm, at a range of stress intensity ΔK in MPa√mm and a ratio R from 0 to 1. */
public sealed interface GrowthLaw {
    /** The advance above the threshold. */
    double advance(double range, double ratio);

    /**
     * The ΔK that a cycle must exceed to move the tip. It is least at R = 1.
     *
     * @param weldOrShallow the crack is in a weld, or is a surface flaw under 1 mm deep
     */
    double threshold(double ratio, boolean weldOrShallow);

    /**
     * Barsom's law for ferrite-pearlite steel, as Kafie-Martinez (2017) uses it: 3.6·10⁻¹⁰ ΔK³ in inches and ksi√in, above
     * 6.4 (1 − 0.85 R) ksi√in for R ≥ 0.1, and otherwise 5.5.
     */
    record Barsom() implements GrowthLaw {
        private static final double KSI_ROOT_INCH = KSI * Math.sqrt(INCH);
        private static final double CONSTANT = 3.6e-10 * INCH / Math.pow(KSI_ROOT_INCH, 3);

        @Override
        public double advance(double range, double ratio) {
            return CONSTANT * range * range * range;
        }

        @Override
        public double threshold(double ratio, boolean weldOrShallow) {
            return KSI_ROOT_INCH * (ratio >= 0.1 ? 6.4 * (1 - 0.85 * ratio) : 5.5);
        }
    }

    /** The laws of BS 7910 for steel in air. */
    enum Bs7910 implements GrowthLaw {
        /** 5.21·10⁻¹³ ΔK³. */
        SIMPLIFIED,
        /** The two-stage law's mean. */
        MEAN,
        /** The two-stage law's mean plus two standard deviations. */
        UPPER;

        private static final TwoStage MEAN_LOW = new TwoStage(1.21e-26, 8.16, 3.98e-13);
        private static final TwoStage MEAN_HIGH = new TwoStage(4.80e-18, 5.10, 5.86e-13);
        private static final TwoStage UPPER_LOW = new TwoStage(4.37e-26, 8.16, 6.77e-13);
        private static final TwoStage UPPER_HIGH = new TwoStage(2.10e-17, 5.10, 1.29e-12);

        @Override
        public double advance(double range, double ratio) {
            return switch (this) {
                case SIMPLIFIED -> 5.21e-13 * range * range * range;
                case MEAN -> (ratio < 0.5 ? MEAN_LOW : MEAN_HIGH).advance(range);
                case UPPER -> (ratio < 0.5 ? UPPER_LOW : UPPER_HIGH).advance(range);
            };
        }

        @Override
        public double threshold(double ratio, boolean weldOrShallow) {
            return weldOrShallow ? 63 : Math.max(63, 170 - 214 * ratio);
        }

        /** Stage A holds up to the ΔK where it meets stage B. */
        private record TwoStage(double constantA, double exponentA, double constantB, double knee) {
            private static final double EXPONENT_B = 2.88;

            TwoStage(double constantA, double exponentA, double constantB) {
                this(constantA, exponentA, constantB, Math.pow(constantB / constantA, 1 / (exponentA - EXPONENT_B)));
            }

            double advance(double range) {
                return range < knee ? constantA * Math.pow(range, exponentA) : constantB * Math.pow(range, EXPONENT_B);
            }
        }
    }

    /** Paris's law with constants of one's own: {@code constant} · ΔK^{@code exponent} above a fixed threshold. */
    record Paris(double constant, double exponent, double threshold) implements GrowthLaw {
        public Paris {
            if (!(constant > 0 && constant < 1 && exponent >= 1 && exponent <= 10 && threshold >= 0)) {
                throw new IllegalArgumentException("Paris's law needs a constant between 0 and 1, an exponent from 1 to"
                        + " 10, and a threshold of zero or more");
            }
        }

        @Override
        public double advance(double range, double ratio) {
            return constant * (exponent == 3 ? range * range * range : Math.pow(range, exponent));
        }

        @Override
        public double threshold(double ratio, boolean weldOrShallow) {
            return threshold;
        }
    }

    /** Another law with factors on its advance and on its threshold, as measurements of one crack have shown them. */
    record Scaled(GrowthLaw law, double rateFactor, double thresholdFactor) implements GrowthLaw {
        public Scaled {
            Require.positive(rateFactor, "the factor on the growth rate");
            Require.notNegative(thresholdFactor, "the factor on the threshold");
        }

        @Override
        public double advance(double range, double ratio) {
            return rateFactor * law.advance(range, ratio);
        }

        @Override
        public double threshold(double ratio, boolean weldOrShallow) {
            return thresholdFactor * law.threshold(ratio, weldOrShallow);
        }
    }
}
