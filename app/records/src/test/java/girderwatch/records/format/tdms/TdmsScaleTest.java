package girderwatch.records.format.tdms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TdmsScaleTest {
    /** The voltages are those of NIST's ITS-90 tables, which are given to a microvolt. */
    @ParameterizedTest
    @CsvSource({
        "10047, 1000, 4834",
        "10055, 100, 6319",
        "10072, 100, 5269",
        "10073, 100, 4096",
        "10073, -100, -3554",
        "10073, 1000, 41276",
        "10077, 100, 2774",
        "10082, 1000, 10506",
        "10085, 1000, 9587",
        "10086, 100, 4279",
        "10086, -100, -3379"
    })
    void thermocouples(double type, double celsius, double microvolts) {
        assertThat(scale("Thermocouple", Map.of("Thermocouple_Type", type, "Scaling_Direction", 1.0))
                        .applyAsDouble(celsius))
                .isCloseTo(microvolts, within(0.5));
        assertThat(scale("Thermocouple", Map.of("Thermocouple_Type", type, "Scaling_Direction", 0.0))
                        .applyAsDouble(microvolts))
                .isCloseTo(celsius, within(0.06));
    }

    /** A Pt100 from the table of IEC 60751, on two leads of 1 ohm each. */
    @ParameterizedTest
    @CsvSource({"-200, 18.52", "-50, 80.31", "0, 100", "100, 138.51", "800, 375.70"})
    void resistanceThermometer(double celsius, double ohms) {
        DoubleUnaryOperator scale = scale(
                "RTD",
                Map.of(
                        "Current_Excitation",
                        1e-3,
                        "R0_Nominal_Resistance",
                        100.0,
                        "A",
                        3.9083e-3,
                        "B",
                        -5.775e-7,
                        "C",
                        -4.183e-12,
                        "Lead_Wire_Resistance",
                        1.0,
                        "Resistance_Configuration",
                        2.0));

        assertThat(scale.applyAsDouble((ohms + 2) * 1e-3)).isCloseTo(celsius, within(0.02));
    }

    /** A thermistor of 10 kΩ at 25 °C, in a divider with 10 kΩ, halves the voltage there. */
    @Test
    void thermistor() {
        DoubleUnaryOperator scale = scale(
                "Thermistor",
                Map.of(
                        "Excitation_Type",
                        10322.0,
                        "Excitation_Value",
                        2.5,
                        "R1_Reference_Resistance",
                        1e4,
                        "A",
                        1.129241e-3,
                        "B",
                        2.341077e-4,
                        "C",
                        8.775468e-8,
                        "Lead_Wire_Resistance",
                        0.0,
                        "Resistance_Configuration",
                        4.0,
                        "Temperature_Offset",
                        273.15));

        assertThat(scale.applyAsDouble(1.25)).isCloseTo(25, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"Add, 4.25", "Subtract, 3.75"})
    void sumsOfOtherScales(String type, double expected) {
        Map<String, Object> properties = Map.of(
                "NI_Scale[0]_Scale_Type",
                "Reciprocal",
                "NI_Scale[1]_Scale_Type",
                type,
                "NI_Scale[1]_" + type + "_Left_Operand_Input_Source",
                0.0,
                "NI_Scale[1]_" + type + "_Right_Operand_Input_Source",
                4_294_967_295.0);

        assertThat(TdmsScale.of(properties).orElseThrow().applyAsDouble(4)).isEqualTo(expected);
    }

    private static DoubleUnaryOperator scale(String type, Map<String, Double> settings) {
        Map<String, Object> properties = new HashMap<>(Map.of("NI_Scale[0]_Scale_Type", type));
        settings.forEach((name, value) -> properties.put("NI_Scale[0]_" + type + "_" + name, value));
        return TdmsScale.of(properties).orElseThrow();
    }
}
