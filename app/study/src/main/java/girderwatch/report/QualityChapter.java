package girderwatch.report;

import static girderwatch.units.Dimension.FREQUENCY;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.SiteCalendar;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.store.StoreReader;
import girderwatch.store.history.RowSelection;
import girderwatch.units.UnitSystem;
import java.util.List;

/** How much was measured, how well, and what happened meanwhile. */
record QualityChapter(SiteStatus status, StoreReader store, UnitSystem units, SiteCalendar calendar) {
    private static final int MAX_ROWS = 20;

    void write(ReportPage page) {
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
            page.topic("Storage", ReportText.sentence(status.storage().problem()));
        }
        if (status.clock().jumps() > 0) {
            page.topic(
                    "Clock",
                    "It jumped " + ReportText.count(status.clock().jumps(), "time")
                            + ", which shifts dates but no duration.");
        }
        RowSelection latest = RowSelection.newest(MAX_ROWS + 1);
        history(
                page,
                "Alarm history",
                store.alarms(latest).stream().map(change -> row(change.value())).toList(),
                "Alarm");
        history(page, "Log", store.log(latest).stream().map(this::row).toList(), "Subject");
    }

    private static void history(ReportPage page, String title, List<List<String>> rows, String subject) {
        if (!rows.isEmpty()) {
            page.heading(title + (rows.size() > MAX_ROWS ? ": the latest " + MAX_ROWS + " entries" : ""));
            page.table(rows.stream().limit(MAX_ROWS).toList(), "Time", subject, "Event", "Message");
        }
    }

    private List<String> row(SiteStatus.Feed feed) {
        return List.of(
                feed.id(),
                units.format(feed.rateHz(), FREQUENCY),
                ReportText.duration(feed.monitoredS()),
                ReportText.duration(feed.missedS()),
                ReportText.coverage(feed.coverage()),
                ReportText.count((double) feed.overruns()));
    }

    private List<String> row(ChannelStatus channel) {
        double noise = channel.reading().noiseMpa();
        ShuntCalibration shunt = channel.calibration();
        ChannelStatus.Zero zero = channel.zero();
        return List.of(
                channel.id(),
                channel.healthy() ? "sound" : "FAULT: " + ReportText.health(channel),
                ReportText.count((double) channel.samples()),
                ReportText.count((double) channel.rejected()),
                ReportText.count((double) channel.faults()),
                ReportText.coverage(channel.coverage()),
                Double.isNaN(noise) || !channel.healthy() ? ReportText.NONE : units.format(noise, STRESS),
                zero.mode().equals("none") ? "as read" : zero.verified() ? "taken at rest" : "not verified",
                shunt == null
                        ? "none"
                        : "× " + ReportText.number(shunt.correction()) + "\n" + ReportText.day(shunt.time(), calendar));
    }

    private List<String> row(AlarmStatus alarm) {
        AlarmStatus.Change change = alarm.change();
        boolean byHand =
                change != AlarmStatus.Change.RAISED && change != AlarmStatus.Change.CLEARED && alarm.by() != null;
        String why = alarm.why() == null || alarm.why().isBlank() ? "" : ": " + alarm.why();
        return List.of(
                ReportText.time(alarm.time(), alarm.clockSet(), calendar),
                alarm.id(),
                change == null ? ReportText.NONE : ReportText.word(change),
                alarm.message() + (byHand ? "\nBy " + alarm.by() + why : ""));
    }

    private List<String> row(LogEntry entry) {
        return List.of(
                ReportText.time(entry.time(), entry.clockSet(), calendar),
                entry.subject(),
                entry.kind(),
                entry.message());
    }
}
