package girderwatch.bridge;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Evenly spaced readings of a fixed list of inputs: a converter, a record or a simulation.
 *
 * <p>One reader thread calls {@link #read}. Any thread may call {@link #close}.
 */
public interface Source extends Closeable {
    /** Readings per second of each input. */
    double rateHz();

    /**
     * Whether readings arrive in their own time and are lost when nobody takes them. A source that is not live waits
     * for its reader, and can be paced.
     */
    boolean live();

    /**
     * Appends readings to a cleared block. A live source returns as soon as it has about 20 ms of readings, and within
     * a second even when it has none.
     *
     * @return false once the source has ended; the block is then empty
     * @throws IOException when the device fails. The caller waits and calls again, and the source then opens and sets
     *     up the device afresh.
     */
    boolean read(SampleBlock block) throws IOException;

    /** Why some readings are not being counted although reads succeed, or null. Any thread may call it; it never waits long. */
    default @Nullable String problem() {
        return null;
    }

    /** What the driver knows of a device on this machine, or null if it has none running. The reader thread calls it. */
    default @Nullable DeviceReport deviceReport() {
        return null;
    }
}
