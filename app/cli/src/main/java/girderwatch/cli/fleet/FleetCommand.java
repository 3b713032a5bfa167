package girderwatch.cli.fleet;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetOverview;
import girderwatch.fleet.FleetOverview.Alarm;
import girderwatch.fleet.FleetOverview.Detail;
import girderwatch.fleet.FleetOverview.Gap;
import girderwatch.fleet.FleetOverview.Silent;
import girderwatch.fleet.FleetOverview.Tonnage;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "fleet",
        description = {
            "Show the fleet's open alarms, silent sites, worst details and tonnage.",
            "Reads the database that 'girderwatch collect' fills, and changes nothing. Its commands answer alarms and change limits."
        },
        subcommands = {
            FleetBridgesCommand.class,
            FleetAckCommand.class,
            FleetShelveCommand.class,
            FleetSetCommand.class,
            FleetCommandsCommand.class,
            FleetKeyCommand.class,
            FleetNotifyCommand.class
        },
        customSynopsis = {"girderwatch fleet [OPTIONS] CONFIG", "       girderwatch fleet COMMAND ..."},
        footer = {"", "Example:", "  girderwatch fleet fleet.yaml --top 5 --days 7"})
final class FleetCommand implements Callable<Integer> {
    private static final int MAX_DAYS = 36_525;

    @Parameters(
            arity = "0..1",
            paramLabel = "CONFIG",
            description = "The fleet's configuration; only its database is used.")
    private @Nullable Path file;

    @Spec
    private CommandSpec command;

    @Option(names = "--top", paramLabel = "N", description = "How many details and busiest sites to list. Default: 20.")
    private int top = 20;

    @Option(names = "--days", paramLabel = "N", description = "The days of tonnage, up to today. Default: 30.")
    private int days = 30;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException {
        if (file == null) {
            throw new MissingParameterException(
                    command.commandLine(),
                    command.positionalParameters().get(0),
                    "Missing required parameter: 'CONFIG'");
        }
        if (top < 1) {
            throw new InputException("--top: must be 1 or more");
        }
        OptionValues.within("--days", days, 1, MAX_DAYS);
        FleetConfig config = FleetConfig.load(file, output::warn);
        UnitSystem units = output.units(config.units());
        try {
            FleetOverview fleet = FleetOverview.read(config.database(), top, days);
            output.print(fleet, () -> text(fleet, units));
        } catch (SQLException e) {
            throw new SQLException("PostgreSQL at " + config.database().url() + ": " + e.getMessage(), e);
        }
        return 0;
    }

    private String text(FleetOverview fleet, UnitSystem units) {
        return "Sites: " + fleet.sites() + "\n"
                + section("Open alarms", fleet.openAlarms(), alarmColumns())
                + section("Silent sites", fleet.silentSites(), silenceColumns(units))
                + section("Worst details", fleet.worstDetails(), detailColumns(units))
                + section(
                        "Tonnage, " + (days == 1 ? "today" : "last " + days + " days"),
                        fleet.tonnage(),
                        tonnageColumns(units))
                + section("Missing events", fleet.gaps(), gapColumns())
                + (fleet.rejected() == 0
                        ? ""
                        : "\nMalformed messages, set aside in girderwatch.rejected: " + fleet.rejected());
    }

    private record Column<T>(String heading, Function<T, String> cell) {}

    private static <T> String section(String title, List<T> rows, List<Column<T>> columns) {
        if (rows.isEmpty()) {
            return "\n" + title + ": none\n";
        }
        TextTable table = new TextTable(columns.stream().map(Column::heading).toArray(String[]::new));
        for (T row : rows) {
            table.row(columns.stream().map(column -> column.cell().apply(row)).toArray(String[]::new));
        }
        return "\n" + title + "\n" + table.toString().indent(2);
    }

    private static List<Column<Alarm>> alarmColumns() {
        return List.of(
                new Column<>("Site", Alarm::site),
                new Column<>("Alarm", Alarm::alarm),
                new Column<>("Severity", Alarm::severity),
                new Column<>("State", FleetCommand::state),
                new Column<>("Since", alarm -> FigureText.time(alarm.since(), SiteCalendar.UTC)),
                new Column<>("Message", Alarm::message));
    }

    private static List<Column<Silent>> silenceColumns(UnitSystem units) {
        return List.of(
                new Column<>("Site", Silent::site),
                new Column<>("Last heard", site -> FigureText.time(site.heardAt(), SiteCalendar.UTC)),
                new Column<>("Silent for", site -> units.format(Math.rint(site.silentS()), Dimension.TIME)),
                new Column<>(
                        "Broker says",
                        site -> site.online() == null ? "nothing" : site.online() ? "online" : "offline"));
    }

    private static List<Column<Detail>> detailColumns(UnitSystem units) {
        return List.of(
                new Column<>("Site", Detail::site),
                new Column<>("Detail", Detail::detail),
                new Column<>("Level", detail -> ofVerdict(detail, "/level")),
                new Column<>("Remaining life", detail -> ofVerdict(detail, "/life_text")),
                new Column<>("Damage", detail -> ofVerdict(detail, "/damage_text")),
                new Column<>(
                        "Crack depth", detail -> FigureText.quantity(detail.crackDepthMm(), Dimension.LENGTH, units)),
                new Column<>(
                        "Crack length", detail -> FigureText.quantity(detail.crackLengthMm(), Dimension.LENGTH, units)),
                new Column<>("As of", detail -> FigureText.time(detail.time(), SiteCalendar.UTC)),
                new Column<>("Worst finding", detail -> ofVerdict(detail, "/findings/0/message")));
    }

    private static List<Column<Tonnage>> tonnageColumns(UnitSystem units) {
        return List.of(
                new Column<>("Site", Tonnage::site),
                new Column<>("Trains", site -> String.valueOf(site.trains())),
                new Column<>("Weighed", site -> String.valueOf(site.weighed())),
                new Column<>("Gross weight", site -> units.format(site.grossTonnes(), Dimension.MASS)));
    }

    private static List<Column<Gap>> gapColumns() {
        return List.of(
                new Column<>("Site", Gap::site),
                new Column<>("Epoch", Gap::epoch),
                new Column<>(
                        "Seq", gap -> gap.firstSeq() + (gap.lastSeq() == gap.firstSeq() ? "" : " to " + gap.lastSeq())),
                new Column<>("Cause", Gap::cause));
    }

    private static String state(Alarm alarm) {
        if (alarm.shelvedUntil() != null) {
            return "shelved until " + FigureText.time(alarm.shelvedUntil(), SiteCalendar.UTC);
        }
        return alarm.acknowledged()
                ? "acknowledged"
                : (alarm.active() ? "" : "cleared, ") + "unacknowledged"
                        + (alarm.count() > 1 ? ", " + alarm.count() + " times" : "");
    }

    private static String ofVerdict(Detail detail, String path) {
        return Objects.requireNonNullElse(detail.verdict().at(path).textValue(), FigureText.NONE);
    }
}
