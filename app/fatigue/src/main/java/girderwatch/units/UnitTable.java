package girderwatch.units;

import static girderwatch.units.Units.FOOT;
import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KIP;
import static girderwatch.units.Units.KSI;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every unit and its spellings. Only nm and Nm differ by letter case alone, so case is ignored where it cannot mislead. */
final class UnitTable {
    private static final Map<String, Unit> BY_SPELLING = new HashMap<>();
    private static final Map<String, Unit> BY_SYMBOL = new LinkedHashMap<>();

    /** Spellings that folding the case would make a million times too large: "mt" is a metric ton, and "mHz" is slow. */
    private static final Set<String> NOT_MEGA = Set.of("mt", "MT", "mHz", "mN");

    private static final double SHORT_TON = 0.90718474;

    static {
        add(Dimension.STRESS, 1, "MPa", "N/mm2", "MN/m2");
        add(Dimension.STRESS, 1e3, "GPa", "kN/mm2");
        add(Dimension.STRESS, 1e-3, "kPa", "kN/m2");
        add(Dimension.STRESS, 1e-6, "Pa", "N/m2");
        add(Dimension.STRESS, KSI, "ksi", "kip/in2");
        add(Dimension.STRESS, KSI / 1000, "psi");
        add(Dimension.STRAIN, 1, "m/m", "strain", "mm/mm", "in/in", "ε");
        add(Dimension.STRAIN, 1e-3, "mm/m", "millistrain", "mε", "‰");
        add(
                Dimension.STRAIN,
                1e-6,
                "µε",
                "ue",
                "um/m",
                "microstrain",
                "microstrains",
                "ustrain",
                "ustr",
                "ueps",
                "uin/in");
        add(Dimension.LENGTH, 1, "mm");
        add(Dimension.LENGTH, 1e-3, "µm");
        // Only this exact spelling is a nanometre. The moment, added later, takes the others.
        add(Dimension.LENGTH, 1e-6, "nm");
        add(Dimension.LENGTH, 1e-9, "pm");
        add(Dimension.LENGTH, 10, "cm");
        add(Dimension.LENGTH, 1e3, "m", "metre", "metres", "meter", "meters");
        add(Dimension.LENGTH, INCH, "in", "inch", "inches", "\"");
        add(Dimension.LENGTH, FOOT, "ft", "foot", "feet", "'");
        addPowers(Dimension.AREA, 2);
        addPowers(Dimension.SECTION_MODULUS, 3);
        addPowers(Dimension.SECOND_MOMENT, 4);
        add(Dimension.FORCE, 1, "N", "newton", "newtons");
        add(Dimension.FORCE, 1e3, "kN");
        add(Dimension.FORCE, 1e6, "MN");
        add(Dimension.FORCE, KIP, "kip", "kips");
        add(Dimension.FORCE, KIP / 1000, "lbf", "lb", "lbs");
        add(Dimension.FORCE_PER_LENGTH, 1, "kN/m", "N/mm");
        add(Dimension.FORCE_PER_LENGTH, 1e3, "kN/mm");
        add(Dimension.FORCE_PER_LENGTH, KIP / FOOT, "kip/ft", "klf");
        add(Dimension.FORCE_PER_LENGTH, KIP / INCH, "kip/in");
        add(Dimension.MOMENT, 1e6, "kNm");
        add(Dimension.MOMENT, 1e3, "Nm");
        add(Dimension.MOMENT, 1, "Nmm");
        add(Dimension.MOMENT, KIP * FOOT, "kip-ft");
        add(Dimension.MOMENT, KIP * INCH, "kip-in");
        add(Dimension.MASS, 1, "t", "tonne", "tonnes");
        add(Dimension.MASS, 1e-3, "kg");
        add(Dimension.MASS, 1e6, "Mt");
        add(Dimension.MASS, SHORT_TON, "short tons", "short ton");
        add(Dimension.MASS, SHORT_TON * 1e6, "MGT");
        add(Dimension.STRESS_INTENSITY, Math.sqrt(1000), "MPa√m", "MPa sqrt(m)", "MPa m^0.5");
        add(Dimension.STRESS_INTENSITY, 1, "MPa√mm", "MPa sqrt(mm)", "MPa mm^0.5", "N/mm^1.5");
        add(Dimension.STRESS_INTENSITY, KSI * Math.sqrt(INCH), "ksi√in", "ksi sqrt(in)", "ksi in^0.5");
        add(Dimension.TIME, 1, "s", "sec", "secs", "second", "seconds");
        add(Dimension.TIME, 1e-3, "ms", "msec", "millisecond", "milliseconds");
        add(Dimension.TIME, 1e-6, "µs");
        add(Dimension.TIME, 60, "min", "minute", "minutes");
        add(Dimension.TIME, 3600, "h", "hr", "hour", "hours");
        add(Dimension.TIME, Units.DAY, "days", "day", "d");
        add(Dimension.TIME, 7 * Units.DAY, "weeks", "week");
        add(Dimension.TIME, Units.YEAR / 12, "months", "month");
        add(Dimension.TIME, Units.YEAR, "years", "year", "yr", "y");
        add(Dimension.FREQUENCY, 1, "Hz", "SPS", "S/s", "1/s");
        add(Dimension.FREQUENCY, 1e3, "kHz", "kSPS", "kS/s");
        add(Dimension.FREQUENCY, 1e6, "MHz");
        add(Dimension.SPEED, 1e6 / 3600, "km/h", "kmh", "kph", "kmph");
        add(Dimension.SPEED, 1e3, "m/s");
        add(Dimension.SPEED, 5280 * FOOT / 3600, "mph");
        add(Dimension.SPEED, FOOT, "ft/s");
        add(Dimension.TEMPERATURE, 1, "°C", "C", "degC");
        add(new Unit("°F", Dimension.TEMPERATURE, 5.0 / 9, -160.0 / 9), "F", "degF");
        add(new Unit("K", Dimension.TEMPERATURE, 1, -273.15));
        add(Dimension.VOLTAGE, 1, "V", "volt", "volts");
        add(Dimension.VOLTAGE, 1e-3, "mV");
        add(Dimension.VOLTAGE, 1e-6, "µV");
        add(Dimension.BRIDGE_RATIO, 1, "V/V");
        add(Dimension.BRIDGE_RATIO, 1e-3, "mV/V");
        add(Dimension.BRIDGE_RATIO, 1e-6, "µV/V");
        add(Dimension.RESISTANCE, 1, "ohm", "ohms", "Ω");
        add(Dimension.RESISTANCE, 1e3, "kohm", "kohms", "kΩ");
    }

