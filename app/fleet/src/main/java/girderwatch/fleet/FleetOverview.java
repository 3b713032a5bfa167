package girderwatch.fleet;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Objects;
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

    /** A detail, with the shorter of its lives by Miner's sum and by crack growth. */
    public record Detail(
            String site,
            String detail,
            String outlook,
            double remainingYears,
            double damage,
            double crackDepthMm,
            double crackLengthMm,
            @Nullable Instant time) {}

    /** An alarm that was active when its site was last heard. */
    public record Alarm(
            String site,
            String alarm,
            String severity,
            boolean acknowledged,
            @Nullable Instant shelvedUntil,
            @Nullable Instant since,
            double value,
            String message) {}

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
                    database.query("SELECT * FROM worst_details LIMIT ?", FleetOverview::detail, top),
                    database.query("SELECT * FROM open_alarms", FleetOverview::alarm),
                    database.query("SELECT * FROM silent_sites", FleetOverview::silent),
                    database.query("""
                            SELECT site, sum(trains) AS trains, sum(weighed) AS weighed, sum(gross_tonnes) AS tonnes
                            FROM tonnage WHERE day > (now() AT TIME ZONE 'UTC')::date - ?
                            GROUP BY site ORDER BY tonnes DESC NULLS LAST, trains DESC, site LIMIT ?""", FleetOverview::tonnage, days, top),
                    database.query("SELECT * FROM gaps", FleetOverview::gap),
                    database.one("SELECT count(*) FROM rejected", row -> row.getLong(1)));
        }
    }

    private static Detail detail(ResultSet row) throws SQLException {
        return new Detail(
                row.getString("site"),
                row.getString("detail"),
                row.getString("outlook"),
                number(row, "remaining_years"),
                number(row, "damage"),
                number(row, "crack_depth_mm"),
                number(row, "crack_length_mm"),
                time(row, "time"));
    }

    private static Alarm alarm(ResultSet row) throws SQLException {
        return new Alarm(
                row.getString("site"),
                row.getString("alarm"),
                row.getString("severity"),
                row.getBoolean("acknowledged"),
                time(row, "shelved_until"),
                time(row, "since"),
                number(row, "value"),
                row.getString("message"));
    }

    private static Silent silent(ResultSet row) throws SQLException {
        return new Silent(
                row.getString("site"),
                row.getObject("online", Boolean.class),
                time(row, "heard_at"),
                number(row, "silent_s"));
    }

    private static Tonnage tonnage(ResultSet row) throws SQLException {
        return new Tonnage(row.getString("site"), row.getLong("trains"), row.getLong("weighed"), number(row, "tonnes"));
    }

    private static Gap gap(ResultSet row) throws SQLException {
        return new Gap(
                row.getString("site"),
                row.getString("epoch"),
                row.getLong("first_seq"),
                row.getLong("last_seq"),
                row.getString("cause"));
    }

    private static double number(ResultSet row, String column) throws SQLException {
        return Objects.requireNonNullElse(row.getObject(column, Double.class), Double.NaN);
    }

    private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
        OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
        return time == null ? null : time.toInstant();
    }
}
