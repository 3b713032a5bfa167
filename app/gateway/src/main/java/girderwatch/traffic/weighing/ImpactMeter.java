package girderwatch.traffic.weighing;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Measures the impact factor. The girder's vibration is the band that a moving static load cannot explain; the factor is
 * the greatest stress with that band over the greatest without. A low-pass filter would round the static peaks too.
 */
final class ImpactMeter {
    private static final double BAND_RATIO = 1.05;
    private static final double ABOVE_NOISE = 4;
    /** The notch is total within this factor of the natural frequency, and ends at its square. */
    private static final double NOTCH_RATIO = 1.2;

    private ImpactMeter() {}

    /** NaN if the rate is too low to show the girder's vibration. */
    static double impactFactor(GaugeResponse response, GaugeSpectra spectra, double velocity, double span) {
        double lowest = SpeedFit.lowestNaturalHz(span);
        double nyquist = 0.5 / response.secondsPerPoint();
        if (nyquist < 3 * lowest) {
            return Double.NaN;
        }
        double natural = naturalHz(spectra, velocity, 0.7 * lowest, Math.min(nyquist, 10 * lowest));
        if (Double.isNaN(natural)) {
            return 1;
        }
        double[][] spectrum = GaugeSpectra.transform(response, 1);
        double noiseFromHz = Math.max(2 * natural, 10 * Math.abs(velocity) / span);
        return peak(spectrum, spectra, noiseFromHz, Double.POSITIVE_INFINITY)
                / peak(spectrum, spectra, noiseFromHz, natural);
    }

    /** The middle of the band with the most misfit per bin, or NaN if none stands out. */
    private static double naturalHz(GaugeSpectra spectra, double velocity, double fromHz, double toHz) {
        double[] levels = new double[(int) (Math.log(toHz / fromHz) / Math.log(BAND_RATIO)) - 1];
        int best = 0;
        for (int band = 0; band < levels.length; band++) {
            int from = spectra.binsBelow(fromHz * Math.pow(BAND_RATIO, band)) - 1;
            int to = spectra.binsBelow(fromHz * Math.pow(BAND_RATIO, band + 2));
            for (int bin = from; bin < to; bin++) {
                levels[band] += spectra.misfit(bin, velocity) / (to - from);
            }
            best = levels[band] > levels[best] ? band : best;
        }
        double natural = fromHz * Math.pow(BAND_RATIO, best + 1);
        double energy = 0;
        int from = spectra.binsBelow(natural / BAND_RATIO) - 1;
        int to = spectra.binsBelow(natural * BAND_RATIO);
        for (int bin = from; bin < to; bin++) {
            energy += spectra.energy(bin) / (to - from);
        }
        boolean standsOut = levels[best] > ABOVE_NOISE * new Median().evaluate(levels) && levels[best] > 0.002 * energy;
        return standsOut ? natural : Double.NaN;
    }

    private static double peak(double[][] spectrum, GaugeSpectra spectra, double noiseFromHz, double notchHz) {
        int size = spectrum[0].length;
        double[][] data = new double[2][size];
        for (int bin = 0; bin < size; bin++) {
            double hertz = spectra.hertz(Math.min(bin, size - bin));
            double notches = Math.abs(Math.log(hertz / notchHz)) / Math.log(NOTCH_RATIO);
            double gain = Math.max(0, Math.min(1, notches - 1)) / (1 + Math.pow(hertz / noiseFromHz, 8));
            data[0][bin] = gain * spectrum[0][bin];
            data[1][bin] = gain * spectrum[1][bin];
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.INVERSE);
        return Arrays.stream(data[0]).map(Math::abs).max().orElseThrow();
    }
}
