package girderwatch.notify;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * That a route has told someone of an alarm. It is kept as a line of the site's log, and so takes no {@code seq}.
 *
 * @param revision that of the alarm as it was told
 */
public record DeliveryRecord(Instant time, String route, String to, long revision) {
    /** The kind of these lines in the log. Their subject is the alarm's id. */
    public static final String LOG_KIND = "notified";

    /** Stores hold lines of this form, so it must stay readable. */
    private static final Pattern LINE = Pattern.compile("Route (\\S+) told (.*) of revision (\\d{1,18})\\.");

    public String line() {
        return "Route " + route + " told " + to + " of revision " + revision + ".";
    }

    public static Optional<DeliveryRecord> parse(Instant time, String line) {
        Matcher parts = LINE.matcher(line);
        return parts.matches()
                ? Optional.of(new DeliveryRecord(time, parts.group(1), parts.group(2), Long.parseLong(parts.group(3))))
                : Optional.empty();
    }
}
