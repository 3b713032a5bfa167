package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.units.Dimension;
import girderwatch.units.Units;

/** Options that hold a number with its unit. Each gives newtons, millimetres and seconds, or names the option at fault. */
final class Quantity {
    private Quantity() {}

    static double of(String option, String text, Dimension dimension) {
        try {
            return Units.parse(text, dimension);
        } catch (IllegalArgumentException e) {
            throw new InputException(option + ": " + e.getMessage(), e);
        }
    }

    static double positive(String option, String text, Dimension dimension) {
        double value = of(option, text, dimension);
        if (value <= 0) {
            throw new InputException(option + ": '" + text + "' must be above zero");
        }
        return value;
    }

    static double notNegative(String option, String text, Dimension dimension) {
        double value = of(option, text, dimension);
        if (value < 0) {
            throw new InputException(option + ": '" + text + "' must not be negative");
        }
        return value;
    }
}
