package girderwatch.records.format.binary;

import java.io.Closeable;
import java.io.IOException;

/** The values of one channel, in a format that stores each channel by itself. */
public interface ChannelReader extends Closeable {
    /** Reads {@code count} values, or as many as are left, and gives their number. */
    int read(double[] into, int count) throws IOException;

    /** Whether the file ended before the channel did. */
    boolean cutShort();

    @FunctionalInterface
    interface Opener {
        ChannelReader open() throws IOException;
    }
}
