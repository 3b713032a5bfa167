package girderwatch.report;

import static girderwatch.units.Dimension.FREQUENCY;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.alarm.AlarmStatus;
import girderwatch.monitor.LogEntry;
import girderwatch.monitor.Status;
import girderwatch.signal.Calibration;
import girderwatch.signal.ChannelStatus;
import girderwatch.store.Selection;
import girderwatch.store.StoreReader;
import girderwatch.units.UnitSystem;
import java.util.List;

/** How much was measured, how well, and what happened meanwhile. */
record QualitySheet(Status status, StoreReader store, UnitSystem units) {
    private static final int MOST_ROWS = 20;

    void write(Page page) {
        page.table(
                status.sources().stream().map(this::row).toList(),
                "Source",
                "Rate",
                "Monitored",
                "Missed",
                "Coverage",
                "Overruns");
        page.table(
                status.channels().stream().map(this::row).toList(),
                "Gauge",
                "Health",
                "Samples",
                "Rejected",
                "Faults",
                "Coverage",
                "Noise",
                "Zero",
                "Shunt check");
        page.aside(
                "Rejected samples are left out of every count. Noise is the standard deviation of the latest samples.");
        if (status.storage().problem() != null) {
            page.topic("Storage", Words.sentence(status.storage().problem()));
        }
        if (status.clock().jumps() > 0) {
            page.topic(
                    "Clock",
                    "It jumped " + Words.count(status.clock().jumps(), "time")
                            + ", which shifts dates but no duration.");
        }
        Selection latest = Selection.newest(MOST_ROWS + 1);
        history(
                page,
                "Alarm history",
                store.alarms(latest).stream().map(change -> row(change.value())).toList(),
                "Alarm");
        history(page, "Log", store.log(latest).stream().map(QualitySheet::row).toList(), "Subject");
    }

    private static void history(Page page, String title, List<List<String>> rows, String subject) {
        if (!rows.isEmpty()) {
            page.heading(title + (rows.size() > MOST_ROWS ? ": the latest " + MOST_ROWS + " entries" : ""));
            page.table(rows.stream().limit(MOST_ROWS).toList(), "Time", subject, "Event", "Message");
        }
    }

    private List<String> row(Status.Feed feed) {
        return List.of(
                feed.id(),
                units.format(feed.rateHz(), FREQUENCY),
                Words.duration(feed.monitoredS()),
                Words.duration(feed.missedS()),
                Words.coverage(feed.coverage()),
                Words.count((double) feed.overruns()));
    }

    private List<String> row(ChannelStatus channel) {
        double noise = channel.reading().noiseMpa();
        Calibration shunt = channel.calibration();
        ChannelStatus.Zero zero = channel.zero();
        return List.of(
                channel.id(),
                channel.healthy() ? "sound" : "FAULT: " + Words.health(channel),
                Words.count((double) channel.samples()),
                Words.count((double) channel.rejected()),
                Words.count((double) channel.faults()),
                Words.coverage(channel.coverage()),
                Double.isNaN(noise) || !channel.healthy() ? Words.NONE : units.format(noise, STRESS),
                zero.mode().equals("none") ? "as read" : zero.verified() ? "taken at rest" : "not verified",
                shunt == null ? "none" : "× " + Words.number(shunt.correction()) + "\n" + Words.day(shunt.time()));
    }

    private static List<String> row(AlarmStatus alarm) {
        AlarmStatus.Change change = alarm.change();
        boolean byHand =
                change != AlarmStatus.Change.RAISED && change != AlarmStatus.Change.CLEARED && alarm.by() != null;
        String why = alarm.why() == null || alarm.why().isBlank() ? "" : ": " + alarm.why();
        return List.of(
                Words.time(alarm.time(), alarm.clockSet()),
                alarm.id(),
                change == null ? Words.NONE : Words.word(change),
                alarm.message() + (byHand ? "\nBy " + alarm.by() + why : ""));
    }

    private static List<String> row(LogEntry entry) {
        return List.of(Words.time(entry.time(), entry.clockSet()), entry.subject(), entry.kind(), entry.message());
    }
}
