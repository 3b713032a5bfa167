package girderwatch.bridge.bus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Says in plain words why a device file cannot be used, without opening it. */
public final class DeviceFiles {
    private DeviceFiles() {}

    public static Path i2c(int bus) {
        return Path.of("/dev/i2c-" + bus);
    }

    /** What stands in the way of reading and writing the device, and the remedy. */
    public static Optional<String> problem(Path device) {
        Kind kind = Kind.of(String.valueOf(device.getFileName()));
        if (!Files.exists(device)) {
            return Optional.of(device + " does not exist: " + kind.whenMissing);
        }
        if (!Files.isReadable(device) || (kind != Kind.IIO && !Files.isWritable(device))) {
            return Optional.of(
                    "user " + System.getProperty("user.name") + " may not use " + device + ": " + kind.whenForbidden);
        }
        return Optional.empty();
    }

    public static void require(Path device) throws IOException {
        Optional<String> problem = problem(device);
        if (problem.isPresent()) {
            throw new IOException(problem.get());
        }
    }

    private enum Kind {
        SPI("turn SPI on with 'sudo raspi-config nonint do_spi 0'", "add the user to the group spi"),
        I2C("turn I2C on with 'sudo raspi-config nonint do_i2c 0'", "add the user to the group i2c"),
        GPIO("this machine has no GPIO lines", "add the user to the group gpio"),
        IIO("load the converter's kernel driver, with buffer support", "give the user access with a udev rule"),
        SERIAL("plug the front end in, and see /dev/serial/by-id for its name", "add the user to the group dialout");

        private final String whenMissing;
        private final String whenForbidden;

        Kind(String whenMissing, String whenForbidden) {
            this.whenMissing = whenMissing;
            this.whenForbidden = whenForbidden;
        }

        static Kind of(String name) {
            if (name.startsWith("spidev")) {
                return SPI;
            } else if (name.startsWith("i2c-")) {
                return I2C;
            } else if (name.startsWith("gpiochip")) {
                return GPIO;
            }
            return name.startsWith("iio:") ? IIO : SERIAL;
        }
    }
}
