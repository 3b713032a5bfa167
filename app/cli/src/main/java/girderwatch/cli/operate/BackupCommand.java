package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.control.ControlClient;
import girderwatch.store.Backup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = {
            "Copy the site's store into one verified file.",
            "It works while the service runs. The file holds the state and all history, but not the configuration. With --archive, the raw samples go into a folder beside it."
        },
        footer = {"", "Example:", "  girderwatch backup site.yaml /media/usb/hal-bridge.db"})
final class BackupCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1", paramLabel = "FILE", description = "The file to write.")
    private Path file;

    @Option(names = "--replace", description = "Overwrite the file if it exists.")
    private boolean replace;

    @Option(
            names = "--archive",
            description =
                    "Copy the archive of raw samples too, to FILE.archive, where 'restore' finds it. Only what is not there yet is copied.")
    private boolean archive;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        Backup.Summary backup = Backup.create(site.dataDir(), site.site(), file, replace);
        String samples = archive
                ? "\n" + Backup.archiveOf(file).path() + " holds " + Backup.copyArchive(site.dataDir(), file)
                        + " recordings."
                : "";
        Optional<SiteStatus.Storage> failing =
                ControlClient.statusIfReachable(site).map(SiteStatus::storage).filter(storage -> !storage.ok());
        if (failing.isPresent()) {
            throw new IOException(file + " was written, but is incomplete: it ends at "
                    + site.calendar().format(backup.time()) + ", and lacks what the service has counted since. "
                    + failing.get().problem());
        }
        output.print(
                backup,
                () -> String.format(
                                Locale.ROOT,
                                "Wrote and verified %s (%d kB): site %s as of %s, up to event %d.",
                                backup.file(),
                                backup.sizeBytes() / 1000,
                                backup.site(),
                                site.calendar().format(backup.time()),
                                backup.seq())
                        + samples);
        return 0;
    }
}
