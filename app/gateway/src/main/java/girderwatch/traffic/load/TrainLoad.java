package girderwatch.traffic.load;

import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.InfluenceTransform;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A train's load, worked out from the gauges, and the stress that it causes on any other influence line. Immutable.
 *
 * <p>At each frequency, gauge i reads Yᵢ = Hᵢ P + φᵢ Q + noise. Hᵢ is the transform of its influence line and P that of
 * the train's load per length. Q is the girder's ringing, which each place shares as φᵢ, its stress in the first mode.
 * P and Q are found by Wiener's filter: with no ringing, P = Σ H̄ᵢ Yᵢ / (Σ |Hᵢ|² + ε), where ε is the noise's power
 * over the load's. What no gauge can see is left out, so the stress errs low.
 */
public final class TrainLoad {
    /** Axles at random places give a load whose power is the gross weight times one axle's load, in N. */
    private static final double AXLE_LOAD = 250e3;

    /** The share of a gauge's signal that is taken as noise, for errors in the speed and the lines. */
    private static final double MODEL_ERROR = 0.01;

    /** The ringing's power is averaged over this share of the frequency on each side. */
    private static final double RINGING_BAND = 0.05;

    /** Each pass takes the ringing's power from the one before, starting from all that could be ringing. */
    private static final int PASSES = 3;

    private static final int MODE_STEPS = 400;

    private final Crossing crossing;
    private final int points;
    private final int size;
    private final double origin;
    private final double extent;
    private final double[][] load;
    private final double[][] ringing;

    /**
     * How a train crossed.
     *
     * @param velocity in mm/s, positive toward greater positions
     * @param gross its weight in N
     * @param span the length of the first mode's half wave, in mm
     * @param lowestNaturalHz the girder cannot ring below this
     */
    public record Crossing(
            double secondsPerPoint, double velocity, double gross, double span, double lowestNaturalHz) {}

    /** From one gauge or more, whose traces are equally long. */
    public TrainLoad(List<GaugeTrace> gauges, Crossing crossing) {
        this.crossing = crossing;
        points = gauges.get(0).stress().length;
        size = Integer.highestOneBit(Math.max(16, points) * 2 - 1);
        origin = gauges.stream().mapToDouble(g -> g.line().start()).min().orElseThrow();
        extent = gauges.stream().mapToDouble(g -> g.line().end()).max().orElseThrow() - origin;
        load = new double[2][size / 2];
        ringing = new double[2][size / 2];

        NormalEquations equations = new NormalEquations(size / 2);
        gauges.forEach(gauge -> add(gauge, equations));
        double[] ringingPower = new double[size / 2];
        for (int bin = 0; bin < ringingPower.length; bin++) {
            ringingPower[bin] = hertz(bin) < crossing.lowestNaturalHz() / 2 ? 0 : equations.powerAlongMode(bin);
        }
        double loadPower = Double.parseDouble(System.getProperty("lp", "1"))
                * crossing.gross()
                * AXLE_LOAD
                / Math.pow(crossing.velocity() * crossing.secondsPerPoint(), 2);
        for (int pass = 0; pass < PASSES; pass++) {
            double[] expected = smoothed(ringingPower);
            for (int bin = 0; bin < expected.length; bin++) {
                equations.solve(bin, loadPower, expected[bin], load, ringing);
                ringingPower[bin] = ringing[0][bin] * ringing[0][bin] + ringing[1][bin] * ringing[1][bin];
            }
        }
    }

    /** The stress on a line, at the points of the gauges' traces. */
    public double[] stress(InfluenceLine line) {
        InfluenceTransform transform = transform(line);
        double area = line.absoluteArea();
        double mode = modeStress(line);
        double[][] data = new double[2][size];
        for (int bin = 0; bin < size / 2; bin++) {
            double wavenumber = wavenumber(bin);
            double scale = transform.covers(wavenumber) ? area : 0;
            double re = scale * transform.real(wavenumber);
            double im = scale * transform.imaginary(wavenumber);
            // The negative frequencies mirror the positive ones, so they only double the real part.
            double sides = bin == 0 ? 1 : 2;
            data[0][bin] = sides * (re * load[0][bin] - im * load[1][bin] + mode * ringing[0][bin]);
            data[1][bin] = sides * (re * load[1][bin] + im * load[0][bin] + mode * ringing[1][bin]);
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        return Arrays.copyOf(data[0], points);
    }

    private void add(GaugeTrace gauge, NormalEquations equations) {
        double[][] read = new double[2][size];
        for (int i = 0; i < points; i++) {
            read[0][i] = gauge.stress()[i] / gauge.gain();
        }
        FastFourierTransformer.transformInPlace(read, DftNormalization.STANDARD, TransformType.FORWARD);
        InfluenceTransform transform = transform(gauge.line());
        double area = gauge.line().absoluteArea();
        double mode = modeStress(gauge.line());
        double noise = points * Math.pow(gauge.noise() / gauge.gain(), 2);
        double[] power = new double[size / 2];
        Arrays.setAll(power, bin -> read[0][bin] * read[0][bin] + read[1][bin] * read[1][bin]);
        double[] nearby = smoothed(power);
        for (int bin = 0; bin < size / 2; bin++) {
            double wavenumber = wavenumber(bin);
            double scale = transform.covers(wavenumber) ? area : 0;
            equations.add(
                    bin,
                    scale * transform.real(wavenumber),
                    scale * transform.imaginary(wavenumber),
                    mode,
                    read[0][bin],
                    read[1][bin],
                    1 / (noise + MODEL_ERROR * MODEL_ERROR * nearby[bin] + 1e-12));
        }
    }

    private InfluenceTransform transform(InfluenceLine line) {
        return new InfluenceTransform(line, origin + extent / 2, extent);
    }

    /** The stress under a load in the shape of the first mode, which is the stress in that mode. */
    private double modeStress(InfluenceLine line) {
        double step = (line.end() - line.start()) / MODE_STEPS;
        double sum = 0;
        for (int i = 0; i < MODE_STEPS; i++) {
            double position = line.start() + (i + 0.5) * step;
            sum += line.at(position) * Math.sin(Math.PI * (position - origin) / crossing.span()) * step;
        }
        return sum;
    }

    private double hertz(int bin) {
        return bin / (size * crossing.secondsPerPoint());
    }

    private double wavenumber(int bin) {
        return 2 * Math.PI * hertz(bin) / crossing.velocity();
    }

    private static double[] smoothed(double[] power) {
        double[] sums = new double[power.length + 1];
        // Summed from the high frequencies down, so that the weak bins are not lost in the rounding of the strong.
        for (int bin = power.length - 1; bin >= 0; bin--) {
            sums[bin] = sums[bin + 1] + power[bin];
        }
        double[] means = new double[power.length];
        for (int bin = 0; bin < power.length; bin++) {
            int reach = (int) (RINGING_BAND * bin);
            int to = Math.min(power.length, bin + reach + 1);
            means[bin] = (sums[bin - reach] - sums[to]) / (to - bin + reach);
        }
        return means;
    }
}
