package girderwatch.traffic.weighing;

import girderwatch.traffic.InfluenceTransform;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The gauges' spectra, and how well one train at a given speed explains them all.
 *
 * <p>Whatever its axles, a train at speed v gives gauge i the spectrum P(ω)·Îᵢ(ω/v), where P belongs to the train and Îᵢ
 * to the gauge's influence line. So at each frequency the gauges' values must be proportional to the Îᵢ. What is left
 * after the best P is the misfit: blind identification by subspace, as in Xu, Liu, Tong and Kailath (1995).
 */
final class GaugeSpectra {
    private final List<InfluenceTransform> transfers;
    private final double[][] real;
    private final double[][] imaginary;
    private final double[] energy;
    private final double binHz;
    private double trainReal;
    private double trainImaginary;

    /** Each response is divided by its scale, so that an error in one gauge's gain does not count as misfit. */
    GaugeSpectra(List<GaugeResponse> responses, double[] scales, List<InfluenceTransform> transfers) {
        this.transfers = transfers;
        int size = sizeFor(responses.get(0));
        binHz = 1 / (size * responses.get(0).secondsPerPoint());
        real = new double[responses.size()][];
        imaginary = new double[responses.size()][];
        energy = new double[size / 2];
        for (int gauge = 0; gauge < real.length; gauge++) {
            double[][] spectrum = transform(responses.get(gauge), 1 / scales[gauge]);
            real[gauge] = spectrum[0];
            imaginary[gauge] = spectrum[1];
            for (int bin = 0; bin < energy.length; bin++) {
                energy[bin] += real[gauge][bin] * real[gauge][bin] + imaginary[gauge][bin] * imaginary[gauge][bin];
            }
        }
    }

    /** The real and the imaginary parts of a response's spectrum, times a factor. */
    static double[][] transform(GaugeResponse response, double factor) {
        double[][] data = new double[2][sizeFor(response)];
        for (int i = 0; i < response.length(); i++) {
            data[0][i] = response.at(i) * factor;
        }
        FastFourierTransformer.transformInPlace(data, DftNormalization.STANDARD, TransformType.FORWARD);
        return data;
    }

    private static int sizeFor(GaugeResponse response) {
        return Integer.highestOneBit(Math.max(16, response.length()) * 2 - 1);
    }

    double hertz(int bin) {
        return bin * binHz;
    }

    /** How many bins lie below a frequency. */
    int binsBelow(double hertz) {
        return (int) Math.min(energy.length, Math.ceil(hertz / binHz));
    }

    double energy(int bin) {
        return energy[bin];
    }

    /** The energy at one frequency that no train of this velocity, in mm/s and with its sign, can explain. */
    double misfit(int bin, double velocity) {
        double norm = fitTrain(bin, 2 * Math.PI * hertz(bin) / velocity);
        return Math.max(0, energy[bin] - (trainReal * trainReal + trainImaginary * trainImaginary) * norm);
    }

    /** The energy of the misfit below a bin, weighted by frequency, in each window of so many seconds. */
    double[] misfitOverTime(double velocity, int bins, DoubleUnaryOperator weight, double windowSeconds) {
        int size = 2 * energy.length;
        int window = (int) Math.max(1, Math.round(windowSeconds * binHz * size));
        double[] sums = new double[(size + window - 1) / window];
        for (int gauge = 0; gauge < real.length; gauge++) {
            double[][] left = new double[2][size];
            for (int bin = 1; bin < bins; bin++) {
                double wavenumber = 2 * Math.PI * hertz(bin) / velocity;
                fitTrain(bin, wavenumber);
                double re = transfers.get(gauge).real(wavenumber);
                double im = transfers.get(gauge).imaginary(wavenumber);
                double gain = Math.sqrt(weight.applyAsDouble(hertz(bin)));
                left[0][bin] = gain * (real[gauge][bin] - trainReal * re + trainImaginary * im);
                left[1][bin] = gain * (imaginary[gauge][bin] - trainReal * im - trainImaginary * re);
            }
            FastFourierTransformer.transformInPlace(left, DftNormalization.STANDARD, TransformType.INVERSE);
            for (int i = 0; i < size; i++) {
                sums[i / window] += left[0][i] * left[0][i];
            }
        }
        return sums;
    }

    /** Finds the least-squares P of one bin, and gives Σ |Îᵢ|². */
    private double fitTrain(int bin, double wavenumber) {
        double alongReal = 0;
        double alongImaginary = 0;
        double norm = Double.MIN_NORMAL;
        for (int gauge = 0; gauge < real.length; gauge++) {
            double re = transfers.get(gauge).real(wavenumber);
            double im = transfers.get(gauge).imaginary(wavenumber);
            alongReal += re * real[gauge][bin] + im * imaginary[gauge][bin];
            alongImaginary += re * imaginary[gauge][bin] - im * real[gauge][bin];
            norm += re * re + im * im;
        }
        trainReal = alongReal / norm;
        trainImaginary = alongImaginary / norm;
        return norm;
    }
}
