package girderwatch.monitor.passage;

import girderwatch.common.SortableDouble;
import girderwatch.monitor.status.Waveform;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The least and greatest stress of each channel in equal stretches of a passage. When the buffer is full, neighbouring
 * stretches are merged, so memory is bounded however long a train stands. Only the monitor's thread may call it.
 */
final class PassageEnvelope {
    private static final int STRETCHES = 1024;
    /** The points of a waveform, over all its channels: 16 kB. Up to 32 channels share them. */
    private static final int WAVEFORM_POINTS = 4096;

    private static final int MIN_POINTS = 128;
    private static final int MAX_POINTS = 1024;

    private final List<String> channelIds;
    private final double rateHz;
    private final float[][] least;
    private final float[][] greatest;
    /** A power of two. */
    private long samplesPerStretch;

    private long samples;
    /** The index of the first sample. */
    private long first;

    PassageEnvelope(List<String> channelIds, double rateHz) {
        this.channelIds = channelIds;
        this.rateHz = rateHz;
        least = new float[channelIds.size()][STRETCHES];
        greatest = new float[channelIds.size()][STRETCHES];
        begin(0);
    }

    void begin(long index) {
        first = index;
        samples = 0;
        samplesPerStretch = 2;
    }

    void add(double[][] stress, int from, int to) {
        for (int at = from; at < to; ) {
            int stretch = prepare();
            int end = (int) Math.min(to, at + samplesPerStretch - filled());
            for (int channel = 0; channel < least.length; channel++) {
                long low = SortableDouble.toLong(least[channel][stretch]);
                long high = SortableDouble.toLong(greatest[channel][stretch]);
                for (int i = at; i < end; i++) {
                    double value = stress[channel][i];
                    if (!Double.isNaN(value)) {
                        low = Math.min(low, SortableDouble.toLong(value));
                        high = Math.max(high, SortableDouble.toLong(value));
                    }
                }
                least[channel][stretch] = (float) SortableDouble.fromLong(low);
                greatest[channel][stretch] = (float) SortableDouble.fromLong(high);
            }
            samples += end - at;
            at = end;
        }
    }

    void skip(long intervals) {
        for (long left = intervals; left > 0; ) {
            prepare();
            long step = Math.min(left, samplesPerStretch - filled());
            samples += step;
            left -= step;
        }
    }

    /** How many samples the present stretch has. */
    private long filled() {
        return samples & (samplesPerStretch - 1);
    }

    /** The stretch of the next sample, made ready. */
    private int prepare() {
        if (samples == STRETCHES * samplesPerStretch) {
            for (int channel = 0; channel < least.length; channel++) {
                for (int i = 0; i < STRETCHES / 2; i++) {
                    least[channel][i] = Math.min(least[channel][2 * i], least[channel][2 * i + 1]);
                    greatest[channel][i] = Math.max(greatest[channel][2 * i], greatest[channel][2 * i + 1]);
                }
            }
            samplesPerStretch *= 2;
        }
        int stretch = (int) (samples >> Long.numberOfTrailingZeros(samplesPerStretch));
        for (int channel = 0; channel < least.length && filled() == 0; channel++) {
            least[channel][stretch] = Float.POSITIVE_INFINITY;
            greatest[channel][stretch] = Float.NEGATIVE_INFINITY;
        }
        return stretch;
    }

    /** The waveform from the passage's start to a second after its end, which are sample indices. */
    Waveform waveform(long start, long end) {
        int from = (int) (Math.max(0, Math.min(samples, start - first)) / samplesPerStretch);
        long last = Math.min(samples, end - first + Math.round(rateHz));
        int to = (int) Math.max(from, (last + samplesPerStretch - 1) / samplesPerStretch);
        int pairs = Math.max(MIN_POINTS, Math.min(MAX_POINTS, WAVEFORM_POINTS / Math.max(1, least.length))) / 2;
        int merged = Math.max(1, (to - from + pairs - 1) / pairs);
        Map<String, float[]> channels = new LinkedHashMap<>();
        for (int channel = 0; channel < least.length; channel++) {
            channels.put(channelIds.get(channel), points(channel, from, to, merged));
        }
        return new Waveform(merged * samplesPerStretch / rateHz / 2, channels);
    }

    private float[] points(int channel, int from, int to, int merged) {
        float[] low = least[channel];
        float[] high = greatest[channel];
        float[] points = new float[2 * ((to - from + merged - 1) / merged)];
        for (int point = 0, stretch = from; stretch < to; point += 2, stretch += merged) {
            int lowest = stretch;
            int highest = stretch;
            for (int i = stretch; i < Math.min(to, stretch + merged); i++) {
                lowest = low[i] < low[lowest] ? i : lowest;
                highest = high[i] > high[highest] ? i : highest;
            }
            boolean empty = low[lowest] > high[highest];
            boolean falling = highest != lowest
                    ? highest < lowest
                    : point > 0 && points[point - 1] > (low[lowest] + high[highest]) / 2;
            points[point] = empty ? Float.NaN : hundredths(falling ? high[highest] : low[lowest]);
            points[point + 1] = empty ? Float.NaN : hundredths(falling ? low[lowest] : high[highest]);
        }
        return points;
    }

    private static float hundredths(float stress) {
        return (float) (Math.rint(stress * 100.0) / 100);
    }
}
