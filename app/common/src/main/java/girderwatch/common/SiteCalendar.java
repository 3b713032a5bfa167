package girderwatch.common;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A site's local days, and the dates and times that people type and read there. A day runs from {@code dayStarts} on the
 * local clock to the same time on the next date, so it has 23 or 25 hours when the clocks change. It is named by the date
 * on which it starts.
 */
public record SiteCalendar(ZoneId zone, LocalTime dayStarts) {
    /** The calendar of a site that configures none. */
    public static final SiteCalendar UTC = new SiteCalendar(ZoneOffset.UTC, LocalTime.MIDNIGHT);

    private static final int MAX_YEAR = 9999;

    /** The day to which an instant belongs. */
    public LocalDate dayOf(Instant time) {
        LocalDate day = LocalDate.ofInstant(time, zone).plusDays(1);
        while (time.isBefore(startOf(day))) {
            day = day.minusDays(1);
        }
        return day;
    }

    /** A start that the clocks skip is moved on by the length of the jump, and one that they repeat is taken the first time. */
    public Instant startOf(LocalDate day) {
        return ZonedDateTime.of(day, dayStarts, zone).toInstant();
    }

    /** The whole days from the first to the last, both included. */
    public TimePeriod days(LocalDate first, LocalDate last) {
        return new TimePeriod(startOf(first), startOf(last.plusDays(1)));
    }

    /**
     * The date on the wall calendar, for an inspection or the end of a life. A date that was typed while the site had no
     * time zone is stored as midnight in UTC, and keeps its name.
     */
    public LocalDate dateOf(Instant time) {
        boolean typedInUtc = time.equals(time.truncatedTo(ChronoUnit.DAYS)) && !time.equals(startOf(dayOf(time)));
        return LocalDate.ofInstant(time, typedInUtc ? ZoneOffset.UTC : zone);
    }

    /** The local time to the second in ISO 8601, with its offset, such as {@code 2027-03-01T22:04:00-07:00}. */
    public String format(Instant time) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                time.truncatedTo(ChronoUnit.SECONDS).atZone(zone));
    }

    /** The zone's name for people. */
    public String zoneName() {
        return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    /** Whether the typed text names a whole day, and not a time. */
    public static boolean isDate(String text) {
        return !text.contains(":");
    }

    /**
     * A typed time, or the start of a typed day. A time is local unless it names an offset.
     *
     * @param name the option or parameter, for the error
     * @throws InputException if it is neither, or if the local clock never shows that time
     */
    public Instant parseStart(String name, String text) {
        try {
            Instant time = isDate(text) ? startOf(LocalDate.parse(text)) : parseTime(name, text);
            if (Math.abs(LocalDate.ofInstant(time, zone).getYear()) > MAX_YEAR) {
                throw new DateTimeException("the year has more than four digits");
            }
            return time.truncatedTo(ChronoUnit.MILLIS);
        } catch (DateTimeException e) {
            throw new InputException(
                    name + ": '" + text + "' is not a date such as 2027-03-01, or a time such as 2027-03-01T06:00Z", e);
        }
    }

    /** A typed time, or the end of a typed day. */
    public Instant parseEnd(String name, String text) {
        Instant start = parseStart(name, text);
        return isDate(text) ? startOf(LocalDate.parse(text).plusDays(1)) : start;
    }

    /** The period that {@code --from} and {@code --to} give. Null leaves that end open. */
    public TimePeriod parsePeriod(@Nullable String from, @Nullable String to) {
        return parsePeriod("--from", from, "--to", to);
    }

    /** The same for a pair of options or parameters with other names. */
    public TimePeriod parsePeriod(String fromName, @Nullable String from, String toName, @Nullable String to) {
        TimePeriod period = between(fromName, from, toName, to);
        if (period.isEmpty()) {
            throw new InputException(fromName + ": must be before " + toName);
        }
        return period;
    }

    /** {@code FROM..TO} with both days included, where either end may be left out; or a single day. */
    public TimePeriod parseRange(String name, String text) {
        List<String> ends = List.of(text.strip().split("\\s*\\.\\.\\s*", -1));
        String from = ends.get(0);
        String to = ends.get(ends.size() - 1);
        if (ends.size() > 2 || (from + to).isEmpty() || (ends.size() == 1 && !isDate(from))) {
            throw new InputException(name + ": '" + text + "' is not a period such as 2027-03-01..2027-03-07");
        }
        TimePeriod period = between(name, from.isEmpty() ? null : from, name, to.isEmpty() ? null : to);
        if (period.isEmpty()) {
            throw new InputException(name + ": '" + text + "' ends before it starts");
        }
        return period;
    }

    /** A period in words, with whole days by their names. */
    public String describe(TimePeriod period) {
        Instant from = period.from();
        Instant to = period.to();
        String first =
                from == null ? "the start" : startsDay(from) ? dayOf(from).toString() : format(from);
        String last =
                to == null ? "now" : startsDay(to) ? dayOf(to).minusDays(1).toString() : format(to);
        return first.equals(last) ? first : first + " to " + last;
    }

    private boolean startsDay(Instant time) {
        return time.equals(startOf(dayOf(time)));
    }

    private TimePeriod between(String fromName, @Nullable String from, String toName, @Nullable String to) {
        return new TimePeriod(
                from == null ? null : parseStart(fromName, from), to == null ? null : parseEnd(toName, to));
    }

    private Instant parseTime(String name, String text) {
        String iso = text.replace(' ', 'T');
        if (!iso.matches(".*T[^Z+-]*")) {
            return OffsetDateTime.parse(iso).toInstant();
        }
        LocalDateTime local = LocalDateTime.parse(iso);
        if (zone.getRules().getValidOffsets(local).isEmpty()) {
            throw new InputException(name + ": the clocks of " + zoneName() + " skip '" + text + "'");
        }
        return local.atZone(zone).toInstant();
    }
}
