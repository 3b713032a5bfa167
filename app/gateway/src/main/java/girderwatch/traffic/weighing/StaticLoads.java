package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceLine;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.SingularMatrixException;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;

/**
 * Tells a wheel's impact from a heavy axle. A detector sees each axle for a few hundredths of a second, so the blow of a
 * flat wheel can double its reading. But the axles of a bogie share their load, and the girder carries an axle for the whole
 * span, over which a blow adds nearly nothing. An axle that reads well above its neighbours is therefore given their load,
 * unless the girder's gauges show that it really carries more.
 */
final class StaticLoads {
    /** Sound axles of one bogie read within these factors of each other, by a pulse's area and by its height. */
    private static final double MAX_LOAD_RATIO = 1.15;

    private static final double MAX_PEAK_RATIO = 1.3;
    private static final int FIT_POINTS = 300;

    private final List<AxlePulse> pulses;
    private final List<GaugeResponse> onGirder;
    private final double detectorAt;
    private final double velocity;

    /** The velocity is in mm/s, and positive toward greater positions. */
    StaticLoads(List<AxlePulse> pulses, List<GaugeResponse> onGirder, double detectorAt, double velocity) {
        this.pulses = pulses;
        this.onGirder = onGirder;
        this.detectorAt = detectorAt;
        this.velocity = velocity;
    }

    /** Whether an axle reads so far above its neighbours that a blow may be in its pulse. */
    boolean standsOut(int axle) {
        double usual = neighbourLoad(axle);
        return pulses.get(axle).load() > MAX_LOAD_RATIO * usual
                || pulses.get(axle).peak() > MAX_PEAK_RATIO * usual;
    }

    /** The axle's load at rest, in N. */
    double of(int axle) {
        double read = pulses.get(axle).load();
        double usual = neighbourLoad(axle);
        if (read <= usual || !standsOut(axle)) {
            return read;
        }
        double carried = new Median()
                .evaluate(onGirder.stream()
                        .mapToDouble(gauge -> extraLoad(gauge, axle, usual))
                        .toArray());
        // With no word from the girder, the heavier reading stands.
        return carried < (read - usual) / 2 ? usual : read;
    }

    /** The heavier of the adjacent axles in the same bogie, or of both adjacent axles where there is no bogie. */
    double neighbourLoad(int axle) {
        double inBogie = 0;
        double adjacent = 0;
        for (int other : new int[] {axle - 1, axle + 1}) {
            if (other >= 0 && other < pulses.size()) {
                double load = pulses.get(other).load();
                adjacent = Math.max(adjacent, load);
                inBogie = distance(axle, other) <= Consist.MAX_WHEELBASE ? Math.max(inBogie, load) : inBogie;
            }
        }
        return inBogie > 0
                ? inBogie
                : adjacent > 0 ? adjacent : pulses.get(axle).load();
    }

    /**
     * The load above {@code usual} that a girder's gauge shows for the axle, by least squares. The gauge's gain and a small
     * error of timing are fitted with it. NaN if the record does not decide it.
     */
    private double extraLoad(GaugeResponse gauge, int axle, double usual) {
        InfluenceLine line = gauge.line();
        double extent = line.end() - line.start();
        double step = 2 * extent / FIT_POINTS;
        int[] near = IntStream.range(0, pulses.size())
                .filter(other -> other != axle && distance(axle, other) < 2 * extent)
                .toArray();
        DoubleUnaryOperator expected = position -> {
            double stress = usual * line.at(position);
            for (int other : near) {
                stress += pulses.get(other).load()
                        * line.at(position
                                + velocity
                                        * (pulses.get(axle).seconds()
                                                - pulses.get(other).seconds()));
            }
            return stress;
        };
        double[] measured = new double[FIT_POINTS];
        double[][] terms = new double[FIT_POINTS][];
        double reach = step / Math.abs(velocity) / gauge.secondsPerPoint() / 2;
        for (int i = 0; i < FIT_POINTS; i++) {
            double position = line.start() - extent / 2 + i * step;
            double point = (pulses.get(axle).seconds() + (position - detectorAt) / velocity) / gauge.secondsPerPoint();
            measured[i] = gauge.mean(point - reach, point + reach);
            terms[i] = new double[] {
                expected.applyAsDouble(position),
                usual * line.at(position),
                expected.applyAsDouble(position + step) - expected.applyAsDouble(position - step)
            };
        }
        OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression(1e-6);
        fit.setNoIntercept(true);
        fit.newSampleData(measured, terms);
        try {
            double[] factors = fit.estimateRegressionParameters();
            return usual * factors[1] / factors[0];
        } catch (SingularMatrixException e) {
            return Double.NaN;
        }
    }

    private double distance(int axle, int other) {
        return Math.abs(
                velocity * (pulses.get(axle).seconds() - pulses.get(other).seconds()));
    }
}
