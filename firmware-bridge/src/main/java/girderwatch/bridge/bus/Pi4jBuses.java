package girderwatch.bridge.bus;

import com.pi4j.Pi4J;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiChipSelect;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.plugin.gpiod.provider.gpio.digital.GpioDDigitalOutputProvider;
import com.pi4j.plugin.linuxfs.provider.i2c.LinuxFsI2CProvider;
import com.pi4j.plugin.linuxfs.provider.spi.LinuxFsSpiProvider;
import com.pi4j.provider.Provider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * The buses of a Raspberry Pi, through Pi4J where it works. It cannot open SPI in a 32-bit Java, where its requests reach
 * the kernel garbled, and it refuses the GPIO lines of a board that it does not list, such as several Compute Modules. There
 * {@link Spidev} and {@link GpioOutput} make the same requests directly.
 *
 * <p>Handles stay open until the process ends. The controllers are part of the processor and cannot be unplugged, and
 * Pi4J keeps all GPIO lines in one static context, so that closing one source's would release another's.
 */
public final class Pi4jBuses implements Buses {
    public static final Pi4jBuses INSTANCE = new Pi4jBuses();

    private final Map<String, SelectedChip.Transfer> spis = new HashMap<>();
    private final Map<String, I2C> i2cs = new HashMap<>();
    private final Map<Integer, SelectedChip.Line> outputs = new HashMap<>();
    private final Map<Integer, Lock> busLocks = new HashMap<>();
    private final Map<String, Context> contexts = new HashMap<>();

    private Pi4jBuses() {}

    @Override
    public synchronized SpiPort spi(SpiWiring wiring, int clockHz) throws IOException {
        DeviceFiles.require(wiring.device());
        try {
            for (int gpio : wiring.heldHigh()) {
                output(gpio);
            }
            SelectedChip.Line select =
                    wiring.chipSelect().isPresent() ? output(wiring.chipSelect().getAsInt()) : null;
            Lock bus = busLocks.computeIfAbsent(wiring.bus(), unused -> new ReentrantLock(true));
            return new SelectedChip(spiDevice(wiring, clockHz), select, bus);
        } catch (RuntimeException | LinkageError e) {
            throw new IOException("cannot open " + wiring.device() + " or its GPIO lines: " + e.getMessage(), e);
        }
    }

    @Override
    public synchronized I2cPort i2c(int bus, int address) throws IOException {
        Path device = DeviceFiles.i2c(bus);
        DeviceFiles.require(device);
        try {
            return new Pi4jI2c(i2cs.computeIfAbsent(device + "@" + address, id -> openI2c(id, bus, address)));
        } catch (RuntimeException | LinkageError e) {
            throw new IOException("cannot open " + device + ": " + e.getMessage(), e);
        }
    }

    @Override
    public Ticker ticker() {
        return Ticker.SYSTEM;
    }

    private SelectedChip.Transfer spiDevice(SpiWiring wiring, int clockHz) throws IOException {
        String id = wiring.device() + "@" + clockHz;
        SelectedChip.Transfer spi = spis.get(id);
        if (spi == null) {
            spi = BoardInfoHelper.is64bit()
                    ? new Pi4jSpi(openSpi(id, wiring, clockHz))
                    : new Spidev(wiring.device(), clockHz);
            spis.put(id, spi);
        }
        return spi;
    }

    private SelectedChip.Line output(int gpio) throws IOException {
        SelectedChip.Line line = outputs.get(gpio);
        if (line == null) {
            line = BoardInfoHelper.runningOnRaspberryPi() ? new Pi4jLine(openOutput(gpio)) : new GpioOutput(gpio);
            outputs.put(gpio, line);
        }
        return line;
    }

    private Spi openSpi(String id, SpiWiring wiring, int clockHz) {
        LinuxFsSpiProvider provider = LinuxFsSpiProvider.newInstance();
        Context context = context(id, provider);
        return context.create(Spi.newConfigBuilder(context)
                .id(id)
                .provider(provider.id())
                .bus(wiring.bus())
                .chipSelect(SpiChipSelect.getByNumber(wiring.chipEnable()))
                .mode(SpiMode.MODE_1)
                .baud(clockHz)
                .build());
    }

    private I2C openI2c(String id, int bus, int address) {
        LinuxFsI2CProvider provider = LinuxFsI2CProvider.newInstance();
        Context context = context(id, provider);
        return context.create(I2C.newConfigBuilder(context)
                .id(id)
                .provider(provider.id())
                .bus(bus)
                .device(address)
                .build());
    }

    /** Without an initial state a line starts low, which would select or reset the chip. */
    private DigitalOutput openOutput(int gpio) {
        GpioDDigitalOutputProvider provider = GpioDDigitalOutputProvider.newInstance();
        Context context = context("gpio", provider);
        return context.create(DigitalOutput.newConfigBuilder(context)
                .id("girderwatch-" + gpio)
                .provider(provider.id())
                .address(gpio)
                .initial(DigitalState.HIGH)
                .build());
    }

    /** A context for each device, because a context takes chip select 0 of two buses for one address. */
    private Context context(String id, Provider<?, ?, ?> provider) {
        return contexts.computeIfAbsent(
                id,
                unused -> Pi4J.newContextBuilder()
                        .noAutoDetect()
                        .disableShutdownHook()
                        .add(provider)
                        .build());
    }

    /** Pi4J reports a failed transfer only by its result. */
    record Pi4jSpi(Spi spi) implements SelectedChip.Transfer {
        @Override
        public void transfer(byte[] buffer, int length) throws IOException {
            try {
                if (spi.transfer(buffer, 0, buffer, 0, length) != length) {
                    throw new IOException("the SPI transfer failed");
                }
            } catch (RuntimeException e) {
                throw new IOException("the SPI transfer failed: " + e.getMessage(), e);
            }
        }
    }

    record Pi4jLine(DigitalOutput output) implements SelectedChip.Line {
        @Override
        public void set(boolean high) throws IOException {
            try {
                output.state(high ? DigitalState.HIGH : DigitalState.LOW);
            } catch (RuntimeException e) {
                throw new IOException("cannot move the chip select: " + e.getMessage(), e);
            }
        }
    }

    record Pi4jI2c(I2C i2c) implements I2cPort {
        @Override
        public void read(int register, byte[] values, int length) throws IOException {
            try {
                if (i2c.readRegister(register, values, 0, length) < 0) {
                    throw new IOException("the I2C read failed");
                }
            } catch (RuntimeException e) {
                throw silent(e);
            }
        }

        @Override
        public void write(int register, int value) throws IOException {
            try {
                if (i2c.writeRegister(register, (byte) value) < 0) {
                    throw new IOException("the I2C write failed");
                }
            } catch (RuntimeException e) {
                throw silent(e);
            }
        }

        private static IOException silent(RuntimeException cause) {
            return new IOException("the chip does not answer on I2C: " + cause.getMessage(), cause);
        }
    }
}
