package girderwatch.report.page;

import girderwatch.assessment.Rounding;
import girderwatch.common.SiteCalendar;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers, times and lists as the report writes them. */
public final class ReportText {
    public static final String NONE = "–";

    private static final int MAX_NAMED = 8;

    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMM uuuu", Locale.US);
    private static final DateTimeFormatter MONTH = DateTimeFormatter.ofPattern("MMMM uuuu", Locale.US);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("d MMM uuuu HH:mm:ss", Locale.US);

    private ReportText() {}

    /** To four digits, with a power of ten where it is very large or small. */
    public static String number(double value) {
        return Double.isFinite(value) ? typeset(UnitSystem.number(value)) : UnitSystem.number(value);
    }

    /** A damage sum, as every outlet rounds it. */
    public static String damage(double value) {
        return typeset(Rounding.damage(value));
    }

    private static String typeset(String plain) {
        int e = plain.indexOf('e');
        if (e < 0) {
            return plain;
        }
        return plain.substring(0, e) + "×" + powerOfTen(Integer.parseInt(plain.substring(e + 1)));
    }

    /** Such as {@code 10⁻⁷}. */
    public static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder("10");
        String.valueOf(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(c - '0')));
        return text.toString();
    }

    /** In full, with a half where there is one. */
    public static String count(double value) {
        return String.format(Locale.US, value == Math.rint(value) ? "%,.0f" : "%,.1f", value);
    }

    public static String count(long value, String noun) {
        return count((double) value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** Rounded down, so that 100% means all. */
    public static String coverage(double share) {
        return Double.isNaN(share) ? NONE : number(Math.floor(share * 1000) / 10) + "%";
    }

    public static String percent(double share) {
        return number(100 * share) + "%";
    }

    /** A life or an interval, rounded down to three digits: a forecast is no better than that. */
    public static String years(double years) {
        if (!Double.isFinite(years)) {
            return number(years);
        }
        return years <= 0 ? "none" : Rounding.years(years);
    }

    public static String duration(double seconds) {
        return UnitSystem.SI.format(seconds, Dimension.TIME);
    }

    public static String day(LocalDate date) {
        return DAY.format(date).replace(' ', '\u00a0');
    }

    public static String day(Instant time, SiteCalendar calendar) {
        return day(calendar.dateOf(time));
    }

    public static String month(Instant time, SiteCalendar calendar) {
        return MONTH.format(calendar.dateOf(time));
    }

    public static String time(@Nullable Instant time, boolean clockSet, SiteCalendar calendar) {
        return time == null
                ? NONE
                : TIME.format(time.atZone(calendar.zone())).replace(' ', '\u00a0')
                        + (clockSet ? "" : " (clock not set)");
    }

    /** A constant as words, such as {@code bolted splice}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    public static String health(ChannelStatus channel) {
        return channel.health().replace('_', ' ');
    }

    /** Such as {@code a, b and c}; a long list ends with how many more there are. */
    public static String and(List<String> names) {
        if (names.size() > MAX_NAMED + 1) {
            return String.join(", ", names.subList(0, MAX_NAMED)) + " and " + (names.size() - MAX_NAMED) + " more";
        }
        int last = names.size() - 1;
        return last < 1
                ? String.join("", names)
                : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
    }

    public static String sentence(String words) {
        return words.isEmpty()
                ? ""
                : Character.toUpperCase(words.charAt(0)) + words.substring(1) + (words.endsWith(".") ? "" : ".");
    }
}
