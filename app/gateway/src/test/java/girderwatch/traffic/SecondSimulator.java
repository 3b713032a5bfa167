package girderwatch.traffic;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * A second simulator, which shares no mechanics with the product's: the statics of a simple span written out, any motion,
 * and vibration as a first mode that every axle drives, or as a steady tone while the span is loaded.
 */
public final class SecondSimulator {
    public double span = 16_916.4;
    /** Of all girders together. */
    public double modulus = 2 * 43.279e6;

    public double[] stations = {span / 4, span / 2, span * 3 / 4};
    /** Those stations from this index on are axle detectors of this length. */
    public int firstDetector = Integer.MAX_VALUE;

    public double detectorLength = 1000;
    public double rateHz = 200;
    public double lead = 12;
    public double tail = 12;
    public double noise;
    public double offset;
    public double ringHz = 8;
    /** The tone's amplitude as a share of the static stress. */
    public double tone;
    /** The amplitude that each axle starts, as a share of its static stress at midspan. */
    public double kick;

    public long seed = 1;

    public SecondSimulator span(double length) {
        modulus *= Math.pow(length / span, 1.8);
        span = length;
        stations = new double[] {span / 4, span / 2, span * 3 / 4};
        return this;
    }

    /** At an even velocity in mm/s, negative from the far end. */
    public double[][] at(List<Train.Axle> axles, double velocity) {
        double seconds = (span + axles.get(axles.size() - 1).position()) / Math.abs(velocity);
        return moving(axles, velocity > 0, seconds, time -> time * Math.abs(velocity));
    }

    /** With the front at a distance from its entry that is any function of time. */
    public double[][] moving(List<Train.Axle> axles, boolean forward, double seconds, DoubleUnaryOperator distance) {
        Random random = new Random(seed);
        double[][] stress = new double[stations.length][(int) ((lead + seconds + tail) * rateHz) + 1];
        double[] entered = new double[axles.size()];
        int count = 0;
        for (int i = 0; i < stress[0].length; i++) {
            double time = i / rateHz - lead;
            double front = distance.applyAsDouble(Math.max(0, Math.min(seconds, time)));
            while (count < axles.size() && axles.get(count).position() < front) {
                entered[count++] = time;
            }
            double mode = 0;
            for (int axle = count - 1; kick > 0 && axle >= 0 && time - entered[axle] < 40 / ringHz; axle--) {
                double turn = 2 * Math.PI * ringHz * (time - entered[axle]);
                mode += kick * axles.get(axle).load() * span / 4 / modulus * Math.exp(-0.025 * turn) * Math.sin(turn);
            }
            for (int gauge = 0; gauge < stations.length; gauge++) {
                double still = statics(axles, forward, front, gauge);
                double shape = Math.sin(Math.PI * stations[gauge] / span) * (gauge < firstDetector ? 1 : 0.2);
                stress[gauge][i] = offset
                        + still * (1 + tone * Math.sin(2 * Math.PI * ringHz * time))
                        + mode * shape
                        + noise * random.nextGaussian();
            }
        }
        return stress;
    }

    private double statics(List<Train.Axle> axles, boolean forward, double front, int gauge) {
        double a = stations[gauge];
        double stress = 0;
        for (Train.Axle axle : axles) {
            double along = front - axle.position();
            double x = forward ? along : span - along;
            if (along <= 0) {
                break;
            } else if (gauge >= firstDetector) {
                double phase = (x - a) / detectorLength;
                stress += Math.abs(phase) < 0.5 ? axle.load() * 7e-5 * Math.pow(Math.cos(Math.PI * phase), 2) : 0;
            } else if (along < span) {
                stress += axle.load() * (x < a ? x * (span - a) : a * (span - x)) / span / modulus;
            }
        }
        return stress;
    }
}
