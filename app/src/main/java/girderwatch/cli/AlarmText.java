package girderwatch.cli;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Alarms in words for a terminal. */
final class AlarmText {
    private AlarmText() {}

    /** One line on the alarm's latest change. */
    static String change(AlarmStatus alarm) {
        String who = alarm.change() == AlarmStatus.Change.RAISED || alarm.change() == AlarmStatus.Change.CLEARED
                ? ""
                : " by " + alarm.by() + (alarm.why() == null || alarm.why().isBlank() ? "" : " (" + alarm.why() + ")");
        return Wording.printable(Wording.word(alarm.severity()) + " alarm " + alarm.id() + " " + word(alarm.change())
                + who + ": " + alarm.message());
    }

    /** The alarms as they stand, the active and the most severe first. */
    static String table(List<AlarmStatus> alarms) {
        TextTable table = new TextTable("Alarm", "Severity", "State", "Since", "Message");
        alarms.stream()
                .sorted(Comparator.comparing(AlarmStatus::active)
                        .thenComparing(AlarmStatus::severity)
                        .reversed())
                .forEach(alarm -> table.row(
                        alarm.id(),
                        Wording.word(alarm.severity()),
                        state(alarm),
                        Figures.time(alarm.since(), alarm.clockSet()),
                        alarm.message()));
        return table.toString();
    }

    static String word(@Nullable Enum<?> constant) {
        return String.valueOf(constant).toLowerCase(Locale.ROOT);
    }

    private static String state(AlarmStatus alarm) {
        return (alarm.active() ? "ACTIVE" : "clear")
                + (alarm.acknowledged()
                        ? ", acknowledged by " + alarm.by()
                        : alarm.since() != null && !alarm.active() ? ", unacknowledged" : "")
                + (alarm.shelvedUntil() != null ? ", shelved until " + Figures.time(alarm.shelvedUntil()) : "");
    }
}
