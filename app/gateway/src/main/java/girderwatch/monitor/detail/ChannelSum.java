package girderwatch.monitor.detail;

import girderwatch.monitor.derived.CriticalPlanes;
import girderwatch.signal.output.StressBlock;
import java.util.List;

/**
 * A detail's channel stress: the weighted sum of some of a source's channels. One that is rejected makes the sum NaN. A
 * rosette has the weights of its critical plane. A detail without a gauge gets each train only once it has left, so here its
 * stress is zero, or NaN while all of its gauges are rejected.
 */
public final class ChannelSum {
    private final DetailTracker detail;
    private final boolean ungauged;
    private final int[] channels;
    private final double[] fixed;
    private double[] sums = new double[0];

    public ChannelSum(DetailTracker detail, List<String> channelIds) {
        this.detail = detail;
        ungauged = detail.spec().places() != null;
        channels = detail.spec().channels().keySet().stream()
                .mapToInt(channelIds::indexOf)
                .toArray();
        fixed = detail.spec().channels().values().stream()
                .mapToDouble(weight -> ungauged ? 0 : weight)
                .toArray();
    }

    /** Where the source's channel with this index stands among the detail's; negative if the detail does not use it. */
    public int indexOf(int channel) {
        for (int k = 0; k < channels.length; k++) {
            if (channels[k] == channel) {
                return k;
            }
        }
        return -1;
    }

    /** The weight of the source's channel with this index; 0 if the sum does not have it. */
    public double weight(int channel) {
        int index = indexOf(channel);
        return index < 0 ? 0 : weights()[index];
    }

    /** Whether the detail's figures rest on the source's channel with this index. */
    public boolean uses(int channel) {
        return detail.spec().derived() ? indexOf(channel) >= 0 : weight(channel) != 0;
    }

    /** The stress of one of the detail's own channels. */
    public double[] channel(StressBlock block, int index) {
        return block.stress(channels[index]);
    }

    /** An array that holds the sums from {@code from} up to {@code to}, until the next call. It must not be changed. */
    public double[] of(StressBlock block, int from, int to) {
        double[] weights = weights();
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
            if (ungauged) {
                for (int i = from; i < to; i++) {
                    sums[i] = Double.isNaN(sums[i]) ? 0 * stress[i] : 0;
                }
            } else {
                for (int i = from; i < to; i++) {
                    sums[i] += weights[k] * stress[i];
                }
            }
        }
        return sums;
    }

    /** The sum at one sample. */
    public double at(double[][] stress, int sample) {
        double[] weights = weights();
        double sum = 0;
        for (int k = 0; k < channels.length; k++) {
            sum += weights[k] * stress[channels[k]][sample];
        }
        return sum;
    }

    private double[] weights() {
        CriticalPlanes planes = detail.derived().planes();
        return planes == null ? fixed : planes.weights();
    }
}
