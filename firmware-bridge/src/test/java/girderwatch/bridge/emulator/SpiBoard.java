package girderwatch.bridge.emulator;

import girderwatch.bridge.bus.SpiPort;
import girderwatch.bridge.bus.SpiWiring;

/** An emulated chip that sees SPI one byte at a time. */
public abstract class SpiBoard extends Board implements SpiPort {
    private final double mostClockHz;
    private double byteSeconds;
    private boolean selected;

    protected SpiBoard(GaugeBridges bridges, double mostClockHz) {
        super(bridges);
        this.mostClockHz = mostClockHz;
    }

    /** Takes the byte that the host begins to send now, and gives the one that goes back meanwhile. */
    protected abstract int shift(int in);

    /** The chip select rose. */
    protected abstract void released();

    protected double byteSeconds() {
        return byteSeconds;
    }

    @Override
    public SpiPort spi(SpiWiring wiring, int clockHz) {
        require(clockHz <= mostClockHz, "SCLK is at most " + mostClockHz + " Hz");
        byteSeconds = 8.0 / clockHz;
        return this;
    }

    @Override
    public void select() {
        require(!selected, "the bus is released before it is taken again");
        selected = true;
    }

    @Override
    public void transfer(byte[] buffer, int length) {
        require(selected, "bytes are sent with the chip selected");
        enterKernel();
        for (int i = 0; i < length; i++) {
            buffer[i] = (byte) (plugged ? shift(buffer[i] & 0xFF) : idleByte);
            time.advance(byteSeconds);
        }
    }

    @Override
    public void deselect() {
        selected = false;
        if (plugged) {
            released();
        }
    }
}
