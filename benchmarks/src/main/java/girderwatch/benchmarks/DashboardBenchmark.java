package girderwatch.benchmarks;

import girderwatch.config.SiteConfig;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.store.StoreReader;
import girderwatch.web.HttpSettings;
import girderwatch.web.WebServer;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * How long Chromium takes, from an empty cache, until each page of the dashboard has all its data on the screen.
 *
 * <p>Argument: the folder that {@link StoreBenchmark} has filled. Its years lie in the future, so the store's last
 * status stands in for a running monitor. Needs {@code chromedriver}.
 */
public final class DashboardBenchmark {
    /** Each page, with what it shows last. */
    private static final List<List<String>> PAGES =
            List.of(List.of("#/", ".latest tbody"), List.of("#/details/g8", ".matrix"), List.of("#/trains", "tbody"));

    private record LastStatus(SiteStatus last) implements Gateway {
        @Override
        public SiteStatus status() {
            return last.withInputsOf(last, feed -> feed);
        }

        @Override
        public Optional<StressTrace> trace(String detail) {
            float[] high = new float[1200];
            Arrays.fill(high, 50);
            return Optional.of(new StressTrace(0.25, new float[high.length], high));
        }

        @Override
        public CompletableFuture<CommandReply> submit(CommandRequest request) {
            return CompletableFuture.completedFuture(new CommandReply(false, "no monitor is running"));
        }
    }

    private DashboardBenchmark() {}

    @SuppressWarnings("try") // The server need only be closed.
    public static void main(String[] args) throws IOException, InterruptedException {
        SiteConfig site = SiteConfig.load(Path.of(args[0], "site.yaml"));
        HttpSettings http = new HttpSettings(
                InetAddress.getLoopbackAddress(), LocalBroker.freePort(), List.of(), null, null, null, List.of());
        try (PageTimer timer = new PageTimer();
                StoreReader store = StoreReader.open(site.dataDir());
                WebServer web = WebServer.start(
                        http,
                        new LastStatus(store.status().orElseThrow()),
                        site.dataDir(),
                        site.details(),
                        site.alarms(),
                        site.units(),
                        site.calendar(),
                        () -> 0)) {
            for (List<String> page : PAGES) {
                System.out.printf(
                        Locale.ROOT,
                        "%-14s %s ms%n",
                        page.get(0),
                        Arrays.toString(timer.millis(http.url() + page.get(0), page.get(1), 1280)));
            }
        }
    }
}
