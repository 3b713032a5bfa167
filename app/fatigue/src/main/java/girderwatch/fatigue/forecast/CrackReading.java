package girderwatch.fatigue.forecast;

import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.internal.Require;

/**
 * One measurement of a crack.
 *
 * @param years when it was taken, in years of the traffic from any origin
 * @param measured which of the two sizes were read, and not assumed
 * @param error the standard deviation of the reading, in mm
 */
public record CrackReading(double years, CrackSize size, Measured measured, double error) {
    /** What the inspector read. */
    public enum Measured {
        LENGTH,
        DEPTH,
        /** Their mean is compared with the model, since the model's shape need not be the crack's. */
        BOTH;

        double of(CrackSize size) {
            return switch (this) {
                case LENGTH -> size.length();
                case DEPTH -> size.depth();
                case BOTH -> (size.depth() + size.length()) / 2;
            };
        }
    }

    public CrackReading {
        Require.finite(years, "the time of a reading");
        Require.positive(error, "the error of a reading");
    }

    double value() {
        return measured.of(size);
    }
}
