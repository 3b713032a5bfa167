package girderwatch.fleet.page;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.alarm.AlarmStatus;
import girderwatch.fleet.FleetDatabase;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.fleet.care.FleetCommandRecord;
import girderwatch.fleet.care.ReportedAlarms;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one bridge opens to. */
record BridgeView(
        Bridge bridge,
        List<Detail> details,
        List<AlarmStatus> alarms,
        List<Train> trains,
        List<FleetCommandRecord> commands,
        List<Told> notifications) {
    private static final int ROWS = 20;
    private static final int CHARTED_TRAINS = 200;

    /** The index on a site's events and their times gives the latest without reading the rest. */
    private static final String LATEST_TRAINS =
            "SELECT * FROM events WHERE site = ? AND topic = 'trains' AND time IS NOT NULL ORDER BY time DESC LIMIT ?";

    /** A passage's keys have not been checked, so a list or a number is taken only where it is one. */
    private static final String ITS_DETAILS =
            "jsonb_path_query(payload, 'lax $.details[*] ? (@.damage.type() == \"number\")') AS d";

    record Detail(String detail, JsonNode verdict, JsonNode crack, Instant time) {}

    /** {@code worst} is what the passage says of the detail that it damaged most. */
    record Train(long seq, Instant time, JsonNode number, JsonNode speedKmh, JsonNode grossTonnes, JsonNode worst) {}

    record Told(Instant time, String alarm, String route, String recipients) {}

    /**
     * A detail's damage over time.
     *
     * @param days the total that its gateway last gave on each UTC day
     * @param trains what each of the latest trains added, as it was first measured, from the oldest
     */
    record History(List<Day> days, List<Step> trains) {}

    record Day(LocalDate day, double damage) {}

    record Step(Instant time, @Nullable JsonNode damage) {}

    static BridgeView read(FleetDatabase database, Bridge bridge) throws SQLException {
        String site = bridge.site();
        return new BridgeView(
                bridge,
                database.records(Detail.class, """
SELECT detail, verdict, time, (
    SELECT payload -> 'crack' FROM details d WHERE d.site = w.site AND d.detail = w.detail) AS crack
FROM worst_details w WHERE site = ?""", site),
                ReportedAlarms.of(database, site),
                database.records(Train.class, """
                        SELECT seq, time, payload -> 'number' AS number, payload -> 'speed_kmh' AS speed_kmh,
                               payload -> 'gross_tonnes' AS gross_tonnes,
                               (SELECT d FROM %s ORDER BY d -> 'damage' DESC LIMIT 1) AS worst
                        FROM (%s) AS latest ORDER BY time DESC, seq DESC""".formatted(ITS_DETAILS, LATEST_TRAINS), site, ROWS),
                new CommandQueue(database).latest(site, ROWS),
                database.records(
                        Told.class,
                        "SELECT * FROM notifications WHERE site = ? ORDER BY time DESC LIMIT ?",
                        site,
                        ROWS));
    }

    static History history(FleetDatabase database, String site, String detail) throws SQLException {
        return new History(
                database.records(
                        Day.class,
                        "SELECT day, damage FROM damage_days WHERE site = ? AND detail = ? ORDER BY day",
                        site,
                        detail),
                database.records(
                        Step.class,
                        "SELECT time, d -> 'damage' AS damage FROM (%s) AS latest, %s WHERE d ->> 'id' = ? ORDER BY time, seq"
                                .formatted(LATEST_TRAINS, ITS_DETAILS),
                        site,
                        CHARTED_TRAINS,
                        detail));
    }
}
