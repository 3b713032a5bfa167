package girderwatch.bridge.bus;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.bridge.emulator.Programs;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The buses in a real 32-bit ARM Java, under {@code qemu-arm}. {@code devices.c} takes the place of the kernel's drivers, and
 * decodes each request with the kernel's headers.
 */
class ArmSystemCallsTest {
    /** Where {@code .ci/run} unpacks Debian's Java for armhf. */
    private static final Path ARMHF = Path.of("/var/cache/girderwatch-tests/armhf");

    @Test
    @Timeout(300)
    void spiGpioAndI2cReachTheKernelAsItsHeadersDefineThem(@TempDir Path root) throws Exception {
        if (!Files.exists(ARMHF.resolve("usr/bin/java"))) {
            Needs.missing("there is no 32-bit ARM Java in " + ARMHF + "; .ci/run unpacks it");
        }
        // QEMU looks for every path under this root first, so the program sees these files as its devices.
        Files.createSymbolicLink(root.resolve("lib"), ARMHF.resolve("usr/lib"));
        Path devices = Files.createDirectory(root.resolve("dev"));
        for (String device :
                List.of("spidev0.0", "gpiochip0", "gpiochip1", "gpiochip2", "gpiochip3", "gpiochip4", "i2c-1")) {
            Files.createFile(devices.resolve(device));
        }
        Files.createDirectories(root.resolve("sys/bus/i2c/devices/i2c-1"));
        Path drivers = root.resolve("devices.so");
        Path source = Needs.project("firmware-bridge/src/test/c/devices.c");
        Programs.run(Programs.command("arm-linux-gnueabihf-gcc", "-shared", "-fPIC", "-o", drivers, source));

        Path java = ARMHF.resolve("usr/bin/java").toRealPath();
        Path output = root.resolve("output");
        Process program = new ProcessBuilder(
                        Needs.program("qemu-arm"),
                        "-L",
                        root.toString(),
                        "-E",
                        "LD_PRELOAD=" + drivers,
                        java.toString(),
                        "-Xint",
                        "-Xmx32m",
                        "-XX:+UseSerialGC",
                        "-XX:-UsePerfData",
                        "-Djava.io.tmpdir=" + root,
                        "-Djna.tmpdir=" + root,
                        "-cp",
                        System.getProperty("java.class.path"),
                        UsesTheBuses.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            program.waitFor();
        } finally {
            program.destroyForcibly();
        }
        assertThat(Files.readAllLines(output))
                .as(Files.readString(output))
                .filteredOn(line -> line.startsWith("kernel: ") || line.startsWith("java: "))
                .containsExactly(
                        "java: 32 bits",
                        "kernel: girderwatch takes line 18 of gpiochip4, at 1",
                        "kernel: girderwatch takes line 22 of gpiochip4, at 1",
                        "kernel: spidev0.0 in mode 1",
                        "kernel: spidev0.0 at 2000000 Hz",
                        "kernel: line 22 to 0",
                        "kernel: transfer 3 bytes of 8 bits at 2000000 Hz, cs_change 0",
                        "kernel: line 22 to 1",
                        "java: edff7f55",
                        "java: cannot take GPIO 4 of /dev/gpiochip4: [16] Device or resource busy",
                        "kernel: i2c-1 to address 0x2a",
                        "kernel: read 3 bytes from register 0x12 of 0x2a",
                        "java: 01020355");
    }

    /** Runs in the emulated Java. */
    static final class UsesTheBuses {
        private UsesTheBuses() {}

        public static void main(String[] arguments) throws IOException {
            System.out.println("java: " + System.getProperty("sun.arch.data.model") + " bits");
            Buses buses = Pi4jBuses.INSTANCE;
            byte[] bytes = HexFormat.of().parseHex("12008055");
            buses.spi(new SpiWiring(0, 0, OptionalInt.of(22), List.of(18)), 2_000_000)
                    .exchange(bytes, 3);
            System.out.println("java: " + HexFormat.of().formatHex(bytes));
            try {
                buses.spi(new SpiWiring(0, 0, OptionalInt.of(4), List.of()), 2_000_000);
            } catch (IOException e) {
                System.out.println("java: " + e.getMessage());
            }
            buses.i2c(1, 0x2A).read(0x12, bytes, 3);
            System.out.println("java: " + HexFormat.of().formatHex(bytes));
            System.exit(0);
        }
    }
}
