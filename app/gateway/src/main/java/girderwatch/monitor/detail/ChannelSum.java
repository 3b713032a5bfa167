package girderwatch.monitor.detail;

import girderwatch.monitor.spec.DetailSpec;
import girderwatch.signal.output.StressBlock;
import java.util.List;

/** A detail's channel stress: the weighted sum of some of a source's channels. One that is rejected makes the sum NaN. */
public final class ChannelSum {
    private final int[] channels;
    private final double[] weights;
    private double[] sums = new double[0];

    public ChannelSum(DetailSpec detail, List<String> channelIds) {
        channels = detail.channels().keySet().stream()
                .mapToInt(channelIds::indexOf)
                .toArray();
        weights = detail.channels().values().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    /** The weight of the source's channel with this index; 0 if the detail does not use it. */
    public double weight(int channel) {
        for (int k = 0; k < channels.length; k++) {
            if (channels[k] == channel) {
                return weights[k];
            }
        }
        return 0;
    }

    /** An array that holds the sums from {@code from} up to {@code to}, until the next call. It must not be changed. */
    public double[] of(StressBlock block, int from, int to) {
        double[] first = block.stress(channels[0]);
        if (channels.length == 1 && weights[0] == 1) {
            return first;
        }
        sums = sums.length < to ? new double[first.length] : sums;
        for (int i = from; i < to; i++) {
            sums[i] = weights[0] * first[i];
        }
        for (int k = 1; k < channels.length; k++) {
            double[] stress = block.stress(channels[k]);
            for (int i = from; i < to; i++) {
                sums[i] += weights[k] * stress[i];
            }
        }
        return sums;
    }

    /** The sum at one sample. */
    public double at(double[][] stress, int sample) {
        double sum = 0;
        for (int k = 0; k < channels.length; k++) {
            sum += weights[k] * stress[channels[k]][sample];
        }
        return sum;
    }
}