    private UnitTable() {}

    static @Nullable Unit find(String spelling) {
        Unit exact = BY_SYMBOL.get(spelling);
        return exact != null || NOT_MEGA.contains(spelling.strip()) ? exact : BY_SPELLING.get(key(spelling));
    }

    static String symbols(Dimension dimension) {
        return String.join(
                ", ",
                BY_SYMBOL.values().stream()
                        .filter(unit -> unit.dimension() == dimension)
                        .map(Unit::symbol)
                        .toList());
    }

    private static void addPowers(Dimension dimension, int power) {
        add(dimension, 1, "mm" + power);
        add(dimension, Math.pow(10, power), "cm" + power);
        add(dimension, Math.pow(1000, power), "m" + power);
        add(dimension, Math.pow(INCH, power), "in" + power);
        add(dimension, Math.pow(FOOT, power), "ft" + power);
    }

    private static void add(Dimension dimension, double factor, String symbol, String... spellings) {
        add(new Unit(symbol, dimension, factor, 0), spellings);
    }

    private static void add(Unit unit, String... spellings) {
        BY_SYMBOL.put(unit.symbol(), unit);
        BY_SPELLING.put(key(unit.symbol()), unit);
        for (String spelling : spellings) {
            BY_SPELLING.put(key(spelling), unit);
        }
    }

    /** Folds superscripts, both micro signs, letter case and the marks that only join a unit's parts. */
    private static String key(String spelling) {
        boolean ascii = true;
        for (int i = 0; i < spelling.length(); i++) {
            ascii &= spelling.charAt(i) < 128;
        }
        String plain = ascii ? spelling : Normalizer.normalize(spelling, Normalizer.Form.NFKC);
        StringBuilder key = new StringBuilder();
        for (char c : plain.toLowerCase(Locale.ROOT).toCharArray()) {
            switch (c) {
                case ' ', '\t', '^', '*', '·', '⋅', '-', '_' -> {}
                case 'μ' -> key.append('u');
                case 'ε', 'ɛ' -> key.append('e');
                case '\\' -> key.append('/');
                default -> key.append(c);
            }
        }
        return key.toString();
    }
}
