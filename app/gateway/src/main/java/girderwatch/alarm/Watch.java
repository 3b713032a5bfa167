package girderwatch.alarm;

import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import org.jspecify.annotations.Nullable;

/** The quantity of a detail that an alarm watches. Values are in MPa, mm and years. */
public enum Watch {
    STRESS("stress", "stress", Dimension.STRESS),
    RANGE("range", "stress range", Dimension.STRESS),
    MINER_DAMAGE("miner.damage", "fatigue damage", null),
    MINER_REMAINING("miner.remaining", "remaining fatigue life", Dimension.TIME),
    MINER_PROBABILITY("miner.probability", "probability of fatigue failure", null),
    CRACK_DEPTH("crack.depth", "modelled crack depth", Dimension.LENGTH),
    CRACK_LENGTH("crack.length", "modelled crack length", Dimension.LENGTH),
    CRACK_REMAINING("crack.remaining", "remaining crack life", Dimension.TIME),
    CRACK_PROBABILITY("crack.probability", "probability of failure by the crack", null);

    private final String key;
    private final String words;
    private final @Nullable Dimension dimension;

    Watch(String key, String words, @Nullable Dimension dimension) {
        this.key = key;
        this.words = words;
        this.dimension = dimension;
    }

    /** Its name in a configuration. */
    public String key() {
        return key;
    }

    public String words() {
        return words;
    }

    /** Null for a plain number. */
    public @Nullable Dimension dimension() {
        return dimension;
    }

    /** Whether it is judged on every sample. */
    public boolean perSample() {
        return this == STRESS || this == RANGE;
    }

    public boolean isLife() {
        return dimension == Dimension.TIME;
    }

    /** Whether it comes from a forecast. */
    public boolean isForecast() {
        return isLife() || this == MINER_PROBABILITY || this == CRACK_PROBABILITY;
    }

    public boolean needsCrack() {
        return key.startsWith("crack.");
    }

    public String format(double value, UnitSystem units) {
        return dimension == null
                ? UnitSystem.number(value)
                : units.format(isLife() ? value * Units.YEAR : value, dimension);
    }
}
