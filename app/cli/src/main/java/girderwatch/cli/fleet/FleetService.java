package girderwatch.cli.fleet;

import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.fleet.Collector;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetMetrics;
import girderwatch.fleet.care.CommandDispatcher;
import girderwatch.fleet.care.FleetNotifier;
import girderwatch.fleet.page.FleetPage;
import girderwatch.notify.NotifyRoute;
import girderwatch.web.HttpSettings;
import girderwatch.web.WebServer;
import java.io.IOException;
import java.net.BindException;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** All that {@code collect} runs: the collector, its metrics, the page, the commands and the notifications. */
public final class FleetService {
    private final FleetConfig config;
    private final Collector collector;
    private final @Nullable HttpSettings http;
    private final FleetNotifier notifier;
    private final FleetPage page;

    /** Checks the whole configuration, and touches nothing. */
    public FleetService(FleetConfig config) {
        this.config = config;
        collector = config.collector();
        http = config.http();
        SiteCalendar calendar = config.calendar();
        List<NotifyRoute> routes = config.routes(http == null ? "" : http.link());
        notifier = new FleetNotifier(
                new FleetNotifier.Settings(routes, calendar.zone(), config.silentAfter()),
                config.database(),
                collector::collecting);
        page = new FleetPage(
                config.database(), new FleetPage.Display(config.units(), calendar.zoneName()), collector::collecting);
    }

    /** Runs on the calling thread until {@link #stop}. */
    @SuppressWarnings("try") // The servers need only be closed.
    public void run() throws IOException, InterruptedException {
        try (page;
                notifier;
                FleetMetrics metrics = serveMetrics();
                WebServer web = http == null ? null : WebServer.start(http, page);
                CommandDispatcher commands = new CommandDispatcher(collector.broker(), config.database())) {
            commands.start();
            notifier.start();
            if (http != null) {
                LoggerFactory.getLogger(FleetService.class).info("The fleet's page is at {}", http.url());
            }
            collector.run();
        }
    }

    /** Whether it has both its database and its subscriptions. */
    public boolean collecting() {
        return collector.collecting();
    }

    public void stop() {
        collector.stop();
    }

    private @Nullable FleetMetrics serveMetrics() throws IOException {
        InetSocketAddress address = config.metrics();
        if (address == null) {
            return null;
        }
        try {
            return new FleetMetrics(address, collector, config.database());
        } catch (BindException e) {
            throw InputException.in(
                    config.file(), "metrics: cannot listen on port " + address.getPort() + ": " + e.getMessage());
        }
    }
}
