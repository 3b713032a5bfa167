package girderwatch.bridge.scan;

import girderwatch.bridge.DeviceReport;
import java.io.Closeable;
import java.io.IOException;

/** A device that is set up and running. A scan is one reading of each of its inputs. One thread calls it at a time. */
public interface Scans extends Closeable {
    /** What {@link #next} gives when no scan has come. */
    long NONE = -1;

    /** About how long {@link #next} may wait for a scan. */
    double WAIT_SECONDS = 0.2;

    /**
     * Takes the next scan.
     *
     * @return how many sampling intervals passed without a scan since the one before, or {@link #NONE}
     * @throws IOException when the device has to be set up again
     */
    long next(double[] values) throws IOException;

    /** Whether scans have arrived that {@link #next} can give without waiting. */
    default boolean buffered() {
        return false;
    }

    DeviceReport report();

    @Override
    default void close() throws IOException {}

    /** Opens and sets up a device. */
    @FunctionalInterface
    interface Starter {
        Scans start() throws IOException;
    }
}
