package girderwatch.cli.text;

import girderwatch.common.SiteCalendar;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Figures as every command's text shows them. A cell with no value holds a dash, but a life says {@code unknown}. */
public final class FigureText {
    public static final String NONE = "-";

    private FigureText() {}

    public static String number(double value) {
        return Double.isNaN(value) ? NONE : UnitSystem.number(value);
    }

    public static String quantity(double value, Dimension dimension, UnitSystem units) {
        return Double.isNaN(value) ? NONE : units.format(value, dimension);
    }

    /** A count in full, with its half cycle. */
    public static String cycles(double cycles) {
        return BigDecimal.valueOf(cycles)
                .setScale(1, RoundingMode.HALF_EVEN)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** A remaining life in years, where NaN is unknown and infinity is unlimited. */
    public static String life(double years) {
        return years <= 0 ? "used up" : duration(years);
    }

    /** So many years, in the unit that suits them. */
    static String duration(double years) {
        return years == 0 ? "0 years" : UnitSystem.SI.format(years * Units.YEAR, Dimension.TIME);
    }

    public static String time(@Nullable Instant time, SiteCalendar calendar) {
        return time == null ? NONE : calendar.format(time);
    }

    /** Marked if the gateway's clock was wrong. */
    public static String time(@Nullable Instant time, boolean clockSet, SiteCalendar calendar) {
        return time(time, calendar) + (time == null || clockSet ? "" : " (clock not set)");
    }

    public static String yesOrNo(boolean answer) {
        return answer ? "yes" : "no";
    }
}
