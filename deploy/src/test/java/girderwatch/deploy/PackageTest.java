package girderwatch.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import girderwatch.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageTest {
    private static final Path DEB = Path.of(System.getProperty("girderwatch.deb"));

    @TempDir
    Path folder;

    @Test
    void isCleanUnderLintian() throws Exception {
        assertThat(Shell.run(folder, Needs.program("lintian"), "--allow-root", "--fail-on", "error,warning", DEB))
                .doesNotContain("E: ", "W: ");
    }

    @Test
    void theUnitIsHardened() throws Exception {
        String verdict = Shell.run(
                folder,
                Needs.program("systemd-analyze"),
                "security",
                "--offline=true",
                "--threshold=30",
                Needs.project("deploy/systemd/girderwatch.service"));
        assertThat(verdict).contains("Overall exposure level").doesNotContain("Unknown key", "Failed to parse");
    }

    /** The script installs into throw-away overlays in a private mount namespace, so the machine is left as it was. */
    @Test
    void installsRunsUpgradesAndIsRemovedWithItsStateKept() throws Exception {
        Needs.program("dpkg");
        assumeTrue("root".equals(System.getProperty("user.name")), "installing a package needs root");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path script = Needs.project("deploy/src/test/resources/install-and-run.sh");
        assertThat(Shell.run(folder, Needs.program("unshare"), "--mount", "bash", script, DEB))
                .containsSubsequence(
                        "groups: girderwatch dialout spi",
                        "completes: status",
                        "manual: ",
                        "classes: cli.Main source: shared objects file",
                        "first run: 114",
                        "configuration after the upgrade: site: packaged",
                        "after the upgrade: 228",
                        "purged whole",
                        "after a purge and a new installation: 228");
    }

    /**
     * Follows docs/upgrade.md. The release before is this package under a lower number, unless the variable
     * {@code GIRDERWATCH_PREVIOUS_DEB} names a real one, as it should before a release.
     */
    @Test
    void upgradesInStagesThroughAptAndGoesBack() throws Exception {
        Needs.program("apt-get");
        Needs.program("apt-ftparchive");
        Needs.program("gpg");
        assumeTrue("root".equals(System.getProperty("user.name")), "installing a package needs root");
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path script = Needs.project("deploy/src/test/resources/upgrade-in-stages.sh");
        Object previous = System.getenv().getOrDefault("GIRDERWATCH_PREVIOUS_DEB", DEB.toString());

        assertThat(Shell.run(folder, Needs.program("unshare"), "--mount", "bash", script, previous, DEB))
                .containsSubsequence(
                        "installed: 1, 114 cycles",
                        "a gateway on stable while trial has it: 1",
                        "a held gateway: 1",
                        "a gateway on trial: 2, 228 cycles",
                        "back: 1, 114 cycles",
                        "counting again: 1, 342 cycles",
                        "held after going back: 1",
                        "a gateway on stable once it is promoted: 2, 456 cycles");
    }

    @Test
    void aFreshCheckoutElsewhereBuildsItselfAndRunsTheDemo() throws Exception {
        Path checkout = Files.createDirectory(folder.resolve("a fresh checkout"));
        Shell.run(
                folder,
                "bash",
                "-o",
                "pipefail",
                "-c",
                "tar -C \"$0\" --exclude=target --exclude=.git -cf - . | tar -C \"$1\" -xf -",
                Needs.project(""),
                checkout);
        Path link = Files.createSymbolicLink(folder.resolve("girderwatch"), checkout.resolve("girderwatch"));

        assertThat(Shell.run(folder, link, "demo", "--trains", "2")).contains("building", "mosquitto_sub", "Train 2");
        assertThat(Shell.run(folder, link, "--version")).matches("girderwatch \\d+\\.\\d+\\.\\d+\n");
        assertThat(checkout.resolve("app/cli/target/girderwatch.jsa")).isNotEmptyFile();
        // With this option Java refuses an archive that does not fit, where it would otherwise pass over it.
        assertThat(Shell.run(folder, "env", "GIRDERWATCH_OPTS=-Xshare:on", link, "--version"))
                .startsWith("girderwatch ");
    }
}
