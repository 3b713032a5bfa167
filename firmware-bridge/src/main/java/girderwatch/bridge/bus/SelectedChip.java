package girderwatch.bridge.bus;

import java.io.IOException;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A chip that has its bus to itself while it is selected.
 *
 * @param chipSelect null where the controller selects the chip
 */
record SelectedChip(Transfer spi, @Nullable Line chipSelect, Lock bus) implements SpiPort {
    /** The device file of an SPI bus. */
    @FunctionalInterface
    interface Transfer {
        void transfer(byte[] buffer, int length) throws IOException;
    }

    /** A GPIO output. */
    @FunctionalInterface
    interface Line {
        void set(boolean high) throws IOException;
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // The lock is held until deselect.
    public void select() throws IOException {
        bus.lock();
        try {
            drive(false);
        } catch (IOException e) {
            bus.unlock();
            throw e;
        }
    }

    @Override
    public void transfer(byte[] buffer, int length) throws IOException {
        spi.transfer(buffer, length);
    }

    @Override
    public void deselect() throws IOException {
        try {
            drive(true);
        } finally {
            bus.unlock();
        }
    }

    private void drive(boolean high) throws IOException {
        if (chipSelect != null) {
            chipSelect.set(high);
        }
    }
}
