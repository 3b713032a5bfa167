package girderwatch.bridge.serial;

import girderwatch.bridge.scan.ConverterCodes;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;

/**
 * Finds the front end's frames in a stream of bytes, and holds the last one. docs/front-end.md defines them. A zero
 * byte ends a frame and occurs nowhere else, so noise costs only the frames that it touches.
 */
final class FrameDecoder {
    static final int VERSION = 1;

    private static final int MAX_INPUTS = SerialSettings.MAX_INPUTS;
    private static final int MAX_BYTES = 254;
    private static final int HEADER_BYTES = 14;
    private static final int CRC_BYTES = 4;
    private static final int CODE_BYTES = 3;

    /** The first COBS byte, then the frame. */
    private final byte[] wire = new byte[1 + MAX_BYTES];

    private final ByteBuffer frame = ByteBuffer.wrap(wire, 1, MAX_BYTES).slice();
    private final CRC32 crc = new CRC32();
    private int received;
    private int length;

    /** Whether this byte ends a frame that passes its CRC. That frame can be read until the next call. */
    boolean accept(byte next) {
        if (next != 0) {
            if (received < wire.length) {
                wire[received] = next;
            }
            received = Math.min(received + 1, wire.length + 1);
            return false;
        }
        length = received - 1;
        received = 0;
        return length > CRC_BYTES && length <= MAX_BYTES && unstuff() && intact();
    }

    private boolean unstuff() {
        int at = wire[0] & 0xFF;
        while (at <= length) {
            int distance = wire[at] & 0xFF;
            wire[at] = 0;
            at += distance;
        }
        return at == length + 1;
    }

    private boolean intact() {
        crc.reset();
        crc.update(wire, 1, length - CRC_BYTES);
        return (int) crc.getValue() == frame.getInt(length - CRC_BYTES);
    }

    int version() {
        return frame.get(0) & 0xFF;
    }

    /** Whether the header is possible and whole scans follow it. Only then do the methods below mean anything. */
    boolean wellFormed() {
        int codeBytes = length - HEADER_BYTES - CRC_BYTES;
        return codeBytes > 0
                && inputs() >= 1
                && inputs() <= MAX_INPUTS
                && codeBytes % (inputs() * CODE_BYTES) == 0
                && Float.isFinite(ratioPerCode())
                && ratioPerCode() != 0;
    }

    int inputs() {
        return frame.get(1) & 0xFF;
    }

    /** The number of the first scan, which wraps at 2^32. */
    int sequence() {
        return frame.getInt(2);
    }

    double rateHz() {
        return Integer.toUnsignedLong(frame.getInt(6)) / 1e3;
    }

    int scans() {
        return (length - HEADER_BYTES - CRC_BYTES) / (inputs() * CODE_BYTES);
    }

    double ratio(int scan, int input) {
        int at = 1 + HEADER_BYTES + (scan * inputs() + input) * CODE_BYTES;
        return ConverterCodes.scaled(ConverterCodes.signed(wire, at, CODE_BYTES), 24, ratioPerCode());
    }

    private float ratioPerCode() {
        return frame.getFloat(10);
    }
}
