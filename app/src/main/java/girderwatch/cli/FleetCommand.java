package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.config.FleetConfig;
import girderwatch.fleet.Overview;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "fleet",
        header = "Show the fleet's open alarms, silent sites, worst details and tonnage.",
        description = "Reads the database that 'girderwatch collect' fills, and changes nothing.",
        footer = {"", "Example: girderwatch fleet fleet.yaml --top 5 --days 7"})
final class FleetCommand implements Callable<Integer> {
    private static final int MOST_DAYS = 36_525;

    @Parameters(paramLabel = "CONFIG", description = "The fleet's configuration; only its database is used.")
    private Path file;

    @Option(names = "--top", paramLabel = "N", description = "How many details and busiest sites to list (default 20).")
    private int top = 20;

    @Option(names = "--days", paramLabel = "N", description = "The days of tonnage, up to today (default 30).")
    private int days = 30;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws SQLException {
        if (top < 1) {
            throw new InputException("--top: must be 1 or more");
        }
        if (days < 1 || days > MOST_DAYS) {
            throw new InputException("--days: must be from 1 to " + MOST_DAYS);
        }
        FleetConfig config = FleetConfig.load(file, output::warn);
        UnitSystem units = output.units(config.units());
        try {
            Overview fleet = Overview.read(config.database(), top, days);
            output.print(fleet, () -> text(fleet, units));
        } catch (SQLException e) {
            throw new SQLException("PostgreSQL at " + config.database().url() + ": " + e.getMessage(), e);
        }
        return 0;
    }

    private String text(Overview fleet, UnitSystem units) {
        return "Sites: " + fleet.sites() + "\n"
                + section(
                        "Open alarms",
                        fleet.openAlarms(),
                        FleetCommand::alarm,
                        "site",
                        "alarm",
                        "severity",
                        "state",
                        "since",
                        "message")
                + section(
                        "Silent sites",
                        fleet.silentSites(),
                        site -> silent(site, units),
                        "site",
                        "last heard",
                        "silent for",
                        "broker says")
                + section(
                        "Worst details",
                        fleet.worstDetails(),
                        detail -> detail(detail, units),
                        "site",
                        "detail",
                        "life left",
                        "damage",
                        "crack depth",
                        "crack length",
                        "as of")
                + section(
                        "Tonnage, " + (days == 1 ? "today" : "last " + days + " days"),
                        fleet.tonnage(),
                        site -> tonnage(site, units),
                        "site",
                        "trains",
                        "weighed",
                        "gross weight")
                + section("Missing events", fleet.gaps(), FleetCommand::gap, "site", "epoch", "seq", "cause")
                + (fleet.rejected() == 0
                        ? ""
                        : "\nMalformed messages, set aside in girderwatch.rejected: " + fleet.rejected());
    }

    private static <T> String section(
            String title, List<T> items, Function<T, List<String>> cells, String... headings) {
        if (items.isEmpty()) {
            return "\n" + title + ": none\n";
        }
        TextTable table = new TextTable(headings);
        items.forEach(item -> table.row(cells.apply(item).toArray(String[]::new)));
        return "\n" + title + "\n" + table.toString().indent(2);
    }

    private static List<String> alarm(Overview.Alarm alarm) {
        String state = alarm.shelvedUntil() != null
                ? "shelved until " + time(alarm.shelvedUntil())
                : alarm.acknowledged() ? "acknowledged" : "unacknowledged";
        return List.of(alarm.site(), alarm.alarm(), alarm.severity(), state, time(alarm.since()), alarm.message());
    }

    private static List<String> silent(Overview.Silent site, UnitSystem units) {
        return List.of(
                site.site(),
                time(site.heardAt()),
                units.format(Math.rint(site.silentS()), Dimension.TIME),
                site.online() == null ? "nothing" : site.online() ? "online" : "offline");
    }

    private static List<String> detail(Overview.Detail detail, UnitSystem units) {
        double years = detail.remainingYears();
        return List.of(
                detail.site(),
                detail.detail(),
                Double.isNaN(years) ? detail.outlook() : units.format(years * Units.YEAR, Dimension.TIME),
                Double.isNaN(detail.damage()) ? "-" : UnitSystem.number(detail.damage()),
                size(detail.crackDepthMm(), units),
                size(detail.crackLengthMm(), units),
                time(detail.time()));
    }

    private static List<String> tonnage(Overview.Tonnage site, UnitSystem units) {
        return List.of(
                site.site(),
                String.valueOf(site.trains()),
                String.valueOf(site.weighed()),
                units.format(site.grossTonnes(), Dimension.MASS));
    }

    private static List<String> gap(Overview.Gap gap) {
        String last = gap.lastSeq() == gap.firstSeq() ? "" : " to " + gap.lastSeq();
        return List.of(gap.site(), gap.epoch(), gap.firstSeq() + last, gap.cause());
    }

    private static String size(double millimetres, UnitSystem units) {
        return Double.isNaN(millimetres) ? "-" : units.format(millimetres, Dimension.LENGTH);
    }

    private static String time(@Nullable Instant time) {
        return time == null ? "-" : time.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
