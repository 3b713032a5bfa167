package girderwatch.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import girderwatch.common.InputException;
import girderwatch.common.PrometheusText;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Serves {@code /metrics} for Prometheus on behalf of gateways that it cannot reach. A site has series only while
 * something is wrong with it, so their number does not grow with a sound fleet.
 */
public final class FleetMetrics implements AutoCloseable {
    private static final int THREADS = 2;
    private static final String REQUEST_TIMEOUT_PROPERTY = "sun.net.httpserver.maxReqTime";

    private final Collector collector;
    private final FleetDatabase.Address database;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    public FleetMetrics(InetSocketAddress address, Collector collector, FleetDatabase.Address database)
            throws IOException {
        // Otherwise a client that stalls halfway through its request keeps a thread for ever.
        System.getProperties().putIfAbsent(REQUEST_TIMEOUT_PROPERTY, "10");
        this.collector = collector;
        this.database = database;
        this.server = HttpServer.create(address, 0);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestURI().getPath().equals("/metrics")) {
                exchange.sendResponseHeaders(404, -1);
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.getResponseHeaders().set("Allow", "GET");
                exchange.sendResponseHeaders(405, -1);
            } else {
                byte[] body = text().getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", PrometheusText.CONTENT_TYPE);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        }
    }

    private String text() {
        PrometheusText page = new PrometheusText();
        boolean read = true;
        try {
            addFleet(FleetOverview.read(database, 0, 0), page);
            addVerdicts(FleetOverview.needingAttention(database), page);
        } catch (SQLException | InputException e) {
            read = false;
        }
        page.gauge("collector_up", "Whether the collector has both its broker and its database.");
        page.add(read && collector.collecting() ? 1 : 0);
        page.counter("collector_events_total", "Events that this collector was the first to store.");
        page.add((double) collector.newEvents());
        return page.text();
    }

    private static void addVerdicts(List<FleetOverview.Detail> details, PrometheusText page) {
        page.gauge("fleet_verdict_finding", "A finding of a detail whose level is critical or warning.");
        for (FleetOverview.Detail detail : details) {
            detail.verdict()
                    .path("findings")
                    .valueStream()
                    .map(finding -> List.of(
                            finding.path("code").asText(), finding.path("level").asText()))
                    .distinct()
                    .forEach(finding -> page.add(
                            1,
                            "site",
                            detail.site(),
                            "detail",
                            detail.detail(),
                            "code",
                            finding.get(0),
                            "level",
                            finding.get(1)));
        }
    }

    private static void addFleet(FleetOverview fleet, PrometheusText page) {
        page.gauge("fleet_sites", "Sites that have been heard and are not retired.");
        page.add((double) fleet.sites());
        page.gauge("fleet_site_silent_seconds", "How long ago a silent site was last heard.");
        fleet.silentSites().forEach(site -> page.add(Math.rint(site.silentS()), "site", site.site()));

        Instant now = Instant.now();
        List<FleetOverview.Alarm> alarms = fleet.openAlarms().stream()
                .filter(alarm ->
                        alarm.shelvedUntil() == null || alarm.shelvedUntil().isBefore(now))
                .toList();
        page.gauge("fleet_alarm_active", "An active alarm that is not shelved.");
        Consumer<FleetOverview.Alarm> bySeverity =
                alarm -> page.add(1, "site", alarm.site(), "alarm", alarm.alarm(), "severity", alarm.severity());
        alarms.stream().filter(FleetOverview.Alarm::active).forEach(bySeverity);
        page.gauge("fleet_alarm_open", "An alarm that waits for an answer, active or not, and is not shelved.");
        alarms.stream().filter(alarm -> !alarm.acknowledged()).forEach(bySeverity);
        page.gauge("fleet_alarm_acknowledged", "Whether an active or open alarm has been acknowledged.");
        alarms.forEach(alarm -> page.add(alarm.acknowledged() ? 1 : 0, "site", alarm.site(), "alarm", alarm.alarm()));
        page.gauge("fleet_alarm_info", "What an active or open alarm tells the crew.");
        alarms.forEach(alarm -> page.add(1, "site", alarm.site(), "alarm", alarm.alarm(), "message", alarm.message()));

        Map<String, Long> missing = new TreeMap<>();
        fleet.gaps().stream()
                .filter(gap -> !gap.cause().equals("earlier"))
                .forEach(gap -> missing.merge(gap.site(), gap.lastSeq() - gap.firstSeq() + 1, Long::sum));
        page.gauge("fleet_missing_events", "Events of a site that were lost or dropped on the way.");
        missing.forEach((site, events) -> page.add(events.doubleValue(), "site", site));
        page.gauge("fleet_rejected_messages", "Malformed messages that lie set aside.");
        page.add((double) fleet.rejected());
    }
}
