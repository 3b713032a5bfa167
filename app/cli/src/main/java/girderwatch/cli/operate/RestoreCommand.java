package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.config.SiteConfig;
import girderwatch.store.Backup;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = {
            "Make a backup the site's store, as on a new gateway.",
            "The service must be stopped. It then continues the backup's sums, and numbers its events under a new epoch."
        },
        footer = {"", "Example:", "  girderwatch restore site.yaml /media/usb/hal-bridge.db"})
final class RestoreCommand implements Runnable {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1", paramLabel = "FILE", description = "A file from 'girderwatch backup', or a full snapshot.")
    private Path file;

    @Option(
            names = "--replace",
            description = "Set aside the store that is there. It is kept, in a folder beside the new one.")
    private boolean replace;

    @Option(names = "--rename-site", description = "Accept a backup made under another site name.")
    private boolean renameSite;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        SiteConfig site = config.load();
        Backup.Summary restored = Backup.restore(file, site.dataDir(), site.site(), replace, renameSite);
        output.print(
                restored,
                () -> "Restored site " + restored.site() + " in " + site.dataDir() + " as of "
                        + site.calendar().format(restored.time())
                        + ", up to event " + restored.seq() + ".\n"
                        + (restored.replaced() == null
                                ? ""
                                : "The store that was there is kept in " + restored.replaced() + ".\n")
                        + "What happened since then is not counted. 'girderwatch run' continues from here.");
    }
}
