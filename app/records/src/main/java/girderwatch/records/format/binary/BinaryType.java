package girderwatch.records.format.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** The ways in which a binary file stores one number. */
public enum BinaryType {
    INT8(1),
    UINT8(1),
    INT16(2),
    UINT16(2),
    INT32(4),
    UINT32(4),
    INT64(8),
    UINT64(8),
    FLOAT16(2),
    FLOAT32(4),
    FLOAT64(8),
    /** Campbell Scientific's decimal: a sign, two bits for the decimal point, and 13 bits of digits up to 7999. */
    FP2(2),
    /** Campbell Scientific's older float: a sign, a 7-bit exponent of two biased by 64, and a 24-bit fraction. */
    FP4(4),
    /** Seconds since 1904 in 128-bit fixed point, given as seconds since 1970. */
    LABVIEW_TIME(16);

    private static final double SECONDS_1904_TO_1970 = 2_082_844_800;
    private static final double[] TENS = {1, 10, 100, 1000};

    public final int size;

    BinaryType(int size) {
        this.size = size;
    }

    /** The type of a float ({@code f}), or of a signed ({@code i}) or unsigned ({@code u}) integer, of so many bytes. */
    public static Optional<BinaryType> of(char kind, int size) {
        String name = (kind == 'f' ? "FLOAT" : kind == 'i' ? "INT" : kind == 'u' ? "UINT" : "") + 8L * size;
        return Arrays.stream(values()).filter(type -> type.name().equals(name)).findFirst();
    }

    /** Reads {@code count} numbers that start at {@code at} and lie {@code stride} bytes apart. */
    void read(ByteBuffer buffer, ByteOrder order, int at, int stride, double[] into, int from, int count) {
        ByteOrder before = buffer.order();
        if (this == FLOAT64 && stride == size) {
            buffer.slice(at, count * size).order(order).asDoubleBuffer().get(into, from, count);
        } else {
            buffer.order(order);
            for (int i = 0; i < count; i++) {
                into[from + i] = get(buffer, at + i * stride);
            }
            buffer.order(before);
        }
    }

    /** One number, in the buffer's byte order. */
    public double get(ByteBuffer b, int at) {
        return switch (this) {
            case INT8 -> b.get(at);
            case UINT8 -> b.get(at) & 0xFF;
            case INT16 -> b.getShort(at);
            case UINT16 -> b.getShort(at) & 0xFFFF;
            case INT32 -> b.getInt(at);
            case UINT32 -> (double) Integer.toUnsignedLong(b.getInt(at));
            case INT64 -> (double) b.getLong(at);
            case UINT64 -> (double) b.getLong(at) + (b.getLong(at) < 0 ? 0x1p64 : 0);
            case FLOAT16 -> half(b.getShort(at));
            case FLOAT32 -> b.getFloat(at);
            case FLOAT64 -> b.getDouble(at);
            case FP2 -> fp2(b.getShort(at));
            case FP4 -> fp4(b.getInt(at));
            case LABVIEW_TIME -> {
                int whole = b.order() == ByteOrder.BIG_ENDIAN ? 0 : 8;
                yield (double) b.getLong(at + whole) - SECONDS_1904_TO_1970 + UINT64.get(b, at + 8 - whole) * 0x1p-64;
            }
        };
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1F;
        int fraction = bits & 0x3FF;
        double size;
        if (exponent == 0x1F) {
            size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
        } else {
            size = Math.scalb((double) (exponent == 0 ? fraction : fraction + 0x400), Math.max(exponent, 1) - 25);
        }
        return bits < 0 ? -size : size;
    }

    /** A logger stores ±7999 for whatever is too large for the type. */
    private static double fp2(short bits) {
        int digits = bits & 0x1FFF;
        int point = bits >> 13 & 3;
        double size = digits / TENS[point];
        if (point == 0 && digits >= 7999) {
            size = digits == 7999 || digits == 0x1FFF ? Double.POSITIVE_INFINITY : Double.NaN;
        }
        return bits < 0 ? -size : size;
    }

    private static double fp4(int bits) {
        double size = Math.scalb((double) (bits & 0xFFFFFF), (bits >> 24 & 0x7F) - 64 - 24);
        return bits < 0 ? -size : size;
    }
}
