package girderwatch.bridge.serial;

import java.io.Closeable;
import java.io.IOException;

/** The receiving end of a serial line. One thread calls it at a time. */
interface SerialLine extends Closeable {
    /** Waits up to about a tenth of a second for bytes, and says how many came. */
    int read(byte[] buffer) throws IOException;

    @Override
    default void close() throws IOException {}
}
