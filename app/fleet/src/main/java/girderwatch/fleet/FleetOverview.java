package girderwatch.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fleet's views at one instant. NaN is unknown.
 *
 * @param sites how many there are, retired ones aside
 * @param rejected how many malformed messages lie set aside
 */
public record FleetOverview(
        long sites,
        List<Detail> worstDetails,
        List<Alarm> openAlarms,
        List<Silent> silentSites,
        List<Tonnage> tonnage,
        List<Gap> gaps,
        long rejected) {

    /** A detail with its verdict, whose outlook and life it repeats. Its {@code damage} leaves out the estimate. */
    public record Detail(
            String site,
            String detail,
            String outlook,
            double remainingYears,
            double damage,
            double crackDepthMm,
            double crackLengthMm,
            @Nullable Instant time,
            JsonNode verdict) {}

    /** An alarm that was active or unanswered when its site was last heard; {@code count} is its unanswered raisings. */
    public record Alarm(
            String site,
            String alarm,
            String severity,
            boolean acknowledged,
            @Nullable Instant shelvedUntil,
            @Nullable Instant since,
            double value,
            String message,
            boolean active,
            int count,
            @Nullable String action,
            @Nullable Long revision) {}

    /** A site that is not heard, with what the broker last said of it, if anything. */
    public record Silent(
            String site, @Nullable Boolean online, @Nullable Instant heardAt, double silentS) {}

    /** The trains of a site, and the tonnes of those that were weighed. */
    public record Tonnage(String site, long trains, long weighed, double grossTonnes) {}

    /** Missing numbers: {@code lost}, {@code dropped} by the gateway, or {@code earlier} than the first train collected. */
    public record Gap(String site, String epoch, long firstSeq, long lastSeq, String cause) {}

    /**
     * Reads the views. Alarms, silent sites and gaps are never cut short.
     *
     * @param top how many of the worst details and of the busiest sites to give
     * @param days the tonnage is that of so many days, today the last
     */
    public static FleetOverview read(FleetDatabase.Address address, int top, int days) throws SQLException {
        try (FleetDatabase database = FleetDatabase.forReading(address)) {
            return new FleetOverview(
                    database.one("SELECT count(*) FROM sites WHERE NOT retired", row -> row.getLong(1)),
                    database.records(Detail.class, "SELECT * FROM worst_details LIMIT ?", top),
                    database.records(Alarm.class, "SELECT * FROM open_alarms"),
                    database.records(Silent.class, "SELECT * FROM silent_sites"),
                    database.records(Tonnage.class, """
                            SELECT site, sum(trains) AS trains, sum(weighed) AS weighed, sum(gross_tonnes) AS gross_tonnes
                            FROM tonnage WHERE day > (now() AT TIME ZONE 'UTC')::date - ?
                            GROUP BY site ORDER BY 4 DESC NULLS LAST, trains DESC, site LIMIT ?""", days, top),
                    database.records(Gap.class, "SELECT * FROM gaps"),
                    database.one("SELECT count(*) FROM rejected", row -> row.getLong(1)));
        }
    }

    /** The details whose level is critical or warning, however many. */
    static List<Detail> needingAttention(FleetDatabase.Address address) throws SQLException {
        try (FleetDatabase database = FleetDatabase.forReading(address)) {
            return database.records(Detail.class, "SELECT * FROM worst_details WHERE level IN ('critical', 'warning')");
        }
    }
}
