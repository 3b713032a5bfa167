package girderwatch.alarm;

import java.util.Arrays;
import java.util.Optional;

/** The kinds of alarm that need no configuration. An alarm's id is its kind's, then that of its channel or source. */
public enum BuiltInAlarm {
    SENSOR("sensor-"),
    SOURCE("source-"),
    OVERRUN("overrun-"),
    NO_TRAFFIC("no-traffic-"),
    BEHAVIOUR("behaviour-"),
    OVERWEIGHT("overweight-"),
    STORAGE("storage"),
    STORE_RECOVERED("store-recovered"),
    CLOCK("clock");

    private final String id;

    BuiltInAlarm(String id) {
        this.id = id;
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
