package girderwatch.bridge.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.exception.Pi4JException;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.i2c.I2C;
import com.pi4j.io.spi.Spi;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** The ways in which Pi4J reports failure, played by stand-ins, and the real clock. */
class BusTest {
    private final ReentrantLock bus = new ReentrantLock();

    private static <T> T standIn(Class<T> type, InvocationHandler behaviour) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, behaviour));
    }

    @Test
    void aFailedTransferThrowsAndReleasesTheChipAndTheBus() {
        List<String> events = new ArrayList<>();
        Spi spi = standIn(Spi.class, (self, method, arguments) -> {
            events.add(method.getName() + (bus.isLocked() ? " locked" : ""));
            return -1;
        });
        DigitalOutput chipSelect = standIn(DigitalOutput.class, (self, method, arguments) -> {
            events.add(arguments[0].toString());
            return self;
        });
        SpiPort port = new SelectedChip(new Pi4jBuses.Pi4jSpi(spi), new Pi4jBuses.Pi4jLine(chipSelect), bus);
        assertThatThrownBy(() -> port.exchange(new byte[3], 3)).isInstanceOf(IOException.class);
        assertThat(events).containsExactly("LOW", "transfer locked", "HIGH");
        assertThat(bus.isLocked()).isFalse();
    }

    @Test
    void pi4jsUncheckedFailuresBecomeOnesThatTheServiceRetries() {
        InvocationHandler failing = (self, method, arguments) -> {
            throw new Pi4JException("Remote I/O error");
        };
        SpiPort spi = new SelectedChip(
                new Pi4jBuses.Pi4jSpi(standIn(Spi.class, failing)),
                new Pi4jBuses.Pi4jLine(standIn(DigitalOutput.class, failing)),
                bus);
        assertThatThrownBy(spi::select).isInstanceOf(IOException.class);
        assertThat(bus.isLocked()).isFalse();
        assertThatThrownBy(() -> spi.transfer(new byte[1], 1)).isInstanceOf(IOException.class);
        I2cPort i2c = new Pi4jBuses.Pi4jI2c(standIn(I2C.class, failing));
        assertThatThrownBy(() -> i2c.read(0, new byte[1], 1)).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> i2c.write(0, 1)).isInstanceOf(IOException.class);
    }

    @Test
    void theSystemsTickerNeverWakesEarlyUnlessInterrupted() throws IOException {
        for (double seconds : new double[] {7e-6, 1e-4, 3e-3}) {
            long start = System.nanoTime();
            Ticker.SYSTEM.sleep(seconds);
            assertThat((System.nanoTime() - start) / 1e9).isGreaterThanOrEqualTo(seconds);
        }
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> Ticker.SYSTEM.sleep(3600)).isInstanceOf(InterruptedIOException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
