package girderwatch.cli.results;

import girderwatch.alarm.AlarmStatus;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.AlarmText;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.query.AlarmHistory;
import girderwatch.service.control.ControlClient;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "alarms",
        description = {
            "Show a site's alarms, their history, or the site's log.",
            "It reads the store, whether or not the service is running."
        },
        footer = {"", "Example:", "  girderwatch alarms site.yaml --history"})
final class AlarmsCommand implements Runnable {
    private static final int DEFAULT_LINES = 50;
    private static final int MAX_LINES = 10_000;

    @Mixin
    private ConfigArgument config;

    @Option(
            names = "--history",
            description = "Each raising, clearing, acknowledgement and shelving, the newest first.")
    private boolean history;

    @Option(
            names = "--log",
            description = "Commands, inspections, zeros, gaps and changes of configuration, the newest first.")
    private boolean log;

    @Option(
            names = "--last",
            paramLabel = "N",
            description = "How many lines of the history or the log; 'export' writes them all. Default: 50.")
    private @Nullable Integer last;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        if (history && log) {
            throw new InputException("give either --history or --log");
        }
        RowSelection newest =
                RowSelection.newest(last == null ? DEFAULT_LINES : OptionValues.within("--last", last, 1, MAX_LINES));
        SiteConfig site = config.load();
        if (!history && !log) {
            printStanding(site);
            return;
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            if (history) {
                printHistory(AlarmHistory.read(store, newest), site.calendar());
            } else {
                printLog(store.log(newest), site.calendar());
            }
        }
    }

    private void printStanding(SiteConfig site) {
        if (last != null) {
            output.warn("--last has no effect without --history or --log");
        }
        List<AlarmStatus> alarms =
                ControlClient.latestStatus(site, output::warn).alarms();
        output.print(
                alarms,
                () -> alarms.isEmpty()
                        ? "No alarm is configured, and none has been raised."
                        : AlarmText.table(alarms, site.calendar()));
    }

    private void printHistory(List<AlarmHistory.Entry> changes, SiteCalendar calendar) {
        TextTable table = new TextTable("Time", "Change");
        for (AlarmHistory.Entry entry : changes) {
            AlarmStatus alarm = entry.alarm();
            table.row(
                    FigureText.time(alarm.time(), alarm.clockSet(), calendar),
                    AlarmText.change(alarm) + AlarmText.told(entry.told(), calendar));
        }
        output.print(changes, table::toString);
    }

    private void printLog(List<LogEntry> entries, SiteCalendar calendar) {
        TextTable table = new TextTable("Time", "Kind", "Of", "Entry");
        entries.forEach(entry -> table.row(
                FigureText.time(entry.time(), entry.clockSet(), calendar),
                entry.kind(),
                entry.subject(),
                entry.message()));
        output.print(entries, table::toString);
    }
}
