package girderwatch.records.format.array;

import io.jhdf.filter.Filter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** HDF5's checksum of a chunk. jHDF's own filter neither tests it nor takes it off, which spoils the filters that come next. */
final class Fletcher32Filter implements Filter {
    private static final int MODULUS = 65_535;

    @Override
    public int getId() {
        return 3;
    }

    @Override
    public String getName() {
        return "fletcher32";
    }

    @Override
    public byte[] decode(byte[] chunk, int[] parameters) {
        int length = chunk.length - Integer.BYTES;
        int words = 0;
        int sums = 0;
        for (int i = 0; i < length; i += 2) {
            words = (words + ((chunk[i] & 0xFF) << 8 | (i + 1 < length ? chunk[i + 1] & 0xFF : 0))) % MODULUS;
            sums = (sums + words) % MODULUS;
        }
        int stored = ByteBuffer.wrap(chunk).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
        if ((stored & 0xFFFF) % MODULUS != words || (stored >>> 16) % MODULUS != sums) {
            throw new IllegalArgumentException("the checksum of a chunk is wrong");
        }
        return Arrays.copyOf(chunk, length);
    }
}
