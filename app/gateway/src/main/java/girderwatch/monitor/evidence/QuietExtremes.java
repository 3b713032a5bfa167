package girderwatch.monitor.evidence;

import girderwatch.common.Stamp;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;

/**
 * Keeps, of the samples between two recordings, those at which a channel was least or greatest. A train's largest cycle
 * runs down to one of them, so with these a recount gives that cycle exactly.
 */
final class QuietExtremes {
    private final int channels;

    /** For each channel its least and then its greatest: the index, and the stress of all channels there. */
    private final long[] indices;

    private final double[][] stresses;

    QuietExtremes(int channels) {
        this.channels = channels;
        indices = new long[2 * channels];
        stresses = new double[2 * channels][channels];
        Arrays.fill(indices, -1);
    }

    /** Takes {@code length} samples of each channel from {@code offset} on, of which the first has this index. */
    void add(double[][] stress, int offset, int length, long index) {
        for (int channel = 0; channel < channels; channel++) {
            double[] values = stress[channel];
            double least = indices[2 * channel] < 0 ? Double.POSITIVE_INFINITY : stresses[2 * channel][channel];
            double greatest = indices[2 * channel] < 0 ? Double.NEGATIVE_INFINITY : stresses[2 * channel + 1][channel];
            int leastAt = -1;
            int greatestAt = -1;
            for (int i = offset; i < offset + length; i++) {
                if (values[i] < least) {
                    least = values[i];
                    leastAt = i;
                }
                if (values[i] > greatest) {
                    greatest = values[i];
                    greatestAt = i;
                }
            }
            keep(2 * channel, stress, leastAt, index - offset);
            keep(2 * channel + 1, stress, greatestAt, index - offset);
        }
    }

    /** Gives them in order of time, and starts again. */
    List<RecordingLabel.Extreme> take(LongFunction<Stamp> stamps) {
        Map<Long, RecordingLabel.Extreme> inOrder = new TreeMap<>();
        for (int i = 0; i < indices.length; i++) {
            if (indices[i] >= 0) {
                inOrder.put(
                        indices[i],
                        new RecordingLabel.Extreme(
                                indices[i], stamps.apply(indices[i]).time(), stresses[i].clone()));
            }
        }
        Arrays.fill(indices, -1);
        return List.copyOf(inOrder.values());
    }

    private void keep(int place, double[][] stress, int at, long indexOfZero) {
        if (at >= 0) {
            indices[place] = indexOfZero + at;
            for (int channel = 0; channel < channels; channel++) {
                stresses[place][channel] = stress[channel][at];
            }
        }
    }
}
