package girderwatch.cli;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.LogEntry;
import girderwatch.store.Selection;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import java.util.List;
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
    private static final int MOST_LINES = 10_000;

    @Mixin
    private ConfigFile config;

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
            description = "How many lines of the history or the log. Default: ${DEFAULT-VALUE}.")
    private int last = 50;

    @Mixin
    private Output output;

    @Override
    public void run() {
        if (history && log) {
            throw new InputException("give either --history or --log");
        }
        if (last < 1 || last > MOST_LINES) {
            throw new InputException("--last: give a number from 1 to " + MOST_LINES + "; 'export' writes them all");
        }
        SiteConfig site = config.load();
        if (!history && !log) {
            List<AlarmStatus> alarms = StatusCommand.stored(site).alarms();
            output.print(
                    alarms,
                    () -> alarms.isEmpty()
                            ? "No alarm is configured, and none has been raised."
                            : AlarmText.table(alarms));
            return;
        }
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            if (history) {
                printHistory(store.alarms(Selection.newest(last)).stream()
                        .map(Numbered::value)
                        .toList());
            } else {
                printLog(store.log(Selection.newest(last)));
            }
        }
    }

    private void printHistory(List<AlarmStatus> changes) {
        TextTable table = new TextTable("Time", "Change");
        changes.forEach(alarm -> table.row(AlarmText.time(alarm.time(), alarm.clockSet()), AlarmText.change(alarm)));
        output.print(changes, table::toString);
    }

    private void printLog(List<LogEntry> entries) {
        TextTable table = new TextTable("Time", "Kind", "Of", "Entry");
        entries.forEach(entry -> table.row(
                AlarmText.time(entry.time(), entry.clockSet()), entry.kind(), entry.subject(), entry.message()));
        output.print(entries, table::toString);
    }
}
