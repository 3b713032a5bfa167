package girderwatch.fleet.care;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.checkpoint.Checkpoint;
import girderwatch.fleet.FleetDatabase;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The alarms that gateways have reported, in the gateways' own form. */
public final class ReportedAlarms {
    private static final String LISTED =
            "SELECT site, health -> 'alarms' AS active, health -> 'open_alarms' AS open FROM sites WHERE NOT retired AND ";

    private record Listed(
            String site, JsonNode active, @Nullable JsonNode open) {}

    private record Raising(String site, JsonNode payload) {}

    private ReportedAlarms() {}

    /** Those that were active or unanswered when the site was last heard. */
    public static List<AlarmStatus> of(FleetDatabase database, String site) throws SQLException {
        return database.records(Listed.class, LISTED + "site = ? AND health IS NOT NULL", site).stream()
                .flatMap(listed -> read(listed).stream())
                .toList();
    }

    /** Those of every site, each with the id {@code site/alarm}. */
    static List<AlarmStatus> ofFleet(FleetDatabase database) throws SQLException {
        Map<String, AlarmStatus> all = new LinkedHashMap<>();
        for (Listed listed : database.records(Listed.class, LISTED + "alarms <> '[]'")) {
            read(listed).forEach(alarm -> all.put(listed.site + "/" + alarm.id(), alarm));
        }
        for (Raising raising : database.records(Raising.class, """
                SELECT site, payload FROM unlisted_alarms JOIN sites USING (site)
                WHERE NOT retired AND payload ->> 'change' = 'raised' AND received_at > now() - interval '1 day'""")) {
            AlarmStatus alarm = read(raising.payload);
            all.putIfAbsent(raising.site + "/" + alarm.id(), alarm);
        }
        List<AlarmStatus> named = new ArrayList<>();
        all.forEach((id, alarm) -> named.add(alarm.withId(id)));
        return named;
    }

    /** An unanswered alarm that the fleet itself raises. It is told again when its time changes. */
    static AlarmStatus raised(String id, Severity severity, Instant since, String message) {
        long revision = Math.max(1, since.toEpochMilli());
        return new AlarmStatus(
                id,
                true,
                false,
                severity,
                Double.NaN,
                since,
                message,
                null,
                AlarmStatus.Change.RAISED,
                since,
                true,
                null,
                null,
                null,
                null,
                revision,
                new AlarmStatus.Unanswered(severity, Double.NaN, message, since, 1, revision),
                null,
                null);
    }

    private static List<AlarmStatus> read(Listed listed) {
        Map<String, AlarmStatus> byId = new LinkedHashMap<>();
        for (JsonNode list : listed.open == null ? List.of(listed.active) : List.of(listed.active, listed.open)) {
            list.valueStream().map(ReportedAlarms::read).forEach(alarm -> byId.put(alarm.id(), alarm));
        }
        return List.copyOf(byId.values());
    }

    /** One that cannot be read must neither be lost nor keep the others from people. */
    private static AlarmStatus read(JsonNode json) {
        try {
            ObjectNode whole = json.deepCopy();
            Instant since = Instant.parse(whole.path("since").asText());
            whole.put("message", whole.path("message").asText(""))
                    .put("id", whole.path("id").asText("unnamed"));
            whole.put("clock_set", whole.path("clock_set").asBoolean(true));
            if (!whole.has("revision")) {
                // Release 0.2.0 has no revisions, so the time of raising tells one raising from the next.
                long revision = Math.max(1, since.toEpochMilli());
                whole.put("revision", revision);
                if (!whole.path("acknowledged").asBoolean()) {
                    ObjectNode open = whole.deepCopy().retain("severity", "value", "message");
                    whole.set(
                            "unanswered",
                            open.put("time", since.toString()).put("count", 1).put("raised_revision", revision));
                }
            }
            AlarmStatus alarm = Checkpoint.read(whole.toString(), AlarmStatus.class);
            AlarmStatus.Unanswered open = alarm.unanswered();
            if (alarm.severity() != null
                    && (open == null || (open.severity() != null && open.message() != null && open.time() != null))) {
                return alarm;
            }
        } catch (RuntimeException malformed) {
            // It is told as it is, below.
        }
        return raised(
                json.path("id").asText("unnamed"),
                Severity.CRITICAL,
                Instant.EPOCH,
                "The gateway reports an alarm that this collector cannot read: "
                        + json.path("message").asText(""));
    }
}
