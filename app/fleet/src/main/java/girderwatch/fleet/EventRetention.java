package girderwatch.fleet;

import girderwatch.mqtt.client.Cooldown;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drops each month of events once all of it is older than the time to keep. The collector's thread calls it. */
final class EventRetention {
    private static final Logger LOG = LoggerFactory.getLogger(EventRetention.class);

    private final FleetDatabase database;
    private final Duration keep;
    private final Cooldown betweenLooks = new Cooldown(Duration.ofHours(1));

    EventRetention(FleetDatabase database, Duration keep) {
        this.database = database;
        this.keep = keep;
    }

    /** A month that a long query is reading, or that a user's view names, stays until a later look. */
    void look() throws SQLException {
        if (!betweenLooks.over()) {
            return;
        }
        betweenLooks.restart();
        try {
            database.update("SET LOCAL lock_timeout = '2 s'");
            List<String> months = database.query("""
                    DELETE FROM event_months
                    WHERE ends < now() - make_interval(secs => ?) AND ends < (SELECT max(ends) FROM event_months)
                    RETURNING quote_ident(name)""", row -> row.getString(1), (double) keep.toSeconds());
            for (String month : months) {
                database.update("DROP TABLE IF EXISTS " + month);
            }
            database.commit();
            months.forEach(month -> LOG.info("dropped {}, which is older than database.keep", month));
        } catch (SQLException e) {
            database.rollback();
            LOG.warn("old events could not be dropped; trying again in an hour: {}", e.getMessage());
        }
    }
}
