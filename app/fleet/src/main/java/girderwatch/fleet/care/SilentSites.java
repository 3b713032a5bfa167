package girderwatch.fleet.care;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.fleet.FleetDatabase;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Turns silence into alarms. A silent gateway cannot raise its own, so each is critical. */
final class SilentSites {
    private static final String ALARM = "site-silent";
    private static final String MANY = "many-sites-silent";

    /**
     * A critical alarm has a message of its own. So once this many sites have fallen silent together, as when a mobile network
     * fails, the rest are warnings, which go in digests, and one critical alarm stands for them.
     */
    private static final int TOLD_SINGLY = 5;

    private static final Duration TOGETHER = Duration.ofMinutes(15);

    /** A gateway that only restarts or reconnects is back within half a minute. */
    private static final String DUE = """
            SELECT site, s.heard_at FROM silent_sites JOIN sites s USING (site)
            WHERE silent_s >= ? AND (silent_s > 3 * heartbeat_s OR online_at < now() - interval '30 s')
            ORDER BY s.heard_at, site""";

    record Silent(String site, Instant heardAt) {}

    private SilentSites() {}

    /** With no alarm for a site that has been silent for less than this. */
    static List<AlarmStatus> alarms(FleetDatabase database, Duration least) throws SQLException {
        return alarms(database.records(Silent.class, DUE, least.toSeconds()));
    }

    static List<AlarmStatus> alarms(List<Silent> longestFirst) {
        List<AlarmStatus> alarms = new ArrayList<>();
        List<Silent> crowd = new ArrayList<>();
        for (int i = 0; i < longestFirst.size(); i++) {
            Silent silent = longestFirst.get(i);
            boolean crowded = i >= TOLD_SINGLY
                    && longestFirst.get(i - TOLD_SINGLY).heardAt.plus(TOGETHER).isAfter(silent.heardAt);
            if (crowded) {
                if (!crowd.isEmpty()
                        && crowd.get(crowd.size() - 1).heardAt.plus(TOGETHER).isBefore(silent.heardAt)) {
                    crowd.clear();
                }
                crowd.add(silent);
            }
            alarms.add(ReportedAlarms.raised(
                    silent.site + "/" + ALARM,
                    crowded ? Severity.WARNING : Severity.CRITICAL,
                    silent.heardAt,
                    "The gateway is silent, so its alarms cannot arrive. Check its power and link."));
        }
        if (!crowd.isEmpty()) {
            alarms.add(ReportedAlarms.raised(
                    MANY,
                    Severity.CRITICAL,
                    crowd.get(0).heardAt,
                    longestFirst.size() + " sites are silent. Check the broker and the mobile network."));
        }
        return alarms;
    }
}
