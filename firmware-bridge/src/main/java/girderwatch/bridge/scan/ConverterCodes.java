package girderwatch.bridge.scan;

/** The codes and gain fields that the converters have in common. */
public final class ConverterCodes {
    private ConverterCodes() {}

    /** A two's-complement number, high byte first. */
    public static int signed(byte[] bytes, int at, int length) {
        int code = bytes[at];
        for (int i = 1; i < length; i++) {
            code = code << 8 | (bytes[at + i] & 0xFF);
        }
        return code;
    }

    /** The code times the scale, or an infinity where a converter of so many bits clips. */
    public static double scaled(long code, int bits, double scale) {
        long highest = (1L << (bits - 1)) - 1;
        return code >= highest || code <= -highest - 1 ? code * scale * Double.POSITIVE_INFINITY : code * scale;
    }

    /** The field that selects a gain, which is its base-2 logarithm. */
    public static int gainCode(int gain, int most) {
        if (gain < 1 || gain > most || Integer.bitCount(gain) != 1) {
            throw new IllegalArgumentException("the gain must be a power of two from 1 to " + most + ", not " + gain);
        }
        return Integer.numberOfTrailingZeros(gain);
    }
}
