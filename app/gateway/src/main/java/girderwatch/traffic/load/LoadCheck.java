package girderwatch.traffic.load;

import java.util.Comparator;
import java.util.List;

/**
 * A test of the method on one train: one gauge, predicted from the others alone.
 *
 * @param cubesRatio Σ n S³ of the prediction over that of the gauge, which is about the ratio of their damage
 * @param misfit the root mean square of their difference, over that of the gauge
 */
public record LoadCheck(String channel, double cubesRatio, double misfit) {
    /** Ranges under this share of the largest are mostly noise, which a prediction does not have. */
    private static final double MIN_RANGE_SHARE = 0.15;

    /** Predicts the gauge that lies most among the others. There must be two or more. */
    public static LoadCheck of(List<GaugeTrace> gauges, TrainLoad.Crossing crossing) {
        double middle = gauges.stream()
                .mapToDouble(gauge -> gauge.line().peakPosition())
                .average()
                .orElseThrow();
        GaugeTrace target = gauges.stream()
                .min(Comparator.comparingDouble(gauge -> Math.abs(gauge.line().peakPosition() - middle)))
                .orElseThrow();
        List<GaugeTrace> others = gauges.stream()
                .filter(gauge -> !gauge.channel().equals(target.channel()))
                .toList();
        double[] predicted = new TrainLoad(others, crossing).stress(target.line());
        double[] read = target.stress();
        double sign = Math.signum(target.gain());
        double squares = 0;
        double errors = 0;
        double peak = 0;
        for (int i = 0; i < read.length; i++) {
            squares += read[i] * read[i];
            errors += Math.pow(sign * predicted[i] - read[i], 2);
            peak = Math.max(peak, Math.abs(read[i]));
        }
        double gate = MIN_RANGE_SHARE * peak;
        double beyondNoise = Math.max(0, errors - read.length * target.noise() * target.noise());
        return new LoadCheck(
                target.channel(),
                TurningPoints.of(predicted, gate).cubes()
                        / TurningPoints.of(read, gate).cubes(),
                Math.sqrt(beyondNoise / squares));
    }

    /** The error as a share of the stress: that of the ranges or that of the whole signal, whichever is greater. */
    public double error() {
        return Math.max(Math.abs(Math.cbrt(cubesRatio) - 1), misfit);
    }
}
