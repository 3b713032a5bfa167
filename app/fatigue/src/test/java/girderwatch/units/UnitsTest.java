package girderwatch.units;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitsTest {
    // Conversion factors from NIST Special Publication 811.
    @ParameterizedTest
    @CsvSource({
        "210 GPa, STRESS, 210000",
        "1 ksi, STRESS, 6.894757",
        "−6 KSI, STRESS, -41.36854",
        "2.1e5 N/mm², STRESS, 210000",
        "5/8 in, LENGTH, 15.875",
        "1 1/2 in, LENGTH, 38.1",
        "-1-1/2 in, LENGTH, -38.1",
        "55.5ft, LENGTH, 16916.4",
        "1 in^3, SECTION_MODULUS, 16387.064",
        "40 mph, SPEED, 17881.6",
        "1 kip, FORCE, 4448.222",
        "1 ksi√in, STRESS_INTENSITY, 34.74847",
        "5 years, TIME, 157788000",
        "212 °F, TEMPERATURE, 100",
        "1 MGT, MASS, 907184.74",
        "100 kΩ, RESISTANCE, 100000"
    })
    void readsQuantities(String text, Dimension dimension, double expected) {
        assertThat(Units.parse(text, dimension)).isCloseTo(expected, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(strings = {"µε", "με", "uE", "ue", "µm/m", "um\\m", "microstrain", "Micro Strain"})
    void knowsTheSpellingsOfMicrostrain(String spelling) {
        assertThat(Units.unit(spelling, Dimension.STRAIN).factor()).isEqualTo(1e-6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    120       | needs a unit of stress
                    120 mm    | a unit of length
                    120 bars  | not a known unit
                    1,5 MPa   | has a comma
                    high      | is not a number
                    1/0 MPa   | not a finite number
                    1e999 MPa | not a finite number
                    """)
    void namesWhatIsWrong(String text, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Units.parse(text, Dimension.STRESS))
                .withMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mt", "MT", "mHz", "mN"})
    void takesNoSmallUnitForAMegaOne(String spelling) {
        assertThat(Units.find(spelling)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Dimension.class)
    void readsWhatItShows(Dimension dimension) {
        double value = Units.parse(dimension.example(), dimension);
        for (UnitSystem system : UnitSystem.values()) {
            assertThat(Units.parse(system.format(value, dimension), dimension))
                    .isCloseTo(value, withinPercentage(0.05));
        }
    }

    @Test
    void showsFourDigits() {
        assertThat(UnitSystem.US.format(50, Dimension.STRESS)).isEqualTo("7.252 ksi");
        assertThat(UnitSystem.US.format(16916.4, Dimension.LENGTH)).isEqualTo("55.5 ft");
        assertThat(UnitSystem.SI.format(10800, Dimension.TIME)).isEqualTo("3 h");
        assertThat(UnitSystem.number(1.00222e-7)).isEqualTo("1.002e-7");
        assertThat(UnitSystem.number(1e10)).isEqualTo("1e10");
        assertThat(UnitSystem.number(Double.NaN)).isEqualTo("unknown");
    }
}
