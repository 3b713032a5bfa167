package girderwatch.bridge.bus;

import java.io.IOException;

/** The gateway's buses and its clock: Pi4J in service, emulators in tests. Any thread may call it. */
public interface Buses {
    SpiPort spi(SpiWiring wiring, int clockHz) throws IOException;

    I2cPort i2c(int bus, int address) throws IOException;

    Ticker ticker();
}
