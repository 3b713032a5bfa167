package girderwatch.monitor.evidence;

import girderwatch.bridge.SampleBlock;
import girderwatch.signal.output.StressBlock;
import java.util.Arrays;

/** The latest readings and stresses of a source's channels, by sample index. Readings arrive a little before their stress. */
final class SampleRing {
    private final int capacity;
    private final double[][] readings;
    private final double[][] stress;

    SampleRing(int channels, int capacity) {
        this.capacity = capacity;
        readings = new double[channels][capacity];
        stress = new double[channels][capacity];
        // The readings of samples that were held back over a restart are not known.
        Arrays.stream(readings).forEach(values -> Arrays.fill(values, Double.NaN));
    }

    void putReadings(SampleBlock block, long index) {
        for (int channel = 0; channel < readings.length; channel++) {
            put(block.values(channel), 0, block.length(), readings[channel], index);
        }
    }

    void putStress(StressBlock block, int from, int to) {
        for (int channel = 0; channel < stress.length; channel++) {
            put(block.stress(channel), from, to - from, stress[channel], block.firstIndex() + from);
        }
    }

    double[] readings(int channel, long index, int length) {
        return copy(readings[channel], index, length);
    }

    double[] stress(int channel, long index, int length) {
        return copy(stress[channel], index, length);
    }

    void giveTo(QuietExtremes extremes, long index, int length) {
        int first = untilEnd(index, length);
        extremes.add(stress, offset(index), first, index);
        extremes.add(stress, 0, length - first, index + first);
    }

    private void put(double[] values, int from, int length, double[] ring, long index) {
        int first = untilEnd(index, length);
        System.arraycopy(values, from, ring, offset(index), first);
        System.arraycopy(values, from + first, ring, 0, length - first);
    }

    private double[] copy(double[] ring, long index, int length) {
        int first = untilEnd(index, length);
        double[] values = new double[length];
        System.arraycopy(ring, offset(index), values, 0, first);
        System.arraycopy(ring, 0, values, first, length - first);
        return values;
    }

    private int offset(long index) {
        return (int) (index % capacity);
    }

    private int untilEnd(long index, int length) {
        return Math.min(length, capacity - offset(index));
    }
}
