package girderwatch.store.archive;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/**
 * Finds the whole numbers behind a channel's readings: a converter's codes, or the digits that a logger printed. They
 * take a fraction of the bits of the readings, which follow from them through a polynomial.
 *
 * @param terms of the polynomial, from the constant up
 * @param divisor by which the polynomial is divided, since a decimal fraction is a quotient and not a product
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
record CodeScale(double[] terms, double divisor) {
    private static final int MAX_DECIMALS = 12;

    /** Readings that have no coarser steps of their own get this many, so that predictions stay precise. */
    private static final double MAX_STEPS = 0x1p32;

    /** So many follow the non-linearity of a quarter bridge to the last bits of a double. */
    private static final int TERMS = 6;

    /** The scale with each reading's code. */
    @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
    record Fit(CodeScale scale, long[] codes) {}

    /** The difference between the readings of two codes. */
    double step() {
        return terms.length > 1 ? terms[1] / divisor : 0;
    }

    /** Whether it was fitted to levels, each of which has a code of its own. */
    boolean isCurved() {
        return terms.length == TERMS;
    }

    double reading(long code) {
        double value = 0;
        for (int i = terms.length - 1; i >= 0; i--) {
            value = value * (double) code + terms[i];
        }
        return value / divisor;
    }

    /** For finite readings. Where the scale misses a reading, the caller keeps the difference. */
    static Fit fit(double[] readings) {
        Fit decimal = decimal(readings);
        if (decimal != null && hasNeighbours(decimal.codes)) {
            return decimal;
        }
        double[] levels = distinct(readings);
        double span = levels[levels.length - 1] - levels[0];
        if (!(span > Double.MIN_NORMAL * MAX_STEPS && span < Double.MAX_VALUE / MAX_STEPS)) {
            return new Fit(new CodeScale(new double[] {levels[0]}, 1), new long[readings.length]);
        }
        double step = Math.max(commonStep(levels), span / MAX_STEPS);
        long[] codes = new long[levels.length];
        for (int i = 1; i < levels.length; i++) {
            codes[i] = codes[i - 1] + Math.round((levels[i] - levels[i - 1]) / step);
        }
        Fit fit = proportional(readings, levels, span / (double) Math.max(1, codes[levels.length - 1]));
        fit = fit != null ? fit : curved(readings, levels, codes, step);
        fit = fit != null ? fit : decimal;
        if (fit != null) {
            return fit;
        }
        // A finer step than the largest reading's last digit would be paid for at every sample.
        double coarse = Math.max(
                Precision.of(readings).step(Math.max(-levels[0], levels[levels.length - 1])), span / MAX_STEPS);
        return new Fit(new CodeScale(new double[] {0, coarse}, 1), rounded(readings, 0, coarse));
    }

    /** Readings that were printed with a fixed number of decimals. */
    private static @Nullable Fit decimal(double[] readings) {
        double power = 1;
        for (int decimals = 0; decimals <= MAX_DECIMALS; decimals++, power *= 10) {
            int i = 0;
            while (i < readings.length
                    && Math.abs(readings[i] * power) < MAX_STEPS
                    && Math.rint(readings[i] * power) / power == readings[i]) {
                i++;
            }
            if (i == readings.length) {
                return new Fit(new CodeScale(new double[] {0, 1}, power), rounded(readings, 0, 1 / power));
            }
        }
        return null;
    }

    /** Whether the last digit is a true step, and not a finer print of coarser codes. */
    private static boolean hasNeighbours(long[] codes) {
        for (int i = 1; i < codes.length; i++) {
            if (Math.abs(codes[i] - codes[i - 1]) == 1) {
                return true;
            }
        }
        return false;
    }

    /** Readings that are exactly a code times a constant, as the converters' drivers give them. */
    private static @Nullable Fit proportional(double[] readings, double[] levels, double roughStep) {
        double largest = Math.max(-levels[0], levels[levels.length - 1]);
        double quotient = largest / Math.rint(largest / roughStep);
        for (double step : new double[] {quotient, Math.nextUp(quotient), Math.nextDown(quotient)}) {
            if (Arrays.stream(levels).allMatch(level -> (double) Math.round(level / step) * step == level)) {
                return new Fit(new CodeScale(new double[] {0, step}, 1), rounded(readings, 0, step));
            }
        }
        return null;
    }

    /** A least-squares polynomial through the levels; null if they lie on no even steps after all. */
    private static @Nullable Fit curved(double[] readings, double[] levels, long[] codes, double step) {
        long middle = codes[codes.length - 1] / 2;
        double reach = (double) Math.max(1, middle);
        CodeScale scale = new CodeScale(new double[TERMS], 1);
        // Each pass fits what rounding left over in the one before.
        for (int pass = 0; pass < 2; pass++) {
            double[][] normal = new double[TERMS][TERMS];
            double[] right = new double[TERMS];
            for (int i = 0; i < levels.length; i++) {
                double x = (double) (codes[i] - middle) / reach;
                double[] powers = {1, x, x * x, x * x * x, x * x * x * x, x * x * x * x * x};
                double miss = levels[i] - scale.reading(codes[i] - middle);
                for (int row = 0; row < TERMS; row++) {
                    right[row] += powers[row] * miss;
                    for (int column = 0; column < TERMS; column++) {
                        normal[row][column] += powers[row] * powers[column];
                    }
                }
            }
            double[] change = new SingularValueDecomposition(new Array2DRowRealMatrix(normal, false))
                    .getSolver()
                    .solve(new ArrayRealVector(right, false))
                    .toArray();
            for (int term = 0; term < TERMS; term++) {
                scale.terms[term] += change[term] / Math.pow(reach, term);
            }
        }
        for (int i = 0; i < levels.length; i++) {
            if (!(Math.abs(levels[i] - scale.reading(codes[i] - middle)) <= step / 2)) {
                return null;
            }
        }
        long[] each = new long[readings.length];
        Arrays.setAll(each, i -> codes[Arrays.binarySearch(levels, readings[i])] - middle);
        return new Fit(scale, each);
    }

    /** The step of which all gaps between the levels are multiples, refined from the smallest gap up. */
    private static double commonStep(double[] levels) {
        double[] gaps = new double[levels.length - 1];
        Arrays.setAll(gaps, i -> levels[i + 1] - levels[i]);
        Arrays.sort(gaps);
        double length = gaps[0];
        double steps = 1;
        for (int i = 1; i < gaps.length; i++) {
            steps += Math.rint(gaps[i] / (length / steps));
            length += gaps[i];
        }
        return length / steps;
    }

    private static double[] distinct(double[] readings) {
        double[] sorted = readings.clone();
        Arrays.sort(sorted);
        DoubleStream.Builder levels = DoubleStream.builder();
        for (int i = 0; i < sorted.length; i++) {
            if (i == 0 || sorted[i] != sorted[i - 1]) {
                levels.add(sorted[i]);
            }
        }
        return levels.build().toArray();
    }

    private static long[] rounded(double[] readings, double origin, double step) {
        long[] codes = new long[readings.length];
        Arrays.setAll(codes, i -> Math.round((readings[i] - origin) / step));
        return codes;
    }
}
