package girderwatch.store.archive;

import girderwatch.monitor.evidence.SignalChunk;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Packs the stress that was counted, given the readings that it was made from. Between two changes of its zero it follows
 * from them, and costs nothing. Behind a filter it does not, and is packed by itself.
 */
final class StressCodec {
    /** A zero is kept to this many MPa, which bounds the error of the stress. */
    private static final double ZERO_STEP = 0x1p-24;

    /** Filtered stress is kept to a ten-thousandth of 1 MPa. */
    private static final double STEPS_PER_MPA = 1e4;

    /** With fewer samples than this to each zero, it is cheaper to pack the stress. */
    private static final int MIN_MEAN_RUN = 4;

    private static final long REJECTED = Long.MIN_VALUE;

    private StressCodec() {}

    static void write(SignalChunk.Channel channel, RangeCoder.Encoder out) {
        long[] zeros = zeros(channel);
        long runs = IntStream.range(1, zeros.length)
                .filter(i -> zeros[i] != zeros[i - 1])
                .count();
        boolean follows = runs * MIN_MEAN_RUN < zeros.length && zeros[0] != Long.MAX_VALUE;
        out.writeBits(follows ? 1 : 0, 1);
        if (!follows) {
            SampleCodec.write(
                    Arrays.stream(channel.stress())
                            .map(stress -> Math.rint(stress * STEPS_PER_MPA) / STEPS_PER_MPA + 0.0)
                            .toArray(),
                    out);
            return;
        }
        DoubleStream.of(channel.scale(), channel.curvature(), channel.gain())
                .forEach(value -> SampleCodec.writeDouble(value, out));
        ResidualModel lengths = new ResidualModel();
        ResidualModel changes = new ResidualModel();
        long previous = 0;
        for (int from = 0, to = 0; from < zeros.length; from = to) {
            while (to < zeros.length && zeros[to] == zeros[from]) {
                to++;
            }
            lengths.write(out, to - from - 1);
            out.writeBits(zeros[from] == REJECTED ? 1 : 0, 1);
            if (zeros[from] != REJECTED) {
                changes.write(out, zeros[from] - previous);
                previous = zeros[from];
            }
        }
    }

    static double[] read(RangeCoder.Decoder in, double[] readings) {
        if (in.readBits(1) == 0) {
            return SampleCodec.read(in, readings.length);
        }
        double scale = SampleCodec.readDouble(in);
        double curvature = SampleCodec.readDouble(in);
        double gain = SampleCodec.readDouble(in);
        ResidualModel lengths = new ResidualModel();
        ResidualModel changes = new ResidualModel();
        double[] stress = new double[readings.length];
        long zero = 0;
        for (int i = 0; i < stress.length; ) {
            int to = i + (int) lengths.read(in) + 1;
            boolean rejected = in.readBits(1) == 1;
            zero += rejected ? 0 : changes.read(in);
            for (; i < to; i++) {
                double change = level(readings[i], scale) - (double) zero * ZERO_STEP;
                stress[i] = rejected ? Double.NaN : change / (1 + curvature * change) * gain;
            }
        }
        return stress;
    }

    /** The zero that turns each reading into its stress. The first is {@link Long#MAX_VALUE} if one has none. */
    private static long[] zeros(SignalChunk.Channel channel) {
        long[] zeros = new long[channel.stress().length];
        long zero = 0;
        for (int i = 0; i < zeros.length; i++) {
            double linear = channel.stress()[i] / channel.gain();
            double steps = (level(channel.readings()[i], channel.scale()) - linear / (1 - channel.curvature() * linear))
                    / ZERO_STEP;
            if (Double.isNaN(channel.stress()[i])) {
                zeros[i] = REJECTED;
            } else if (Math.abs(steps) < 0x1p50) {
                // Rounding must not make a steady zero flicker between two steps.
                zero = Math.abs(steps - (double) zero) < 0.75 ? zero : Math.round(steps);
                zeros[i] = zero;
            } else {
                zeros[0] = Long.MAX_VALUE;
                break;
            }
        }
        return zeros;
    }

    /** A reading that clipped can still have a stress, which the zero then carries whole. */
    private static double level(double reading, double scale) {
        return Double.isFinite(reading) ? reading * scale : 0;
    }
}
