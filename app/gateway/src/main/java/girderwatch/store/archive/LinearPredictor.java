package girderwatch.store.archive;

import java.util.Arrays;

/**
 * Codes a series of whole numbers as the errors of a linear prediction of each step from the steps before it. The
 * coefficients are fitted to the series by the Levinson–Durbin recursion (Makhoul 1975), and written ahead of it.
 */
final class LinearPredictor {
    /** Each stretch of so many steps has its own coefficients, since a train's signal is not like the quiet around it. */
    private static final int FIT_LENGTH = 4096;

    private static final int MAX_ORDER = 32;
    private static final int ORDER_BITS = 6;

    /** Each reflection coefficient is kept as its arc sine, which is finest near ±1, where precision matters. */
    private static final int COEFFICIENT_BITS = 8;

    private static final double ANGLE_STEP = Math.PI / (1 << COEFFICIENT_BITS);
    private static final int ZERO_ANGLE = 1 << (COEFFICIENT_BITS - 1);

    /** The share of the series, at each end, that is faded out for the fit. */
    private static final double TAPER = 0.1;

    private LinearPredictor() {}

    static void write(long[] series, RangeCoder.Encoder out) {
        double[] steps = new double[series.length];
        for (int i = 1; i < series.length; i++) {
            steps[i] = (double) (series[i] - series[i - 1]);
        }
        new ResidualModel().write(out, series[0]);
        ResidualModel errors = new ResidualModel();
        for (int from = 1; from < series.length; from += FIT_LENGTH) {
            int to = Math.min(series.length, from + FIT_LENGTH);
            int[] angles = fit(Arrays.copyOfRange(steps, from, to));
            out.writeBits(angles.length, ORDER_BITS);
            for (int angle : angles) {
                out.writeBits(angle, COEFFICIENT_BITS);
            }
            double[][] weights = weights(angles);
            for (int i = from; i < to; i++) {
                errors.write(out, series[i] - series[i - 1] - predict(weights, steps, i));
            }
        }
    }

    static long[] read(RangeCoder.Decoder in, int length) {
        long[] series = new long[length];
        double[] steps = new double[length];
        series[0] = new ResidualModel().read(in);
        ResidualModel errors = new ResidualModel();
        for (int from = 1; from < length; from += FIT_LENGTH) {
            int[] angles = new int[(int) in.readBits(ORDER_BITS)];
            Arrays.setAll(angles, order -> (int) in.readBits(COEFFICIENT_BITS));
            double[][] weights = weights(angles);
            for (int i = from; i < Math.min(length, from + FIT_LENGTH); i++) {
                long step = errors.read(in) + predict(weights, steps, i);
                steps[i] = (double) step;
                series[i] = series[i - 1] + step;
            }
        }
        return series;
    }

    /** The first steps have fewer before them, and use a lower order. Two sums let the processor work on both at once. */
    private static long predict(double[][] weightsByOrder, double[] steps, int next) {
        double[] weights = weightsByOrder[Math.min(next - 1, weightsByOrder.length - 1)];
        double even = 0;
        double odd = 0;
        int j = weights.length - 1;
        for (; j > 0; j -= 2) {
            odd += weights[j] * steps[next - 1 - j];
            even += weights[j - 1] * steps[next - j];
        }
        return (long) Math.rint(even + odd + (j == 0 ? weights[0] * steps[next - 1] : 0));
    }

    private static double[][] weights(int[] angles) {
        double[][] byOrder = new double[angles.length + 1][0];
        for (int order = 1; order <= angles.length; order++) {
            byOrder[order] = raised(byOrder[order - 1], StrictMath.sin((angles[order - 1] - ZERO_ANGLE) * ANGLE_STEP));
        }
        return byOrder;
    }

    /** The weights of the next order. */
    private static double[] raised(double[] weights, double reflection) {
        double[] next = new double[weights.length + 1];
        for (int j = 0; j < weights.length; j++) {
            next[j] = weights[j] - reflection * weights[weights.length - 1 - j];
        }
        next[weights.length] = reflection;
        return next;
    }

    /** The coefficients of the order that gives the fewest bits, their own included. */
    private static int[] fit(double[] steps) {
        double[] correlation = autocorrelation(steps);
        int[] angles = new int[MAX_ORDER];
        double[] weights = {};
        double variance = correlation[0];
        double saved = 0;
        double mostSaved = 0;
        int best = 0;
        for (int order = 1; order <= MAX_ORDER && variance > 0; order++) {
            double unexplained = correlation[order];
            for (int j = 0; j < weights.length; j++) {
                unexplained -= weights[j] * correlation[order - 1 - j];
            }
            double reflection = unexplained / variance;
            if (!(Math.abs(reflection) < 1)) {
                break;
            }
            long angle = Math.round(Math.asin(reflection) / ANGLE_STEP);
            angles[order - 1] = ZERO_ANGLE + (int) Math.max(1 - ZERO_ANGLE, Math.min(ZERO_ANGLE - 1, angle));
            weights = raised(weights, reflection);
            variance *= 1 - reflection * reflection;
            saved -= steps.length * Math.log(1 - reflection * reflection) / Math.log(4) + COEFFICIENT_BITS;
            if (saved > mostSaved) {
                mostSaved = saved;
                best = order;
            }
        }
        return Arrays.copyOf(angles, best);
    }

    private static double[] autocorrelation(double[] steps) {
        int n = steps.length;
        double[] faded = new double[n + MAX_ORDER + 4];
        for (int i = 0; i < n; i++) {
            double in = Math.min(1, Math.min(i, n - i) / (TAPER * n));
            faded[i] = steps[i] * in * in * (3 - 2 * in);
        }
        double[] correlation = new double[MAX_ORDER + 4];
        // Four lags at a time share each load, and do not wait for each other's sums.
        for (int lag = 0; lag <= MAX_ORDER; lag += 4) {
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int i = 0; i < n; i++) {
                a += faded[i] * faded[i + lag];
                b += faded[i] * faded[i + lag + 1];
                c += faded[i] * faded[i + lag + 2];
                d += faded[i] * faded[i + lag + 3];
            }
            System.arraycopy(new double[] {a, b, c, d}, 0, correlation, lag, 4);
        }
        return correlation;
    }
}
