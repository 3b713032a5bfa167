package girderwatch.store.archive;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;

/** Arithmetic coding in whole bytes (Martin 1979), of symbols whose frequencies sum to a power of two up to 2¹⁶. */
final class RangeCoder {
    static final int MAX_BITS = 16;

    private static final long FULL_RANGE = 0xFFFF_FFFFL;
    private static final long MIN_RANGE = 1L << 24;

    private RangeCoder() {}

    /** Writes symbols. */
    static final class Encoder {
        private final ByteArrayOutputStream out;
        private long low;
        private long range = FULL_RANGE;

        // A carry may still raise this byte, and turn the 0xFF bytes that wait behind it into zeros.
        private int heldByte = -1;
        private int heldOnes;

        Encoder(ByteArrayOutputStream out) {
            this.out = out;
        }

        /** Writes the symbol that owns {@code frequency} of the 2^{@code bits} slots, from slot {@code first} on. */
        void write(int first, int frequency, int bits) {
            range >>>= bits;
            low += first * range;
            range *= frequency;
            while (range < MIN_RANGE) {
                range <<= Byte.SIZE;
                shift();
            }
        }

        /** Writes the lowest bits of a value as they are. */
        void writeBits(long value, int count) {
            for (int done = 0; done < count; done += MAX_BITS) {
                int bits = Math.min(MAX_BITS, count - done);
                write((int) (value >>> done) & ((1 << bits) - 1), 1, bits);
            }
        }

        void finish() {
            for (int i = 0; i <= Integer.BYTES; i++) {
                shift();
            }
        }

        private void shift() {
            if (low >>> 24 == 0xFF) {
                heldOnes++;
            } else {
                int carry = (int) (low >>> Integer.SIZE);
                if (heldByte >= 0) {
                    out.write(heldByte + carry);
                }
                for (; heldOnes > 0; heldOnes--) {
                    out.write(0xFF + carry);
                }
                heldByte = (int) (low >>> 24) & 0xFF;
            }
            low = (low << Byte.SIZE) & FULL_RANGE;
        }
    }

    /** Reads what an {@link Encoder} wrote. */
    static final class Decoder {
        private final ByteBuffer in;
        private long code;
        private long range = FULL_RANGE;

        Decoder(ByteBuffer in) {
            this.in = in;
            code = in.getInt() & FULL_RANGE;
        }

        /** Which of the 2^{@code bits} slots comes next. The caller finds its symbol and calls {@link #consume}. */
        int slot(int bits) {
            range >>>= bits;
            return (int) Math.min(code / range, (1 << bits) - 1);
        }

        void consume(int first, int frequency) {
            code -= first * range;
            range *= frequency;
            while (range < MIN_RANGE) {
                range <<= Byte.SIZE;
                code = code << Byte.SIZE | (in.get() & 0xFF);
            }
        }

        long readBits(int count) {
            long value = 0;
            for (int done = 0; done < count; done += MAX_BITS) {
                int part = slot(Math.min(MAX_BITS, count - done));
                consume(part, 1);
                value |= (long) part << done;
            }
            return value;
        }
    }
}
