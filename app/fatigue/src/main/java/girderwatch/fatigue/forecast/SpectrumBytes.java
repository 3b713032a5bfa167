package girderwatch.fatigue.forecast;

import static girderwatch.fatigue.forecast.Histogram.MEAN_STEPS;
import static girderwatch.fatigue.forecast.Spectrum.COLUMNS;
import static girderwatch.fatigue.forecast.Spectrum.COUNT;
import static girderwatch.fatigue.forecast.Spectrum.GREATEST;
import static girderwatch.fatigue.forecast.Spectrum.GREATEST_MEAN;
import static girderwatch.fatigue.forecast.Spectrum.LEAST;
import static girderwatch.fatigue.forecast.Spectrum.LEAST_MEAN;
import static girderwatch.fatigue.forecast.Spectrum.MEAN;
import static girderwatch.fatigue.forecast.Spectrum.RANGE;

import girderwatch.fatigue.internal.Require;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The stored form of a spectrum: a format byte, the level, and the rows.
 *
 * <p>Format 1 has seven doubles to a row. Format 2, for counted cycles, has seven zigzag varints. First, with stresses in
 * 2⁻¹⁷ MPa: the half cycles; the least range less that of the row before; the greatest less the least; the sum of the
 * ranges above the least; and the sum of the means. Then, in 1/16 MPa, how far the least mean lies below the average and
 * the greatest above it.
 */
final class SpectrumBytes {
    private static final byte PLAIN = 1;
    private static final byte PACKED = 2;
    private static final double UNIT = 0x1p17;
    private static final String FOREIGN = "not a stored spectrum";

    private SpectrumBytes() {}

    static byte[] write(double[] rows, int level) {
        byte[] packed = pack(rows, level);
        if (Arrays.equals(unpack(ByteBuffer.wrap(packed).position(2)), rows)) {
            return packed;
        }
        ByteBuffer plain = ByteBuffer.allocate(2 + rows.length * Double.BYTES);
        plain.put(PLAIN).put((byte) level).asDoubleBuffer().put(rows);
        return plain.array();
    }

    static Spectrum read(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            byte format = in.get();
            int level = in.get();
            if (format == PACKED) {
                return checked(unpack(in), level);
            }
            Require.that(format == PLAIN && in.remaining() % (COLUMNS * Double.BYTES) == 0, FOREIGN);
            double[] rows = new double[in.remaining() / Double.BYTES];
            in.asDoubleBuffer().get(rows);
            return checked(rows, level);
        } catch (BufferUnderflowException e) {
            throw new IllegalArgumentException("a stored spectrum is cut short", e);
        }
    }

    private static Spectrum checked(double[] rows, int level) {
        Require.that(level >= 0, FOREIGN);
        for (int i = 0; i < rows.length; i += COLUMNS) {
            Require.that(rows[i + COUNT] > 0 && rows[i + LEAST] >= 0 && rows[i + GREATEST] >= rows[i + LEAST], FOREIGN);
        }
        return new Spectrum(rows, level);
    }

    private static byte[] pack(double[] rows, int level) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(PACKED);
        out.write(level);
        double before = 0;
        for (int i = 0; i < rows.length; i += COLUMNS) {
            double count = rows[i + COUNT];
            double least = rows[i + LEAST];
            put(out, 2 * count);
            put(out, (least - before) * UNIT);
            put(out, (rows[i + GREATEST] - least) * UNIT);
            put(out, (rows[i + RANGE] - least) * count * UNIT);
            put(out, rows[i + MEAN] * count * UNIT);
            double middle = Math.floor(rows[i + MEAN] * MEAN_STEPS);
            put(out, middle - rows[i + LEAST_MEAN] * MEAN_STEPS);
            put(out, rows[i + GREATEST_MEAN] * MEAN_STEPS - middle);
            before = least;
        }
        return out.toByteArray();
    }

    private static double[] unpack(ByteBuffer in) {
        double[] rows = new double[in.remaining() + COLUMNS];
        double least = 0;
        int end = 0;
        for (; in.hasRemaining(); end += COLUMNS) {
            double count = take(in) / 2;
            least += take(in) / UNIT;
            rows[end + COUNT] = count;
            rows[end + LEAST] = least;
            rows[end + GREATEST] = least + take(in) / UNIT;
            rows[end + RANGE] = (least * count + take(in) / UNIT) / count;
            rows[end + MEAN] = take(in) / UNIT / count;
            double middle = Math.floor(rows[end + MEAN] * MEAN_STEPS);
            rows[end + LEAST_MEAN] = (middle - take(in)) / MEAN_STEPS;
            rows[end + GREATEST_MEAN] = (middle + take(in)) / MEAN_STEPS;
        }
        return Arrays.copyOf(rows, end);
    }

    private static void put(ByteArrayOutputStream out, double value) {
        long whole = Math.round(value);
        long bits = (whole << 1) ^ (whole >> 63);
        for (; (bits & ~0x7FL) != 0; bits >>>= 7) {
            out.write((int) (bits & 0x7F) | 0x80);
        }
        out.write((int) bits);
    }

    private static double take(ByteBuffer in) {
        long bits = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = in.get();
            bits |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return (double) ((bits >>> 1) ^ -(bits & 1));
            }
        }
    }
}
