package girderwatch.assessment;

import girderwatch.common.Wording;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Lives and damage sums as text. Rounding never lengthens a life, and never shows a sum under 1 as 1. */
public final class Rounding {
    /** No forecast means more than this. */
    private static final double MAX_YEARS = 1000;

    private static final MathContext THREE_DIGITS_DOWN = new MathContext(3, RoundingMode.DOWN);

    /** The greatest sum under 1 that four digits can show. */
    private static final double NEARLY_ONE = 0.9999;

    private Rounding() {}

    /** Such as {@code 12.3 years}, {@code at most 124 days}, {@code used up}, {@code unlimited} or {@code unknown}. */
    public static String life(RemainingLife life) {
        if (!life.ends()) {
            return Wording.word(life.outlook());
        }
        if (life.usedUp()) {
            return "used up";
        }
        if (!(life instanceof RemainingLife.AtMost) || days(life.years()) < 1) {
            return years(life.years());
        }
        // A bound of "over 1,000 years" would say nothing.
        return "at most " + (life.years() > MAX_YEARS ? inYears(life.years()) : years(life.years()));
    }

    /** A finite time, rounded down to three digits or to whole days: a forecast is no better than that. */
    public static String years(double years) {
        if (years > MAX_YEARS) {
            return "over 1,000 years";
        }
        if (years >= 1) {
            return inYears(years);
        }
        return days(years) < 1 ? "under a day" : Wording.count(days(years), "day");
    }

    /** To four digits. */
    public static String damage(double damage) {
        return UnitSystem.number(damage < 1 ? Math.min(damage, NEARLY_ONE) : damage);
    }

    private static String inYears(double years) {
        double rounded = BigDecimal.valueOf(years).round(THREE_DIGITS_DOWN).doubleValue();
        return UnitSystem.number(rounded) + (rounded == 1 ? " year" : " years");
    }

    private static long days(double years) {
        return (long) (years * Units.YEAR / Units.DAY);
    }
}
