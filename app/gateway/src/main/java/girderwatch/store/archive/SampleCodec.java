package girderwatch.store.archive;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Packs one channel's readings without loss: every bit of every double comes back.
 *
 * <p>A reading is split into a code ({@link CodeScale}), which is predicted from the codes before it, and the distance
 * from what that code stands for, which is zero for a converter or a fixed number of decimals. What fits neither, such
 * as a NaN, is listed apart.
 */
public final class SampleCodec {
    private static final int TERMS_BITS = 3;
    private static final int DIGITS_BITS = 4;

    private SampleCodec() {}

    public static byte[] pack(double[] readings) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        RangeCoder.Encoder out = new RangeCoder.Encoder(bytes);
        write(readings, out);
        out.finish();
        return bytes.toByteArray();
    }

    public static double[] unpack(byte[] packed, int length) {
        return read(new RangeCoder.Decoder(ByteBuffer.wrap(packed)), length);
    }

    static void write(double[] readings, RangeCoder.Encoder out) {
        double[] finite = withoutHoles(readings);
        CodeScale.Fit fit = CodeScale.fit(finite);
        CodeScale scale = fit.scale();
        long[] codes = fit.codes();
        out.writeBits(scale.terms().length, TERMS_BITS);
        Arrays.stream(scale.terms()).forEach(term -> writeDouble(term, out));
        writeDouble(scale.divisor(), out);
        LinearPredictor.write(codes, out);

        double[] rebuilt = new double[readings.length];
        Arrays.setAll(rebuilt, i -> scale.reading(codes[i]));
        boolean exact = Arrays.equals(rebuilt, finite);
        out.writeBits(exact ? 1 : 0, 1);
        if (!exact) {
            Precision precision = Precision.of(finite);
            out.writeBits(precision.digits(), DIGITS_BITS);
            Distances distances = new Distances(scale, precision, readings.length);
            for (int i = 0; i < rebuilt.length; i++) {
                long distance = precision.distance(rebuilt[i], finite[i]);
                distances.write(out, codes[i], distance);
                rebuilt[i] = precision.reading(rebuilt[i], distance);
            }
        }
        writeExceptions(readings, rebuilt, out);
    }

    static double[] read(RangeCoder.Decoder in, int length) {
        double[] terms = new double[(int) in.readBits(TERMS_BITS)];
        Arrays.setAll(terms, i -> readDouble(in));
        CodeScale scale = new CodeScale(terms, readDouble(in));
        long[] codes = LinearPredictor.read(in, length);
        double[] readings = new double[length];
        Arrays.setAll(readings, i -> scale.reading(codes[i]));
        if (in.readBits(1) == 0) {
            Precision precision = new Precision((int) in.readBits(DIGITS_BITS));
            Distances distances = new Distances(scale, precision, length);
            Arrays.setAll(readings, i -> precision.reading(readings[i], distances.read(in, codes[i])));
        }
        readExceptions(readings, in);
        return readings;
    }

    /** Most constants are round, and cost two bytes instead of eight. */
    static void writeDouble(double value, RangeCoder.Encoder out) {
        long bits = Double.doubleToRawLongBits(value);
        int zeroBytes = Math.min(Long.BYTES - 1, Long.numberOfTrailingZeros(bits) / Byte.SIZE);
        out.writeBits(zeroBytes, 3);
        out.writeBits(bits >>> (zeroBytes * Byte.SIZE), Long.SIZE - zeroBytes * Byte.SIZE);
    }

    static double readDouble(RangeCoder.Decoder in) {
        int zeros = (int) in.readBits(3) * Byte.SIZE;
        return Double.longBitsToDouble(in.readBits(Long.SIZE - zeros) << zeros);
    }

    /** Each reading that is not finite takes the value before it, and so disturbs no prediction. Zero loses its sign. */
    private static double[] withoutHoles(double[] readings) {
        double last =
                Arrays.stream(readings).filter(Double::isFinite).findFirst().orElse(0);
        double[] finite = new double[readings.length];
        for (int i = 0; i < readings.length; i++) {
            last = Double.isFinite(readings[i]) ? readings[i] : last;
            finite[i] = last + 0.0;
        }
        return finite;
    }

    /** Lists each run of equal readings that were not rebuilt: the distance to it, its length and its value. */
    private static void writeExceptions(double[] readings, double[] rebuilt, RangeCoder.Encoder out) {
        ResidualModel distances = new ResidualModel();
        ResidualModel lengths = new ResidualModel();
        int done = 0;
        for (int from = 0; from < readings.length; from = Math.max(from + 1, done)) {
            if (!sameBits(readings[from], rebuilt[from])) {
                int to = from + 1;
                while (to < readings.length && sameBits(readings[to], readings[from])) {
                    to++;
                }
                distances.write(out, from - done);
                lengths.write(out, to - from - 1);
                writeDouble(readings[from], out);
                done = to;
            }
        }
        distances.write(out, -1);
    }

    private static void readExceptions(double[] readings, RangeCoder.Decoder in) {
        ResidualModel distances = new ResidualModel();
        ResidualModel lengths = new ResidualModel();
        int done = 0;
        for (long distance = distances.read(in); distance >= 0; distance = distances.read(in)) {
            int from = done + (int) distance;
            done = from + (int) lengths.read(in) + 1;
            Arrays.fill(readings, from, done, readDouble(in));
        }
    }

    private static boolean sameBits(double one, double other) {
        return Double.doubleToRawLongBits(one) == Double.doubleToRawLongBits(other);
    }

    /**
     * Codes distances. One that belongs to a level is coded against the distance that the level had before. Any other lies
     * somewhere within its code's step, and has a model for each power of two of the numbers that fit in there.
     */
    private static final class Distances {
        private final CodeScale scale;
        private final Precision precision;
        private final Map<Integer, ResidualModel> bySize = new HashMap<>();
        private final ResidualModel repeated = new ResidualModel();

        /** Each code's complement, so that an empty place does not pass for code 0. */
        private final int[] codes;

        private final long[] distances;

        Distances(CodeScale scale, Precision precision, int readings) {
            this.scale = scale;
            this.precision = precision;
            codes = new int[scale.isCurved() ? 2 * Integer.highestOneBit(readings) : 1];
            distances = new long[codes.length];
        }

        void write(RangeCoder.Encoder out, long code, long distance) {
            if (isKnown(code)) {
                repeated.write(out, distance - distances[place(code)]);
            } else {
                model(code).write(out, distance);
            }
            remember(code, distance);
        }

        long read(RangeCoder.Decoder in, long code) {
            return remember(
                    code,
                    isKnown(code)
                            ? repeated.read(in) + distances[place(code)]
                            : model(code).read(in));
        }

        private ResidualModel model(long code) {
            int size = scale.isCurved() ? 0 : Math.getExponent(scale.step() / precision.step(scale.reading(code)));
            return bySize.computeIfAbsent(size, unused -> new ResidualModel());
        }

        private boolean isKnown(long code) {
            return codes[place(code)] == ~(int) code;
        }

        private long remember(long code, long distance) {
            codes[place(code)] = ~(int) code;
            distances[place(code)] = distance;
            return distance;
        }

        private int place(long code) {
            return (int) code & (codes.length - 1);
        }
    }
}
