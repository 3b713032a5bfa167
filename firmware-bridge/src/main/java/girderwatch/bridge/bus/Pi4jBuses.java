package girderwatch.bridge.bus;

import com.pi4j.Pi4J;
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
import org.jspecify.annotations.Nullable;

/**
 * The buses of a Raspberry Pi, through Pi4J.
 *
 * <p>Handles stay open until the process ends. The controllers are part of the processor and cannot be unplugged, and
 * Pi4J keeps all GPIO lines in one static context, so that closing one source's would release another's.
 */
public final class Pi4jBuses implements Buses {
    public static final Pi4jBuses INSTANCE = new Pi4jBuses();

    private final Map<String, Spi> spis = new HashMap<>();
    private final Map<String, I2C> i2cs = new HashMap<>();
    private final Map<Integer, DigitalOutput> outputs = new HashMap<>();
    private final Map<Integer, Lock> busLocks = new HashMap<>();
    private final Map<String, Context> contexts = new HashMap<>();

    private Pi4jBuses() {}

    @Override
    public synchronized SpiPort spi(SpiWiring wiring, int clockHz) throws IOException {
        DeviceFiles.require(wiring.device());
        try {
            wiring.heldHigh().forEach(this::output);
            DigitalOutput select =
                    wiring.chipSelect().isPresent() ? output(wiring.chipSelect().getAsInt()) : null;
            Spi spi = spis.computeIfAbsent(wiring.device() + "@" + clockHz, id -> openSpi(id, wiring, clockHz));
            return new Pi4jSpi(spi, select, busLocks.computeIfAbsent(wiring.bus(), bus -> new ReentrantLock(true)));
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
    private DigitalOutput output(int gpio) {
        return outputs.computeIfAbsent(gpio, number -> {
            GpioDDigitalOutputProvider provider = GpioDDigitalOutputProvider.newInstance();
            Context context = context("gpio", provider);
            return context.create(DigitalOutput.newConfigBuilder(context)
                    .id("girderwatch-" + number)
                    .provider(provider.id())
                    .address(number)
                    .initial(DigitalState.HIGH)
                    .build());
        });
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

    /** Pi4J reports a failed transfer only by its result, and does not lock the bus. */
    record Pi4jSpi(Spi spi, @Nullable DigitalOutput chipSelect, Lock bus) implements SpiPort {
        @Override
        @SuppressWarnings("LockNotBeforeTry") // The lock is held until deselect.
        public void select() throws IOException {
            bus.lock();
            try {
                drive(DigitalState.LOW);
            } catch (IOException e) {
                bus.unlock();
                throw e;
            }
        }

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

        @Override
        public void deselect() throws IOException {
            try {
                drive(DigitalState.HIGH);
            } finally {
                bus.unlock();
            }
        }

        private void drive(DigitalState state) throws IOException {
            try {
                if (chipSelect != null) {
                    chipSelect.state(state);
                }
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
