package girderwatch.notify;

import girderwatch.common.Wording;
import java.time.DayOfWeek;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The times of the week at which a route is told, on the site's own clock. With no shifts, it always is. */
public record OnCallHours(List<Shift> shifts) {
    /** A span on each of some days. One that does not end after it starts runs into the next day. */
    public record Shift(Set<DayOfWeek> days, LocalTime from, LocalTime until) {
        private static final Pattern FORM =
                Pattern.compile("([a-z][a-z, -]*?)?\\s*(?:(\\d[\\d:]*)\\s*-\\s*(\\d[\\d:]*))?");
        private static final String EXPECTED =
                "expected days, hours or both, such as 'Mon-Fri 07:00-19:00', 'Sat,Sun' or '19:00-07:00'";

        /** Reads text such as {@code Mon-Fri 07:00-19:00}, or throws an {@link IllegalArgumentException}. */
        public static Shift parse(String text) {
            Matcher parts =
                    FORM.matcher(text.toLowerCase(Locale.ROOT).replace('–', '-').strip());
            if (text.isBlank() || !parts.matches()) {
                throw new IllegalArgumentException(EXPECTED);
            }
            Set<DayOfWeek> days = parts.group(1) == null ? EnumSet.allOf(DayOfWeek.class) : parseDays(parts.group(1));
            return parts.group(2) == null
                    ? new Shift(days, LocalTime.MIDNIGHT, LocalTime.MIDNIGHT)
                    : new Shift(days, timeOfDay(parts.group(2)), timeOfDay(parts.group(3)));
        }

        private static Set<DayOfWeek> parseDays(String text) {
            Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
            for (String span : text.split(",", -1)) {
                String[] ends = span.split("-", 2);
                DayOfWeek last = day(ends[ends.length - 1].strip());
                for (DayOfWeek day = day(ends[0].strip()); day != last; day = day.plus(1)) {
                    days.add(day);
                }
                days.add(last);
            }
            return days;
        }

        private static DayOfWeek day(String name) {
            return Arrays.stream(DayOfWeek.values())
                    .filter(day -> name.length() >= 3 && Wording.word(day).startsWith(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("'" + name + "' is not a day; " + EXPECTED));
        }

        private boolean includes(ZonedDateTime now) {
            boolean started =
                    days.contains(now.getDayOfWeek()) && !now.toLocalTime().isBefore(from);
            boolean beforeEnd = now.toLocalTime().isBefore(until);
            return from.isBefore(until)
                    ? started && beforeEnd
                    : started || (beforeEnd && days.contains(now.getDayOfWeek().minus(1)));
        }
    }

    /** Reads a time from 00:00 to 24:00, or throws an {@link IllegalArgumentException}. */
    public static LocalTime timeOfDay(String text) {
        if (!text.matches("([01]?\\d|2[0-3]):[0-5]\\d|24:00")) {
            throw new IllegalArgumentException("'" + text + "' is not a time of day, such as 07:00");
        }
        String[] parts = text.split(":", 2);
        return LocalTime.of(Integer.parseInt(parts[0]) % 24, Integer.parseInt(parts[1]));
    }

    boolean includes(ZonedDateTime now) {
        return shifts.isEmpty() || shifts.stream().anyMatch(shift -> shift.includes(now));
    }
}
