package girderwatch.cli.gauges;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.control.ControlClient;
import girderwatch.units.Dimension;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "live",
        description = {
            "Show every channel's raw value, strain, noise and health, as the running service sees them.",
            "In a terminal the view is redrawn until Ctrl-C. Otherwise, and with --json, it is printed once."
        },
        footer = {"", "Example:", "  girderwatch live site.yaml"})
final class LiveCommand implements Callable<Integer> {
    private static final String CLEAR_SCREEN = "\033[H\033[J";

    @Mixin
    private ConfigArgument config;

    @Option(names = "--once", description = "Print the view once, also in a terminal.")
    private boolean once;

    @Option(names = "--every", paramLabel = "TIME", description = "The time between redraws. Default: 0.5 s.")
    private String every = "0.5 s";

    @Mixin
    private OutputOptions output;

    @Override
    @SuppressWarnings("SystemConsoleNull") // On Java 17 it is null exactly when there is no terminal.
    public Integer call() throws IOException, InterruptedException {
        double seconds = OptionValues.positive("--every", every, Dimension.TIME);
        if (seconds < 0.1) {
            throw new InputException("--every: must be at least 0.1 s");
        }
        SiteConfig site = config.load();
        LiveText view = new LiveText(output.units(site.units()), site.calendar());
        SiteStatus first = running(site);
        if (once || output.json() || System.console() == null) {
            output.print(first.channels(), () -> view.of(first));
            return 0;
        }
        while (!output.out().checkError()) {
            output.out().print(CLEAR_SCREEN + now(site, view) + "\nCtrl-C ends this view; the service runs on.\n");
            Thread.sleep(Math.round(seconds * 1000));
        }
        return 0;
    }

    /** The view outlasts a restart of the service, which is common while a site is being set up. */
    private static String now(SiteConfig site, LiveText view) {
        try {
            return view.of(running(site));
        } catch (IOException e) {
            return e.getMessage() + "\n";
        }
    }

    /** The status of the running service. */
    static SiteStatus running(SiteConfig site) throws IOException {
        return ControlClient.status(site)
                .orElseThrow(() -> new IOException(
                        "the service of " + site.site() + " is not running; start it with 'girderwatch run'"));
    }
}
