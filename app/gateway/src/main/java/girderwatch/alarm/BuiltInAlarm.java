package girderwatch.alarm;

import java.util.Arrays;
import java.util.Optional;

/**
 * The kinds of alarm that need no configuration. An alarm's id is its kind's, then that of its subject. A new kind goes at
 * the end: a configured alarm may already have its id, and then still loads.
 */
public enum BuiltInAlarm {
    SENSOR("sensor-", Subject.CHANNEL),
    SOURCE("source-", Subject.SOURCE),
    OVERRUN("overrun-", Subject.SOURCE),
    NO_TRAFFIC("no-traffic-", Subject.SOURCE),
    BEHAVIOUR("behaviour-", Subject.SOURCE),
    OVERWEIGHT("overweight-", Subject.SOURCE),
    STORAGE("storage", Subject.OTHER),
    STORE_RECOVERED("store-recovered", Subject.OTHER),
    CLOCK("clock", Subject.OTHER),
    CONDITION("condition-", Subject.DETAIL),
    FORECAST("forecast-", Subject.DETAIL),
    WHEEL_IMPACT("wheel-impact-", Subject.SOURCE),
    DATA_BUDGET("data-budget", Subject.OTHER),
    ARCHIVE("archive", Subject.OTHER);

    /** What an alarm is about. It ends when its detail, channel or source leaves the configuration. */
    public enum Subject {
        DETAIL,
        CHANNEL,
        SOURCE,
        OTHER
    }

    private final String id;
    private final Subject subject;

    BuiltInAlarm(String id, Subject subject) {
        this.id = id;
        this.subject = subject;
    }

    public Subject subject() {
        return subject;
    }

    /** Whether its ids have always been refused to configured alarms. */
    public boolean reserved() {
        return compareTo(CLOCK) <= 0;
    }

    /** The kind that an id is kept for, if any. */
    public static Optional<BuiltInAlarm> of(String alarmId) {
        return Arrays.stream(values())
                .filter(kind -> kind.hasSubject() ? alarmId.startsWith(kind.id) : alarmId.equals(kind.id))
                .findFirst();
    }

    /** Whether each channel or source has its own alarm of this kind. Otherwise the site has one. */
    public boolean hasSubject() {
        return id.endsWith("-");
    }

    /** The id of the site's one alarm of this kind. */
    public String id() {
        return id;
    }

    /** The id of this kind's alarm for a channel or source. */
    public String id(String subject) {
        return id + subject;
    }
}
