package girderwatch.notify;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.common.Wording;
import girderwatch.notify.transport.MessageTransport;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Duration;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code notify}: whom to tell of which alarms, and how.
 *
 * @param after how long an alarm must have gone unanswered
 * @param daily when to send a sign of life; null for never
 * @param link the address of the page; empty if there is none
 */
public record NotifyRoute(
        String id,
        MessageTransport transport,
        Filter filter,
        Duration after,
        @Nullable LocalTime daily,
        String link) {
    private static final String ALARM_PREFIX = "notify-";

    /**
     * Which alarms a route is told of, and when.
     *
     * @param severity the least that counts
     * @param alarms their ids, in which {@code *} stands for any text; none for all alarms
     */
    public record Filter(Severity severity, List<String> alarms, OnCallHours hours) {}

    /** The id of the alarm that is raised while this route fails. */
    public String alarmId() {
        return ALARM_PREFIX + id;
    }

    /** Whether an alarm says that some route fails. A configured alarm with such an id has a detail. */
    public static boolean isRouteAlarm(AlarmStatus alarm) {
        return alarm.id().startsWith(ALARM_PREFIX) && !alarm.id().contains("/") && alarm.detail() == null;
    }

    /** What it is told of, in words. */
    public String describe() {
        return (filter.severity() == Severity.INFO
                        ? "any severity"
                        : Wording.word(filter.severity()) + (filter.severity() == Severity.CRITICAL ? "" : " or worse"))
                + (filter.alarms().isEmpty() ? "" : ", of " + String.join(", ", filter.alarms()))
                + (after.isZero()
                        ? ""
                        : ", if unanswered for " + UnitSystem.SI.format((double) after.toSeconds(), Dimension.TIME))
                + (filter.hours().shifts().isEmpty() ? "" : ", while on call")
                + (daily == null ? "" : "; a daily message at " + daily);
    }

    /** In a fleet an alarm's id is {@code site/alarm}, and a pattern with no slash is for any site. */
    private static boolean matches(String pattern, String alarmId) {
        return alarmId.substring(pattern.contains("/") ? 0 : alarmId.indexOf('/') + 1)
                .matches(Arrays.stream(pattern.split("\\*+", -1))
                        .map(Pattern::quote)
                        .collect(Collectors.joining(".*")));
    }

    /** Every other route is told of one that fails, whatever its filter, since any alarm may be stuck behind it. */
    boolean wants(AlarmStatus alarm) {
        if (isRouteAlarm(alarm)) {
            return !alarm.id().equals(alarmId());
        }
        return alarm.severity().compareTo(filter.severity()) >= 0
                && (filter.alarms().isEmpty()
                        || filter.alarms().stream().anyMatch(pattern -> matches(pattern, alarm.id())));
    }
}
