package girderwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NativeLibrariesTest {
    @ParameterizedTest
    @CsvSource({
        "qemu-aarch64, aarch64-linux-gnu,   ld-linux-aarch64.so.1, (linux-|Linux/|^lib/)(aarch64|armv8_64)/",
        "qemu-arm,     arm-linux-gnueabihf, ld-linux-armhf.so.3,   (linux-arm|Linux/armv7|Linux/armv7hf|^lib/armhf)/"
    })
    void everyNativeLibraryHasABuildThatLoadsOnArm(
            String qemu, String triplet, String loader, String folders, @TempDir Path folder) throws Exception {
        Map<String, Path> builds = new TreeMap<>();
        try (ZipFile jar =
                new ZipFile(Needs.project("app/cli/target/girderwatch.jar").toFile())) {
            List<? extends ZipEntry> natives = jar.stream()
                    .filter(entry -> entry.getName().endsWith(".so"))
                    .toList();
            for (ZipEntry entry : natives) {
                if (entry.getName().matches(".*" + folders + ".*")) {
                    builds.put(name(entry), unpack(jar, entry, folder));
                }
            }
            assertThat(natives)
                    .isNotEmpty()
                    .extracting(NativeLibrariesTest::name)
                    .isSubsetOf(builds.keySet());
        }

        Path system = Path.of("/usr", triplet);
        if (!Files.exists(system.resolve("lib").resolve(loader))) {
            Needs.missing("the C library for " + triplet + " is not installed");
        }
        // Each is loaded after those before it by name, as Pi4J loads its own libgpiod before the library that needs
        // it.
        List<String> loaded = new ArrayList<>();
        for (Path library : builds.values()) {
            loaded.add(library.toString());
            // The C library is also a program, which prints its version once the loader has bound the preloaded
            // library.
            String output = Shell.run(
                    folder,
                    Needs.program(qemu),
                    "-L",
                    system,
                    "-E",
                    "LD_BIND_NOW=1",
                    "-E",
                    "LD_PRELOAD=" + String.join(":", loaded),
                    system.resolve("lib/libc.so.6"));
            assertThat(output).as("%s", library.getFileName()).startsWith("GNU C Library");
        }
    }

    private static String name(ZipEntry entry) {
        return Path.of(entry.getName()).getFileName().toString();
    }

    private static Path unpack(ZipFile jar, ZipEntry entry, Path folder) throws IOException {
        Path file = folder.resolve(name(entry));
        Files.copy(jar.getInputStream(entry), file);
        return file;
    }
}
