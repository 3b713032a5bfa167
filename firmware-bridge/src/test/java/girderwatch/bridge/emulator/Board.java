package girderwatch.bridge.emulator;

import girderwatch.bridge.bus.Buses;
import girderwatch.bridge.bus.I2cPort;
import girderwatch.bridge.bus.SpiPort;
import girderwatch.bridge.bus.SpiWiring;
import girderwatch.bridge.bus.Ticker;
import java.io.IOException;
import java.util.function.DoubleSupplier;

/**
 * A converter on the gateway's buses, emulated from its data sheet in virtual time. A sequence that the data sheet
 * forbids throws an {@link AssertionError}. The methods here make it misbehave.
 */
public abstract class Board implements Buses {
    protected final VirtualTime time = new VirtualTime();
    protected final GaugeBridges bridges;
    protected boolean plugged = true;
    protected boolean halted;
    protected int idleByte;
    protected double oscillator = 1;

    private int toCorrupt;
    private DoubleSupplier hostDelay = () -> 0;

    protected Board(GaugeBridges bridges) {
        this.bridges = bridges;
    }

    /** Back to the state after power-up, as in a brown-out. */
    public abstract void reset();

    /** The data line then reads this byte. */
    public void unplug(int idleByte) {
        this.plugged = false;
        this.idleByte = idleByte;
    }

    public void plugIn() {
        plugged = true;
        reset();
    }

    /** Still answers, but converts nothing until it is reset. */
    public void halt() {
        halted = true;
    }

    /** Flips a bit in so many of the next results, on their way to the host. */
    public void corrupt(int results) {
        toCorrupt = results;
    }

    /** Runs the chip's clock at this multiple of its nominal speed. */
    public void oscillator(double factor) {
        oscillator = factor;
    }

    /** The seconds for which the host's scheduler holds up each transfer. */
    public void hostDelay(DoubleSupplier seconds) {
        hostDelay = seconds;
    }

    public VirtualTime time() {
        return time;
    }

    @Override
    public Ticker ticker() {
        return time;
    }

    @Override
    public SpiPort spi(SpiWiring wiring, int clockHz) throws IOException {
        throw new AssertionError("this chip is not on SPI");
    }

    @Override
    public I2cPort i2c(int bus, int address) throws IOException {
        throw new AssertionError("this chip is not on I2C");
    }

    /** A system call begins. */
    protected void enterKernel() {
        time.advance(15e-6 + hostDelay.getAsDouble());
    }

    protected int damage() {
        return toCorrupt > 0 && toCorrupt-- > 0 ? 0x20 : 0;
    }

    protected static long quantise(double fractionOfFullScale, int bits) {
        long half = 1L << (bits - 1);
        return Math.max(-half, Math.min(half - 1, Math.round(fractionOfFullScale * (double) half)));
    }

    protected static void require(boolean condition, String rule) {
        if (!condition) {
            throw new AssertionError("the driver broke a rule: " + rule);
        }
    }
}
