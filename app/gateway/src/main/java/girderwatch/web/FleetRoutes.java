package girderwatch.web;

import com.sun.net.httpserver.HttpExchange;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.web.HttpRoutes.Cost;
import girderwatch.web.HttpRoutes.Work;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The paths of the fleet's page, behind the same checks as a gateway's. */
record FleetRoutes(AccessControl guard, boolean hasToken, FleetApi api) {
    private static final Pattern COMMAND = Pattern.compile("/api/alarms/([^/]+)/([^/]+)/(acknowledge|shelve|unshelve)");
    private static final String API = "/api/";

    Work find(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        Matcher command = COMMAND.matcher(path);
        List<String> methods = command.matches() ? List.of("POST") : List.of("GET", "HEAD");
        if (!methods.contains(exchange.getRequestMethod())) {
            String allowed = String.join(", ", methods);
            throw new HttpRefusal(405, "this path takes only " + allowed, Map.of("Allow", allowed));
        }
        if (command.matches()) {
            guard.checkAcknowledger(exchange);
            CommandRequest request = AlarmCommandApi.parse(command.group(2), command.group(3), exchange);
            return new Work(
                    Cost.STORE,
                    () -> HttpReply.json(api.answer(command.group(1), request)).with(202, Map.of()));
        }
        if (!path.startsWith(API)) {
            return new Work(Cost.LIVE, () -> DashboardFiles.get(path, "/fleet-web", "/web"));
        }
        guard.checkReader(exchange);
        boolean mayAnswer = hasToken && !guard.isOnlyReader(exchange);
        List<String> levels = List.of(path.substring(API.length()).split("/", -1));
        return new Work(Cost.STORE, () -> HttpReply.json(api.read(levels, mayAnswer)));
    }
}
