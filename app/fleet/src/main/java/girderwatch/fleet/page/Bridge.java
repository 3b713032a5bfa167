package girderwatch.fleet.page;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fleet.FleetDatabase;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row of the view {@code bridges}.
 *
 * @param detail the worst one, whose verdict gives the level, the life and the finding; null if none has been reported
 * @param unreportedDetails how many of the gateway's details have not come yet
 * @param alarmSeverity the worst among its open alarms
 * @param storage as in the gateway's health, and so is {@code data}; null where that lacks them
 */
public record Bridge(
        String site,
        String level,
        @Nullable String detail,
        @Nullable String lifeText,
        @Nullable String finding,
        @Nullable String action,
        int unreportedDetails,
        int openAlarms,
        int unansweredAlarms,
        @Nullable String alarmSeverity,
        boolean silent,
        @Nullable Boolean online,
        Instant heardAt,
        @Nullable String version,
        JsonNode storage,
        JsonNode data,
        int waitingCommands) {
    private static final String ROWS = """
            SELECT site, level, detail, verdict ->> 'life_text' AS life_text, verdict #>> '{findings,0,message}' AS finding,
                   verdict ->> 'action' AS action, unreported_details, open_alarms, unanswered_alarms, alarm_severity, silent,
                   online, heard_at, version, storage, data, waiting_commands
            FROM bridges""";

    /** All of them, worst first. */
    public static List<Bridge> all(FleetDatabase database) throws SQLException {
        return database.records(Bridge.class, ROWS);
    }

    static Optional<Bridge> of(FleetDatabase database, String site) throws SQLException {
        return database.records(Bridge.class, ROWS + " WHERE site = ?", site).stream()
                .findFirst();
    }
}
