package girderwatch.bridge.bus;

import java.io.IOException;

/** One chip on an SPI bus in mode 1. One thread calls it. */
public interface SpiPort {
    /** Takes the bus and lowers the chip select. Unless it throws, {@link #deselect} must follow. */
    void select() throws IOException;

    /** Sends the first bytes of the buffer without a pause, and replaces them with those received. */
    void transfer(byte[] buffer, int length) throws IOException;

    void deselect() throws IOException;

    /** One transfer with the chip selected for just that long. */
    default void exchange(byte[] buffer, int length) throws IOException {
        select();
        try {
            transfer(buffer, length);
        } finally {
            deselect();
        }
    }
}
