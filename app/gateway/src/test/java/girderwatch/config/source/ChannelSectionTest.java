package girderwatch.config.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import girderwatch.common.InputException;
import girderwatch.config.yaml.YamlReader;
import girderwatch.signal.gauge.BridgeCircuit;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.gauge.Wheatstone;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChannelSectionTest {
    private static List<ChannelSpec> parse(String yaml, boolean hardware, String... units) {
        SourcePlan plan = new SourcePlan(
                "a test",
                200,
                Arrays.stream(units).map(Units::find).toList(),
                new SourcePlan.Replay(false, false),
                position -> {
                    throw new IOException("not to be opened");
                });
        return ChannelSection.parse(
                YamlReader.parse(Path.of("site.yaml"), "channels:\n" + yaml)
                        .get("channels")
                        .items(),
                plan,
                hardware);
    }

    @Test
    void aRecordIsZeroedAtTheStartAndHardwareIsTracked() {
        ChannelSpec record =
                parse("- {id: g, unit: m/m, modulus: 210 GPa}", false, "").get(0);
        assertThat(record.zero()).isEqualTo(Zero.START);
        assertThat(record.screening()).isEqualTo(Screening.DEFAULT);
        assertThat(record.warnings()).isEmpty();
        ChannelSpec board = parse("- {id: g, modulus: 210 GPa}", true, "V/V").get(0);
        assertThat(board.zero()).isEqualTo(Zero.TRACK);
        assertThat(board.gauge().circuit()).isEqualTo(BridgeCircuit.DEFAULT);
        assertThat(board.warnings()).singleElement().asString().contains("gauge-factor");
    }

    @Test
    void aThermometerCompensatesByItsChangeEvenIfItIsNotToBeZeroed() {
        assertThat(parse("- {id: t, zero: none}", true, "K").get(0).zero()).isEqualTo(Zero.START);
    }

    @Test
    void aDummyGaugeThatIsNotZeroedBringsAWarning() {
        List<ChannelSpec> specs =
                parse("- {id: g, temperature: {channel: d}}\n- {id: d, zero: none}", true, "MPa", "MPa");
        assertThat(specs.get(1).warnings()).singleElement().asString().contains("taken for temperature");
    }

    @Test
    void readsEveryKey() {
        List<ChannelSpec> specs = parse("""
                - id: g
                  modulus: 200 GPa
                  bridge: full-axial
                  gauge-factor: 2.1
                  poisson: 0.28
                  gauge-resistance: 120 ohm
                  lead-resistance: 1.5 ohm
                  excitation: 2.5 V
                  amplifier-gain: 100
                  low-pass: 30 Hz
                  notch: 50 Hz
                  max-drift: {stress: 36 MPa, per: 1 h}
                  temperature: {channel: t, per-kelvin: 2 microstrain}
                  screen: {jump: 25 MPa, recover-after: 1 min}
                - {id: t}
                - {id: raw, screen: off, temperature: {channel: dummy}}
                - {id: dummy}
                """, true, "mV", "°C", "MPa", "MPa");
        ChannelSpec g = specs.get(0);
        assertThat(g.gauge().circuit()).isEqualTo(new BridgeCircuit(Wheatstone.FULL_AXIAL, 2.1, 0.28, 120, 3));
        assertThat(g.gauge().fullVolts()).isEqualTo(250);
        assertThat(g.filters()).isEqualTo(new ChannelSpec.Filters(30, 50));
        assertThat(g.maxDrift()).isEqualTo(0.01);
        assertThat(g.compensation().factor()).isCloseTo(0.4, within(1e-12));
        assertThat(g.screening())
                .isEqualTo(new Screening(true, 3000, 1000, 25, 2.5, 0.2, 60, Double.POSITIVE_INFINITY));
        assertThat(g.describe(UnitSystem.SI))
                .isEqualTo("full-axial bridge, gauge factor 2.1, modulus 200 GPa, zero track, low-pass 30 Hz,"
                        + " notch 50 Hz, compensated by t");
        assertThat(specs.get(1).measuresStress()).isFalse();
        assertThat(specs.get(2).screening().enabled()).isFalse();
        assertThat(specs.get(3).zero()).isEqualTo(Zero.START);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''  | modulus: 210 GPa                  | unit: is required, since the source names no unit
            ''  | unit: furlongs                    | not a known unit
            m/m | invert: true                      | modulus: is required to turn readings in m/m into stress
            m/m | modulus: 210 MPa                  | between 1 and 1000 GPa
            m/m | modulus: 210                      | needs a unit
            m/m | unit: MPa                         | the source gives this input in m/m, not MPa
            mm  | input: d5                         | mm is a unit of length
            mV  | modulus: 210 GPa                  | excitation: is required
            MPa | excitation: 5 V                   | applies only to readings in volts
            MPa | low-pass: 100 Hz                  | to 90 Hz at this source
            MPa | zero: auto                        | is not known
            MPa | wires: 4                          | is not known
            MPa | screen: {jmp: 5 MPa}              | jump
            MPa | temperature: {channel: other}     | not a channel of the same source
            MPa | temperature: {channel: g}         | cannot itself be compensated
            """)
    void refusesWithTheLineAndTheCause(String unit, String keys, String cause) {
        assertThatThrownBy(() -> parse("- {id: g, " + keys + "}", false, unit))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("site.yaml, line 2")
                .hasMessageContaining(cause);
    }
}
