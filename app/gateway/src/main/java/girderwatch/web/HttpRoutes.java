package girderwatch.web;

import com.sun.net.httpserver.HttpExchange;
import girderwatch.monitor.command.CommandRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Which path gives what, and to whom. */
final class HttpRoutes {
    private static final Pattern MEMBER = Pattern.compile("(/api/(?:details|trains|export|alarms)/)([^/]+)(/[a-z]+)?");

    private final AccessControl guard;
    private final LiveApi live;
    private final HistoryApi archive;
    private final TrafficApi traffic;
    private final AlarmCommandApi acknowledging;
    private final SiteMetrics metrics;

    /** What making an answer takes. */
    enum Cost {
        SLIGHT,
        LIVE,
        STORE
    }

    /** An answer that has been allowed, and is yet to be made. */
    record Work(Cost cost, Supplier<HttpReply> response) {}

    HttpRoutes(
            AccessControl guard,
            LiveApi live,
            HistoryApi archive,
            TrafficApi traffic,
            AlarmCommandApi acknowledging,
            SiteMetrics metrics) {
        this.guard = guard;
        this.live = live;
        this.archive = archive;
        this.traffic = traffic;
        this.acknowledging = acknowledging;
        this.metrics = metrics;
    }

    Work find(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        Matcher member = MEMBER.matcher(path);
        String id = member.matches() ? member.group(2) : "";
        String route = id.isEmpty() ? path : member.replaceFirst("$1*$3");
        if (route.matches("/api/alarms/\\*/(acknowledge|shelve|unshelve)") && !id.isEmpty()) {
            allow(exchange, "POST");
            guard.checkAcknowledger(exchange);
            CommandRequest request = acknowledging.read(id, route.substring(route.lastIndexOf('/') + 1), exchange);
            return new Work(Cost.SLIGHT, () -> acknowledging.submit(request));
        }
        allow(exchange, "GET", "HEAD");
        if (route.equals("/healthz")) {
            return new Work(Cost.SLIGHT, live::health);
        }
        if (!route.startsWith("/api/") && !route.equals("/metrics")) {
            return new Work(Cost.LIVE, () -> DashboardFiles.get(path));
        }
        guard.checkReader(exchange);
        if (route.equals("/api/overview")) {
            boolean reader = guard.isOnlyReader(exchange);
            return new Work(Cost.LIVE, () -> live.overview(reader));
        }
        return data(route, id, exchange.getRequestURI().getRawQuery());
    }

    private Work data(String route, String id, @Nullable String query) {
        return switch (route) {
            case "/metrics" -> new Work(Cost.LIVE, metrics::response);
            case "/api/status" -> json(Cost.LIVE, live::status);

            case "/api/details/*" -> json(Cost.LIVE, () -> live.detail(id));
            case "/api/details/*/trace" -> json(Cost.LIVE, () -> live.trace(id));
            case "/api/details/*/history" -> json(Cost.STORE, () -> archive.history(live.spec(id)));
            case "/api/details/*/spectrum" ->
                json(
                        Cost.STORE,
                        () -> archive.cycles(
                                live.spec(id), traffic.parameters(query).period()));
            case "/api/trains" -> json(Cost.STORE, () -> traffic.trains(query));
            case "/api/trains/*" -> json(Cost.STORE, () -> traffic.train(id));
            case "/api/trains/*/samples" -> json(Cost.STORE, () -> traffic.samples(id, query));
            case "/api/trains/*/laps" -> json(Cost.STORE, () -> traffic.laps(id, query));
            case "/api/traffic" -> json(Cost.STORE, () -> traffic.groups(query));
            case "/api/compare" -> json(Cost.STORE, () -> traffic.compare(query));
            case "/api/details/*/damage" -> json(Cost.STORE, () -> traffic.damage(live.spec(id), query));
            case "/api/export/*" -> new Work(Cost.STORE, () -> traffic.download(id, query));
            case "/api/alarms" ->
                json(
                        Cost.STORE,
                        () -> archive.alarms(
                                traffic.parameters(query, "limit", "order").selection()));
            default -> throw new HttpRefusal(404, "there is no such path");
        };
    }

    private static Work json(Cost cost, Supplier<Object> value) {
        return new Work(cost, () -> HttpReply.json(value.get()));
    }

    private static void allow(HttpExchange exchange, String... methods) {
        if (!List.of(methods).contains(exchange.getRequestMethod())) {
            String allowed = String.join(", ", methods);
            throw new HttpRefusal(405, "this path takes only " + allowed, Map.of("Allow", allowed));
        }
    }
}
