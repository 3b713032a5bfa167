package girderwatch.cli.text;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.notify.DeliveryRecord;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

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

    /** Who was told, as a sentence to follow a change; nothing if nobody was. */
    public static String told(List<DeliveryRecord> told, SiteCalendar calendar) {
        return told.isEmpty()
                ? ""
                : told.stream()
                        .map(each -> each.route() + " (" + each.to() + ") at " + FigureText.time(each.time(), calendar))
                        .collect(Collectors.joining("; ", " Told: ", "."));
    }

    /** The alarms as they stand, the open, the active and the most severe first. */
    public static String table(List<AlarmStatus> alarms, SiteCalendar calendar) {
        TextTable table = new TextTable("Alarm", "Severity", "State", "Since", "Message");
        alarms.stream()
                .sorted(Comparator.comparing((AlarmStatus alarm) -> alarm.unanswered() != null)
                        .thenComparing(AlarmStatus::active)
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
                        ? ", acknowledged"
                                + (alarm.acknowledgement() == null
                                        ? ""
                                        : " by " + alarm.acknowledgement().by())
                        : alarm.unanswered() == null
                                ? ""
                                : ", unacknowledged ("
                                        + Wording.count(alarm.unanswered().count(), "time") + ", revision "
                                        + alarm.revision() + ")")
                + (alarm.shelvedUntil() != null
                        ? ", shelved until " + FigureText.time(alarm.shelvedUntil(), calendar)
                        : "");
    }
}
