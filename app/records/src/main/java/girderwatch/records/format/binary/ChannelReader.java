package girderwatch.records.format.binary;

import java.io.Closeable;
import java.io.IOException;
import java.util.function.DoubleUnaryOperator;

/** The values of one channel, in a format that stores each channel by itself. */
public interface ChannelReader extends Closeable {
    /** Reads {@code count} values, or as many as are left, and gives their number. */
    int read(double[] into, int count) throws IOException;

    /** Whether the file ended before the channel did. */
    boolean cutShort();

    /** The same channel with a function applied to each value. */
    static ChannelReader scaled(ChannelReader raw, DoubleUnaryOperator scale) {
        return new ChannelReader() {
            @Override
            public int read(double[] into, int count) throws IOException {
                int read = raw.read(into, count);
                for (int i = 0; i < read; i++) {
                    into[i] = scale.applyAsDouble(into[i]);
                }
                return read;
            }

            @Override
            public boolean cutShort() {
                return raw.cutShort();
            }

            @Override
            public void close() throws IOException {
                raw.close();
            }
        };
    }

    @FunctionalInterface
    interface Opener {
        ChannelReader open() throws IOException;
    }
}
