package girderwatch.store.archive;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The numbers that a source can give: doubles, floats, or decimals of so many significant digits. The distance from an
 * estimate to a reading is counted in them.
 *
 * @param digits significant decimal digits, or {@link #DOUBLE} or {@link #FLOAT}
 */
record Precision(int digits) {
    private static final int DOUBLE = 0;
    private static final int FLOAT = 1;
    private static final int MIN_DIGITS = 3;
    private static final int MAX_DIGITS = 14;
    private static final int SAMPLES_TESTED = 64;

    /** The powers of ten that a double holds exactly. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    /** The coarsest that fits a sample of the readings. */
    static Precision of(double[] readings) {
        double[] sample = new double[Math.min(SAMPLES_TESTED, readings.length)];
        Arrays.setAll(sample, i -> readings[(int) ((long) i * readings.length / sample.length)]);
        for (int digits = MIN_DIGITS; digits <= MAX_DIGITS; digits++) {
            Precision decimal = new Precision(digits);
            if (Arrays.stream(sample).allMatch(reading -> decimal.reading(reading, 0) == reading)) {
                return decimal;
            }
        }
        return new Precision(Arrays.stream(sample).allMatch(reading -> (float) reading == reading) ? FLOAT : DOUBLE);
    }

    /** The distance between two neighbours of this size. */
    double step(double size) {
        return digits == DOUBLE ? Math.ulp(size) : digits == FLOAT ? Math.ulp((float) size) : 1 / power(size);
    }

    /** How many steps the reading lies above the estimate. The caller checks that {@link #reading} gives it back. */
    long distance(double estimate, double reading) {
        if (digits == DOUBLE) {
            return Double.doubleToRawLongBits(reading) - Double.doubleToRawLongBits(estimate);
        } else if (digits == FLOAT) {
            return (long) Float.floatToRawIntBits((float) reading) - Float.floatToRawIntBits((float) estimate);
        }
        double power = power(estimate);
        return Math.round(reading * power) - Math.round(estimate * power);
    }

    double reading(double estimate, long distance) {
        if (digits == DOUBLE) {
            return Double.longBitsToDouble(Double.doubleToRawLongBits(estimate) + distance);
        } else if (digits == FLOAT) {
            return Float.intBitsToFloat((int) (Float.floatToRawIntBits((float) estimate) + distance));
        }
        double power = power(estimate);
        return (double) (Math.round(estimate * power) + distance) / power;
    }

    /** What makes a whole number of all the significant digits. */
    private double power(double estimate) {
        int decimals = 0;
        while (decimals < POWERS.length - 1 && Math.abs(estimate) * POWERS[decimals] < POWERS[digits - 1]) {
            decimals++;
        }
        return POWERS[decimals];
    }
}
