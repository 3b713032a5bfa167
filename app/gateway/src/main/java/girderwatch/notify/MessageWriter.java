package girderwatch.notify;

import girderwatch.alarm.AlarmStatus;
import girderwatch.notify.transport.Notification;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/**
 * Words a site's messages. Each is one line that fits an SMS if it can: only the description of the place or the fault is ever
 * shortened, and never the peak, the limit, the time, the action or the link.
 */
public record MessageWriter(String site, ZoneId zone) {
    private static final int ONE_SMS = 160;

    /** A phone joins two parts of 153 characters into one message. */
    private static final int TWO_SMS = 306;

    /** A description cut shorter than this would no longer say where to go. */
    private static final int MIN_DESCRIPTION = 32;

    private static final int MAX_NAMED = 20;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM HH:mm zzz", Locale.US);

    /** The message of one alarm, or the digest of several. Each must be as {@link AlarmStatus#asUnanswered} gives it. */
    Notification about(List<AlarmStatus> alarms, NotifyRoute route) {
        // In a fleet an alarm's id is site/alarm. What is about one site is worded as that site would word it.
        String prefix = alarms.get(0).id().replaceFirst("[^/]*$", "");
        if (!prefix.isEmpty() && alarms.stream().allMatch(alarm -> alarm.id().startsWith(prefix))) {
            return new MessageWriter(prefix.replace("/", ""), zone)
                    .about(
                            alarms.stream()
                                    .map(alarm -> alarm.withId(alarm.id().substring(prefix.length())))
                                    .toList(),
                            route);
        }
        AlarmStatus worst = alarms.get(0);
        AlarmStatus.Unanswered open = Objects.requireNonNull(worst.unanswered());
        String head = worst.severity().name() + (route.after().isZero() ? " " : " unanswered at ") + site + ": ";
        String time =
                worst.clockSet() ? TIME.format(open.time().atZone(zone)).replaceFirst(" Z$", " UTC") : "time unknown";
        if (alarms.size() > 1) {
            String count = alarms.size() + " alarms";
            String ids = alarms.stream().limit(MAX_NAMED).map(AlarmStatus::id).collect(Collectors.joining(", "));
            return message(
                    head + count,
                    fit(
                            head + count + ": ",
                            alarms.size() > MAX_NAMED ? ids + "..." : ids,
                            "; " + time + "." + link(route)),
                    route,
                    alarms);
        }
        String action = worst.action() == null ? "" : " " + worst.action();
        String what = worst.message();
        what = (what.endsWith(action) ? what.substring(0, what.length() - action.length()) : what)
                .replaceFirst("\\.$", "");
        // A configured alarm's message is its place, a colon, and its figures.
        int figures = worst.detail() != null && what.contains(": ") ? what.lastIndexOf(": ") : what.length();
        String tail = what.substring(figures)
                        .replaceFirst(" (?:reached|fell to) (.*), (?:above|below) the limit of ", " $1, limit ")
                + (open.count() > 1 ? ", " + open.count() + " times" : "") + "; " + time + "." + action + link(route);
        return message(head + worst.id(), fit(head, what.substring(0, figures), tail), route, alarms);
    }

    /** The daily sign of life, with a sentence on how the site stands. */
    Notification daily(String summary, NotifyRoute route) {
        return message(site + ": daily report", fit(site + ": ", summary, link(route)), route, List.of());
    }

    public Notification test(NotifyRoute route) {
        return message(
                "TEST " + site,
                "TEST " + site + ": route " + route.id() + " works. This is not an alarm." + link(route),
                route,
                List.of());
    }

    private Notification message(String subject, String text, NotifyRoute route, List<AlarmStatus> alarms) {
        return new Notification(site, subject, text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "), route.link(), alarms);
    }

    private static String link(NotifyRoute route) {
        return route.link().isEmpty() ? "" : " " + route.link();
    }

    private static String fit(String head, String description, String tail) {
        int fixed = head.length() + tail.length();
        int room = fixed + Math.min(description.length(), MIN_DESCRIPTION) <= ONE_SMS
                ? ONE_SMS - fixed
                : Math.max(MIN_DESCRIPTION, TWO_SMS - fixed);
        if (description.length() <= room) {
            return head + description + tail;
        }
        int end = room - "...".length();
        return head + description.substring(0, Character.isLowSurrogate(description.charAt(end)) ? end - 1 : end)
                + "..." + tail;
    }
}
