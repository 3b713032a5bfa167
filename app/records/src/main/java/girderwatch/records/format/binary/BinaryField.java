package girderwatch.records.format.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** A number at a fixed offset in each binary record. */
public record BinaryField(int offset, BinaryType type, ByteOrder order) {
    /** Reads this field of {@code count} records of {@code size} bytes, the first of them at {@code at}. */
    public void read(ByteBuffer buffer, int at, int size, double[] into, int from, int count) {
        type.read(buffer, order, at + offset, size, into, from, count);
    }
}
