package girderwatch.units;

import java.util.Locale;

/** What a quantity measures. Later releases may add constants. */
public enum Dimension {
    STRESS("120 MPa"),
    STRAIN("500 microstrain"),
    LENGTH("16 mm"),
    AREA("2500 mm2"),
    SECTION_MODULUS("2641 in3"),
    SECOND_MOMENT("91380 in4"),
    FORCE("250 kN"),
    FORCE_PER_LENGTH("300 kN/mm"),
    MOMENT("900 kNm"),
    MASS("100 t"),
    STRESS_INTENSITY("60 MPa√m"),
    TIME("10 s"),
    FREQUENCY("200 Hz"),
    SPEED("40 mph"),
    TEMPERATURE("20 °C"),
    VOLTAGE("2.5 V"),
    BRIDGE_RATIO("0.5 mV/V"),
    RESISTANCE("350 ohm");

    private final String example;

    Dimension(String example) {
        this.example = example;
    }

    String example() {
        return example;
    }

    /** The name as it reads in a sentence, such as {@code section modulus}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
