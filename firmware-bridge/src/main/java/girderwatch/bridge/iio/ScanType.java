package girderwatch.bridge.iio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How an element lies in a scan: {@code {be|le}:{s|u|f}bits/storagebits[Xrepeat][>>shift]}. Of a repeated element only
 * the first value is read.
 */
record ScanType(boolean bigEndian, char kind, int bits, int wordBytes, int repeat, int shift) {
    private static final Pattern TYPE =
            Pattern.compile("([bl]e):([suf])([1-9]\\d?)/(8|16|32|64)(?:X([1-9]\\d?))?(?:>>(\\d\\d?))?");

    static ScanType parse(String text) throws IOException {
        Matcher match = TYPE.matcher(text);
        if (match.matches()) {
            ScanType type = new ScanType(
                    match.group(1).equals("be"),
                    match.group(2).charAt(0),
                    Integer.parseInt(match.group(3)),
                    Integer.parseInt(match.group(4)) / 8,
                    match.group(5) == null ? 1 : Integer.parseInt(match.group(5)),
                    match.group(6) == null ? 0 : Integer.parseInt(match.group(6)));
            if (type.bits + type.shift <= 8 * type.wordBytes
                    && (type.kind != 'f' || type.bits == 32 || type.bits == 64)) {
                return type;
            }
        }
        throw new IOException("'" + text + "' is not a scan type that can be read");
    }

    /** Its size, which is also its alignment. */
    int bytes() {
        return wordBytes * repeat;
    }

    long integer(ByteBuffer scans, int at) {
        long word = 0;
        for (int i = 0; i < wordBytes; i++) {
            word = word << 8 | (scans.get(at + (bigEndian ? i : wordBytes - 1 - i)) & 0xFF);
        }
        word <<= 64 - bits - shift;
        return kind == 's' ? word >> (64 - bits) : word >>> (64 - bits);
    }

    /** The raw value, or an infinity at either end of the converter's range. */
    double raw(ByteBuffer scans, int at) {
        long code = integer(scans, at);
        if (kind == 'f') {
            return bits == 32 ? Float.intBitsToFloat((int) code) : Double.longBitsToDouble(code);
        }
        long lowest = kind == 's' ? -1L << (bits - 1) : 0;
        long highest = kind == 's' ? ~lowest : -1L >>> (64 - bits);
        return code == lowest ? Double.NEGATIVE_INFINITY : code == highest ? Double.POSITIVE_INFINITY : (double) code;
    }
}
