package girderwatch.service;

import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.mqtt.MqttSettings;
import girderwatch.service.control.ControlClient;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;

/** What starting the service would meet, found without changing anything. */
public final class Preflight {
    private Preflight() {}

    /**
     * What a start would log about the stored history.
     *
     * @throws girderwatch.common.InputException if a start would be refused
     */
    public static List<String> changes(SiteConfig config, Wiring wiring) {
        if (!StoreReader.exists(config.dataDir())) {
            return List.of();
        }
        try (StoreReader store = StoreReader.open(config.dataDir(), config.site())) {
            return ControlClient.atRest(wiring.spec(), store.saved()).commit().log().stream()
                    .map(entry -> entry.subject() + ": " + entry.message())
                    .toList();
        }
    }

    /** What on this machine would get in the service's way. */
    public static List<String> machine(SiteConfig config, Wiring wiring) {
        List<String> findings = new ArrayList<>(wiring.diagnose());
        Path folder = config.dataDir().toAbsolutePath();
        while (!Files.exists(folder) && folder.getParent() != null) {
            folder = folder.getParent();
        }
        if (!Files.isWritable(folder)) {
            findings.add("the data folder: user " + System.getProperty("user.name") + " cannot write to " + folder);
        }
        findings.addAll(temporaryFolder(Path.of(System.getProperty("java.io.tmpdir"))));
        MqttSettings mqtt = config.outlets().mqtt();
        if (mqtt != null) {
            findings.addAll(mqtt.diagnose(config.site(), mayBeRunning(config)));
        }
        return findings;
    }

    private static boolean mayBeRunning(SiteConfig config) {
        try {
            return ControlClient.status(config).isPresent();
        } catch (IOException notThisUsers) {
            return true;
        }
    }

    /** The drivers unpack native libraries there. On a {@code noexec} mount, not even a file that is marked so is executable. */
    private static List<String> temporaryFolder(Path folder) {
        String remedy = "; name another, as in GIRDERWATCH_OPTS=-Djava.io.tmpdir=/var/tmp";
        try {
            Path probe = Files.createTempFile(folder, "girderwatch", ".probe");
            try {
                Files.setPosixFilePermissions(probe, PosixFilePermissions.fromString("rwx------"));
                return Files.isExecutable(probe)
                        ? List.of()
                        : List.of("the temporary folder " + folder
                                + " is mounted noexec, so native libraries cannot be loaded from it" + remedy);
            } finally {
                Files.delete(probe);
            }
        } catch (IOException e) {
            return List.of("the temporary folder " + folder + " cannot be written" + remedy);
        }
    }
}
