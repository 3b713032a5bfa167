package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.config.detail.DetailSection;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.units.Dimension;
import girderwatch.units.Units;

/** Options that hold a number with its unit. Each gives newtons, millimetres and seconds, or names the option at fault. */
public final class OptionValues {
    private OptionValues() {}

    public static double of(String option, String text, Dimension dimension) {
        return InputException.naming(option, () -> Units.parse(text, dimension));
    }

    public static double positive(String option, String text, Dimension dimension) {
        double value = of(option, text, dimension);
        if (value <= 0) {
            throw new InputException(option + ": '" + text + "' must be above zero");
        }
        return value;
    }

    public static double notNegative(String option, String text, Dimension dimension) {
        double value = of(option, text, dimension);
        if (value < 0) {
            throw new InputException(option + ": '" + text + "' must not be negative");
        }
        return value;
    }

    public static double deadLoad(String text) {
        return InputException.naming("--dead-load", () -> DetailSection.bearable(text));
    }

    /** A count, which has no unit. */
    public static int within(String option, int count, int least, int most) {
        if (count < least || count > most) {
            throw new InputException(option + ": must be from " + least + " to " + most);
        }
        return count;
    }

    public static SnCurve curve(String id) {
        return InputException.naming("--curve", () -> SnCurve.of(id));
    }
}
