package girderwatch.traffic.weighing;

import java.util.Arrays;
import java.util.List;

/**
 * Keeps the weighing gauges' stress during a passage, and for a few seconds before it. Memory is bounded: when the
 * buffer is full, neighbouring points are averaged and the rate halves. One thread may call it.
 */
public final class WeighingRecorder {
    private static final int MAX_POINTS_EACH = 1 << 16;
    /** Over all gauges, so that weighing fits in about 20 MB. */
    private static final int MAX_POINTS = 6 << 16;

    private static final double LEAD_SECONDS = 5;

    private final List<String> gaugeIds;
    private final int[] channels;
    private final double rateHz;
    private final int capacity;
    private final int leadPoints;
    /** Samples per point at the finest: weighing gains nothing from more than about 1 kHz. */
    private final int finest;
    /** A ring of the latest points between passages; from the start of the passage during one. */
    private final float[][] points;

    private final double[] sums;
    private final double[] shifts;
    private boolean keeping;
    private long step;
    private long summed;
    private long count;
    /** The index of the next sample. */
    private long now;

    /** Records the layout's gauges from blocks of these channels. */
    public WeighingRecorder(WeighingLayout layout, List<String> channelIds, double rateHz) {
        gaugeIds = layout.channels();
        channels = gaugeIds.stream().mapToInt(channelIds::indexOf).toArray();
        this.rateHz = rateHz;
        capacity = Math.min(MAX_POINTS_EACH, Integer.highestOneBit(MAX_POINTS / channels.length));
        finest = (int) Math.max(1, rateHz / 1000);
        step = finest;
        leadPoints = (int) Math.ceil(LEAD_SECONDS * rateHz / finest);
        points = new float[channels.length][capacity];
        sums = new double[channels.length];
        shifts = new double[channels.length];
    }

    /** Takes samples, of which the one at {@code from} has this index. */
    public void add(double[][] stress, int from, int to, long index) {
        for (int i = from; i < to; i++) {
            for (int gauge = 0; gauge < channels.length; gauge++) {
                sums[gauge] += stress[channels[gauge]][i] - shifts[gauge];
            }
            if (++summed >= step) {
                addPoint();
            }
        }
        now = index + to - from;
    }

    /** Samples were missed. They are kept as unknown points, or between passages end what is kept. */
    public void skip(long intervals) {
        now += intervals;
        if (!keeping && intervals > leadPoints) {
            restart();
            return;
        }
        for (long left = intervals; left > 0; ) {
            long taken = Math.min(left, step - summed);
            Arrays.fill(sums, Double.NaN);
            summed += taken;
            left -= taken;
            if (summed == step) {
                addPoint();
            }
        }
    }

    private void addPoint() {
        int at = (int) (count++ & (capacity - 1));
        for (int gauge = 0; gauge < channels.length; gauge++) {
            points[gauge][at] = (float) (sums[gauge] / step);
            sums[gauge] = 0;
        }
        summed = 0;
        if (keeping && count == capacity) {
            for (float[] gauge : points) {
                for (int i = 0; i < capacity / 2; i++) {
                    gauge[i] = (gauge[2 * i] + gauge[2 * i + 1]) / 2;
                }
            }
            count /= 2;
            step *= 2;
        }
    }

    /** A passage opens: keep everything from a few seconds ago onwards. */
    public void keep() {
        int lead = (int) Math.min(count, leadPoints);
        float[] latest = new float[lead];
        for (float[] gauge : points) {
            for (int i = 0; i < lead; i++) {
                latest[i] = gauge[(int) ((count - lead + i) & (capacity - 1))];
            }
            System.arraycopy(latest, 0, gauge, 0, lead);
        }
        count = lead;
        keeping = true;
    }

    /** A copy of what was kept, for a train that loaded the span between these sample indices. */
    public TrainRecording recording(long start, long end) {
        long first = now - summed - count * step;
        float[][] copy = new float[points.length][];
        Arrays.setAll(copy, gauge -> Arrays.copyOf(points[gauge], (int) count));
        return new TrainRecording(gaugeIds, copy, step / rateHz, point(start - first), point(end - first + step - 1));
    }

    private int point(long samples) {
        return (int) Math.max(0, Math.min(count, samples / step));
    }

    /** The passage is over. */
    public void release() {
        keeping = false;
        if (step != finest) {
            restart();
        }
    }

    private void restart() {
        step = finest;
        summed = 0;
        count = 0;
        Arrays.fill(sums, 0);
    }

    /** A channel's zero has moved, so that earlier stresses now read this much more. */
    public void shift(int channel, double delta) {
        for (int gauge = 0; gauge < channels.length; gauge++) {
            shifts[gauge] += channels[gauge] == channel ? delta : 0;
        }
    }
}
