package girderwatch.notify.transport;

import girderwatch.alarm.AlarmStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One message for people.
 *
 * @param subject a few words, for an e-mail's subject or a push message's title
 * @param text the whole message on one line, short enough for an SMS
 * @param link the address of the page; empty if there is none
 * @param alarms the one alarm that it is about, several in a digest with the worst first, or none
 */
public record Notification(String site, String subject, String text, String link, List<AlarmStatus> alarms) {
    /** The worst of its alarms; null in a test or a daily message. */
    public @Nullable AlarmStatus alarm() {
        return alarms.isEmpty() ? null : alarms.get(0);
    }
}
