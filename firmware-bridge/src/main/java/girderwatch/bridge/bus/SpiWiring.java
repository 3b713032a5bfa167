package girderwatch.bridge.bus;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/**
 * How a chip is connected to an SPI bus. GPIO numbers are BCM.
 *
 * @param chipEnable the controller's own chip select, the second number in {@code /dev/spidev0.0}
 * @param chipSelect a GPIO that selects the chip instead
 * @param heldHigh GPIOs wired to active-low pins that must stay idle, such as reset
 */
public record SpiWiring(int bus, int chipEnable, OptionalInt chipSelect, List<Integer> heldHigh) {
    public SpiWiring {
        heldHigh = List.copyOf(heldHigh);
        if (chipSelect.isPresent() && heldHigh.contains(chipSelect.getAsInt())) {
            throw new IllegalArgumentException(
                    "GPIO " + chipSelect.getAsInt() + " cannot both select the chip and be held high");
        }
    }

    public Path device() {
        return Path.of("/dev/spidev" + bus + "." + chipEnable);
    }

    public boolean usesGpio() {
        return chipSelect.isPresent() || !heldHigh.isEmpty();
    }
}
