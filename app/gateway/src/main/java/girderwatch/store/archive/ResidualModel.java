package girderwatch.store.archive;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Codes prediction errors as noise whose size follows that of the latest errors. The noise has Student's t distribution,
 * which costs almost nothing on Gaussian noise and forgives a spike. Writer and reader each keep one in step.
 */
final class ResidualModel {
    private static final int DEGREES_OF_FREEDOM = 14;

    /** The scale of that distribution over its mean absolute value, fitted to Gaussian noise. */
    private static final double SCALE_PER_MEAN = 1.19;

    /** The tables cover errors from minus to plus this, and one more symbol announces any other. */
    private static final int REACH = 63;

    private static final int ESCAPE = 2 * REACH + 1;
    private static final int LENGTH_BITS = 7;

    /** There are four tables an octave, for mean errors from 2⁻⁴ to 2³. Larger errors send their low bits uncoded. */
    private static final int STEPS_PER_OCTAVE = 4;

    private static final int MIN_EXPONENT = -4;
    private static final int MAX_EXPONENT = 2;
    private static final int[][] FIRST_SLOTS = IntStream.range(0, (MAX_EXPONENT - MIN_EXPONENT + 1) * STEPS_PER_OCTAVE)
            .mapToObj(ResidualModel::firstSlots)
            .toArray(int[][]::new);

    /** How many errors the mean remembers. */
    private static final int MEMORY = 32;

    private double mean;
    private int seen;
    private int shift;
    private int[] slots = FIRST_SLOTS[0];

    void write(RangeCoder.Encoder out, long error) {
        long high = (error + half()) >> shift;
        int symbol = high >= -REACH && high <= REACH ? (int) high + REACH : ESCAPE;
        out.write(slots[symbol], slots[symbol + 1] - slots[symbol], RangeCoder.MAX_BITS);
        if (symbol == ESCAPE) {
            long folded = (error << 1) ^ (error >> 63);
            int length = Long.SIZE - Long.numberOfLeadingZeros(folded);
            out.writeBits(length, LENGTH_BITS);
            out.writeBits(folded, length);
        } else {
            out.writeBits(error + half(), shift);
        }
        learn(error);
    }

    long read(RangeCoder.Decoder in) {
        int found = Arrays.binarySearch(slots, in.slot(RangeCoder.MAX_BITS));
        int symbol = found >= 0 ? found : -found - 2;
        in.consume(slots[symbol], slots[symbol + 1] - slots[symbol]);
        long error;
        if (symbol == ESCAPE) {
            long folded = in.readBits((int) in.readBits(LENGTH_BITS));
            error = (folded >>> 1) ^ -(folded & 1);
        } else {
            error = ((long) (symbol - REACH) << shift | in.readBits(shift)) - half();
        }
        learn(error);
        return error;
    }

    private long half() {
        return (1L << shift) >> 1;
    }

    private void learn(long error) {
        double size = Math.abs((double) error);
        // One spike may no more than double the mean.
        size = seen == 0 ? size : Math.min(size, MEMORY * (mean + 1));
        seen = Math.min(MEMORY, seen + 1);
        mean += (size - mean) / seen;
        // The floor also keeps the mean from the slow subnormal numbers.
        mean = Math.max(mean, 1.0 / (1 << -MIN_EXPONENT));
        int exponent = Math.getExponent(mean);
        int step = (int) (Double.doubleToRawLongBits(mean) >>> 50) & (STEPS_PER_OCTAVE - 1);
        shift = Math.max(0, exponent - MAX_EXPONENT);
        slots = FIRST_SLOTS[(exponent - shift - MIN_EXPONENT) * STEPS_PER_OCTAVE + step];
    }

    /** The tables are part of the file format, so they are made with arithmetic that is the same on every machine. */
    private static int[] firstSlots(int table) {
        double mean = Math.scalb(
                1 + (table % STEPS_PER_OCTAVE + 0.5) / STEPS_PER_OCTAVE, table / STEPS_PER_OCTAVE + MIN_EXPONENT);
        double scale = SCALE_PER_MEAN * mean;
        double[] density = new double[ESCAPE];
        double total = 0;
        for (int symbol = 0; symbol < ESCAPE; symbol++) {
            double t = (symbol - REACH) / scale;
            density[symbol] = StrictMath.pow(1 + t * t / DEGREES_OF_FREEDOM, -(DEGREES_OF_FREEDOM + 1) / 2.0);
            total += density[symbol];
        }
        int all = 1 << RangeCoder.MAX_BITS;
        int[] first = new int[ESCAPE + 2];
        for (int symbol = 0; symbol < ESCAPE; symbol++) {
            first[symbol + 1] = first[symbol] + 1 + (int) (density[symbol] / total * (all - ESCAPE - 1));
        }
        first[ESCAPE + 1] = all;
        return first;
    }
}
