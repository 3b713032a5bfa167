package girderwatch.bridge.bus;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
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
        try {
            device.getFileSystem().provider().checkAccess(device, AccessMode.READ);
            if (kind != Kind.IIO) {
                device.getFileSystem().provider().checkAccess(device, AccessMode.WRITE);
            }
            return Optional.empty();
        } catch (AccessDeniedException e) {
            return Optional.of(
                    "user " + System.getProperty("user.name") + " may not use " + device + ": " + kind.whenForbidden);
        } catch (IOException e) {
            // The file's owner and mode give EACCES, but a unit's list of devices gives EPERM.
            return Optional.of(e.getMessage() + ", although the user's groups allow it. The service may use only the"
                    + " drivers that its unit lists and that were loaded when it started: restart it, or add"
                    + " 'DeviceAllow=" + device + " rw' with 'systemctl edit girderwatch'");
        }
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
