package girderwatch.cli.text;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import java.util.Comparator;
import java.util.List;

/** Alarms in words for a terminal. */
public final class AlarmText {
    private AlarmText() {}

    /** One line on the alarm's latest change. */
    public static String change(AlarmStatus alarm) {
        AlarmStatus.Change change = alarm.change();
        String what = change == null ? "unchanged" : Wording.word(change) + author(alarm, change);
        return Wording.printable(
                Wording.word(alarm.severity()) + " alarm " + alarm.id() + " " + what + ": " + alarm.message());
    }

    /** The alarms as they stand, the active and the most severe first. */
    public static String table(List<AlarmStatus> alarms, SiteCalendar calendar) {
        TextTable table = new TextTable("Alarm", "Severity", "State", "Since", "Message");
        alarms.stream()
                .sorted(Comparator.comparing(AlarmStatus::active)
                        .thenComparing(AlarmStatus::severity)
                        .reversed())
                .forEach(alarm -> table.row(
                        alarm.id(),
                        Wording.word(alarm.severity()),
                        state(alarm, calendar),
                        FigureText.time(alarm.since(), alarm.clockSet(), calendar),
                        alarm.message()));
        return table.toString();
    }

    private static String author(AlarmStatus alarm, AlarmStatus.Change change) {
        if (change == AlarmStatus.Change.RAISED || change == AlarmStatus.Change.CLEARED) {
            return "";
        }
        return " by " + alarm.by() + (alarm.why() == null || alarm.why().isBlank() ? "" : " (" + alarm.why() + ")");
    }

    private static String state(AlarmStatus alarm, SiteCalendar calendar) {
        return (alarm.active() ? "ACTIVE" : "clear")
                + (alarm.acknowledged()
                        ? ", acknowledged by " + alarm.by()
                        : alarm.since() != null && !alarm.active() ? ", unacknowledged" : "")
                + (alarm.shelvedUntil() != null
                        ? ", shelved until " + FigureText.time(alarm.shelvedUntil(), calendar)
                        : "");
    }
}
