package girderwatch.records.format.cell;

import girderwatch.records.column.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as a cell spells them.
 *
 * @param offset the zone that the cell names, if any
 */
public record CellTime(
        @Nullable Day day, @Nullable Clock clock, @Nullable ZoneOffset offset) {
    public static final long SECOND = 1_000_000_000L;
    public static final long DAY = 86_400 * SECOND;

    private static final int MAX_LENGTH = 70;
    private static final List<String> MONTHS =
            List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
    private static final Map<String, Integer> ZONES = Map.ofEntries(
            Map.entry("z", 0),
            Map.entry("utc", 0),
            Map.entry("gmt", 0),
            Map.entry("bst", 1),
            Map.entry("cet", 1),
            Map.entry("cest", 2),
            Map.entry("eet", 2),
            Map.entry("eest", 3),
            Map.entry("jst", 9),
            Map.entry("est", -5),
            Map.entry("edt", -4),
            Map.entry("cst", -6),
            Map.entry("cdt", -5),
            Map.entry("mst", -7),
            Map.entry("mdt", -6),
            Map.entry("pst", -8),
            Map.entry("pdt", -7));
    private static final Pattern CLOCK = Pattern.compile("(?:(.*?)[ t_,-]+)??(\\d{1,3}):(\\d\\d)(?::(\\d\\d))?"
            + "(?:[.,:](\\d{1,24}))? ?(?:([ap])\\.?m\\.?)? ?([a-z]{1,4})? ?([+-]\\d\\d?(?::?\\d\\d)?)?(?:\\[.+])?");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})([-/.]?)(\\d\\d?)\\2(\\d\\d?)");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)([-/.])(\\d\\d?)\\2(\\d{4}|\\d\\d)");
    private static final Pattern NAMED_MONTH = Pattern.compile("(?:[a-z]{3,9},? )??"
            + "(?:(\\d\\d?)\\.?[ /-]?([a-z]{3,9})\\.?|([a-z]{3,9})\\.?[ -](\\d\\d?)),?[ /-]?(\\d{4}|\\d\\d)");

    /**
     * A date's three numbers as written.
     *
     * @param order how they are meant, or null where the spelling does not say
     */
    record Day(int year, int first, int second, @Nullable DateOrder order) {
        /** The order in which alone this is a date. */
        @Nullable
        DateOrder proof() {
            return first > 12 ? DateOrder.DMY : second > 12 ? DateOrder.MDY : null;
        }

        LocalDate in(DateOrder otherwise) {
            boolean dayFirst = (order == null ? otherwise : order) == DateOrder.DMY;
            return dayFirst ? LocalDate.of(year, second, first) : LocalDate.of(year, first, second);
        }
    }

    /**
     * A time of day.
     *
     * @param period the time after which such a clock starts again: a day, or an hour for {@code 59:59.9}
     */
    record Clock(long nanos, long period) {}

    /** What the cell says, or null if it is neither a date nor a time. */
    static @Nullable CellTime parse(String cell) {
        if (cell.length() < 4 || cell.length() > MAX_LENGTH) {
            return null;
        }
        String text = cell.toLowerCase(Locale.ROOT).replace('\u202F', ' ').replace("  ", " ");
        Matcher parts = CLOCK.matcher(text);
        if (text.indexOf(':') < 0 || !parts.matches()) {
            Day day = CellNumbers.isNumber(text) ? null : day(text);
            return day == null ? null : new CellTime(day, null, null);
        }
        Day day = parts.group(1) == null ? null : day(parts.group(1));
        String zone = parts.group(7);
        if ((parts.group(1) != null && day == null) || (zone != null && !ZONES.containsKey(zone))) {
            return null;
        }
        try {
            return new CellTime(day, clock(parts), offset(zone, parts.group(8)));
        } catch (DateTimeException e) {
            return null;
        }
    }

    private static Clock clock(Matcher parts) {
        long first = Long.parseLong(parts.group(2));
        long second = Long.parseLong(parts.group(3));
        long third = parts.group(4) == null ? 0 : Long.parseLong(parts.group(4));
        if (second > 59 || third > 60) {
            throw new DateTimeException("not a time of day");
        }
        long fraction = parts.group(5) == null ? 0 : Long.parseLong((parts.group(5) + "00000000").substring(0, 9));
        if (parts.group(4) == null && parts.group(5) != null) {
            return new Clock((60 * first + second) * SECOND + fraction, 3600 * SECOND);
        }
        long hour =
                parts.group(6) == null ? first : first % 12 + (parts.group(6).equals("p") ? 12 : 0);
        return new Clock((3600 * hour + 60 * second + third) * SECOND + fraction, DAY);
    }

    private static @Nullable ZoneOffset offset(@Nullable String zone, @Nullable String offset) {
        if (offset != null) {
            return ZoneOffset.of(offset.replaceFirst("^([+-])(\\d:)", "$10$2"));
        }
        return zone == null ? null : ZoneOffset.ofHours(ZONES.getOrDefault(zone, 0));
    }

    private static @Nullable Day day(String text) {
        Matcher parts = YEAR_FIRST.matcher(text);
        if (parts.matches()) {
            return new Day(number(parts, 1), number(parts, 3), number(parts, 4), DateOrder.MDY);
        }
        parts = YEAR_LAST.matcher(text);
        if (parts.matches()) {
            boolean dotted = parts.group(2).equals(".") && number(parts, 3) <= 12;
            return new Day(year(parts, 4), number(parts, 1), number(parts, 3), dotted ? DateOrder.DMY : null);
        }
        parts = NAMED_MONTH.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        boolean dayFirst = parts.group(1) != null;
        int month = MONTHS.indexOf(parts.group(dayFirst ? 2 : 3).substring(0, 3)) + 1;
        return month == 0 ? null : new Day(year(parts, 5), number(parts, dayFirst ? 1 : 4), month, DateOrder.DMY);
    }

    private static int year(Matcher parts, int group) {
        int year = number(parts, group);
        return year >= 100 ? year : year >= 70 ? 1900 + year : 2000 + year;
    }

    private static int number(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }
}
