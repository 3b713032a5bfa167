package girderwatch.bridge.bus;

import java.io.IOException;

/** The registers of one chip on an I2C bus. One thread calls it. */
public interface I2cPort {
    /** Reads consecutive registers in one burst. */
    void read(int register, byte[] values, int length) throws IOException;

    void write(int register, int value) throws IOException;
}
