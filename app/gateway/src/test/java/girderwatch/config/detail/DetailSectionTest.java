package girderwatch.config.detail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.common.InputException;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DetailSectionTest {
    private static final String PLATE = "thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            crack: {depth: 17 mm, length: 2 mm, PLATE}                                 | crack.depth: a crack of 17 mm is deeper than its plate
            crack: {depth: 2 mm, length: 52 mm, PLATE}                                 | crack.length: the crack's length reaches past the edge
            crack: {depth: 2 mm, thickness: 16 mm, hole-diameter: 6 in, width: 5 in}   | crack.hole-diameter: the hole-diameter must be less
            crack: {depth: 0 mm, PLATE}                                                | crack.depth: '0 mm' must be above zero
            crack: {depth: 2, PLATE}                                                   | crack.depth: '2' needs a unit
            crack: {PLATE}                                                             | crack.length: the crack needs its length
            crack: {depth: 2 mm, cracks: 3, PLATE}                                     | crack.cracks
            crack: {depth: 2 mm, final-size: 1 mm, PLATE}                              | crack.final-size: must be larger
            crack: {geometry: edge, length: 2 mm, PLATE}                               | crack.hole-diameter: the geometry 'edge' has no hole
            crack: {geometry: edge, depth: 3 mm, length: 2 mm, width: 1 m}             | has one size
            crack: {geometry: centre, length: 60 mm, width: 100 mm}                    | past the edge
            crack: {geometry: surfase, length: 2 mm, width: 1 m}                       | did you mean 'surface'
            crack: {depth: 2 mm, PLATE, residual-stress: [{at: 2 mm, stress: 0 MPa}, {at: 1 mm, stress: 0 MPa}]} | must rise
            crack: {depth: 2 mm, PLATE, inspection: {half-detectable: 9 mm}}           | below the detectable size
            sn: {curve: arema:G}                                                       | sn.curve: 'arema:G' is not a known S-N curve
            sn: {prior-damage: 0.1}                                                    | sn.curve: is required
            sn: {curve: arema:D, prior-damage: -0.1}                                   | sn.prior-damage: must not be negative
            sn: {curve: arema:D, deviations: 3}                                        | sn.deviations: only the bs5400 curves
            sn: {curve: arema:D, unwelded: true}                                       | sn.unwelded: only the en1993 curves
            sn: {curve: arema:riveted, falling-limit: true}                            | sn.falling-limit
            sn: {curve: arema:D, stress-factor: -1}                                    | sn.stress-factor
            sn: {curve: custom, segments: [{slope: 3}]}                                | sn.segments[1]: give either 'log-c'
            sn: {curve: custom}                                                        | at least one segment
            stress-factor: 0                                                           | stress-factor: must be from
            dead-load: 1.24 GPa                                                        | dead-load: no bridge steel bears '1.24 GPa'
            crack: {depth: 2 mm, PLATE, residual-stress: -200 ksi}                     | crack.residual-stress: no bridge steel bears
            crack: {depth: 2 mm, PLATE, residual-stress: [{at: 0 mm, stress: -5 GPa}]} | stress: no bridge steel bears
            channels: {a: 1e300}                                                       | channels.a: a weight must be from
            channels: {a: 0}                                                           | a weight other than zero
            forecast: {traffic-growth: 0.02}                                           | such as '2%'
            forecast: {uncertainty: {threshold: 40}}                                   | coefficient of variation
            """)
    void refusesWithTheKeyAndTheCause(String keys, String message) {
        assertThatThrownBy(() -> parse(keys.replace("PLATE", PLATE)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("detail.yaml, line 2")
                .hasMessageContaining(message);
    }

    @Test
    void aCustomCurveIsLoweredByItsDeviationsAndItsSegmentsJoin() throws IOException {
        SnCurve curve = parse("sn: {curve: custom, name: lab, sd-log-n: 0.25, deviations: 2,"
                        + " segments: [{slope: 3, log-c: 12.5, down-to: 50 MPa}, {slope: 5, down-to: 20 MPa}]}")
                .part()
                .sn()
                .curves()
                .get(0);
        assertThat(curve.cycles(100)).isCloseTo(1e6, withinPercentage(1e-9));
        assertThat(curve.cycles(25)).isCloseTo(8e6 * 32, withinPercentage(1e-9));
        assertThat(curve.cycles(19)).isInfinite();
        assertThat(curve.limit()).isEqualTo(50);
    }

    @Test
    void readsProfilesAndALawOfOnesOwn() throws IOException {
        CrackModel model = parse(
                        "crack: {depth: 2 mm, " + PLATE + ", law: {advance: 6.892e-12 m, at: 1 MPa√m, exponent: 3},"
                                + " residual-stress: {depth: [{at: 0 mm, stress: 0 MPa}, {at: 10 mm, stress: -30 MPa}], length: 5 MPa}}")
                .part()
                .crack()
                .model();
        assertThat(model.alongDepth().at(5)).isEqualTo(-15);
        assertThat(model.alongLength().at(5)).isEqualTo(5);
        assertThat(model.law().advance(10 * Math.sqrt(1000), 0)).isCloseTo(6.892e-6, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "geometry: edge, depth: 2 mm, width: 1 m | 2",
                "geometry: edge, depth: 2 mm, length: 2 mm, width: 1 m, thickness: 1 mm | 2",
                "geometry: centre, depth: 9 mm, length: 2 mm, thickness: 9 mm, width: 1 m | 2",
                "geometry: through-at-hole, length: 2 mm, " + PLATE + " | 16"
            })
    void aThroughCrackHasOneSize(String keys, double depth) throws IOException {
        assertThat(parse("crack: {" + keys + "}").part().crack().start()).isEqualTo(new CrackSize(depth, 2));
    }

    @Test
    void warnsOfCurvesThatAreUnsafeForRivets() throws IOException {
        assertThat(parse("sn: {curve: en1993:112}").warnings()).isEmpty();
        assertThat(parse("sn: {curve: en1993:112, riveted: true, compare: [bs5400:D]}")
                        .warnings())
                .hasSize(2)
                .allMatch(warning -> warning.contains("unsafe for riveted joints"));
    }

    @Test
    void whatARepairLeavesIsCheckedAsWell() throws IOException {
        assertThat(parse("after-repair: {new-member: {sn: {curve: en1993:112, riveted: true}}}")
                        .warnings())
                .singleElement()
                .matches(warning -> warning.contains("after the repair new-member, en1993:112 is unsafe"));
    }

    @Test
    void warnsOfAGateThatHidesDamageAndOfAPercentageAsPriorDamage() throws IOException {
        // Category D does no damage under 3.5 ksi, which is 24.1 MPa.
        assertThat(parse("gate: 24 MPa\nsn: {curve: arema:D, prior-damage: 1}").warnings())
                .isEmpty();
        assertThat(parse("gate: 24 MPa\nsn: {curve: arema:D, stress-factor: 1.1}")
                        .warnings())
                .containsExactly("detail d: the gate drops cycles that do damage on arema:D");
        assertThat(parse("sn: {curve: arema:D, prior-damage: 30}").warnings())
                .singleElement()
                .matches(warning -> warning.contains("0.3 for 30%"));
    }

    private DetailSpec parse(String keys) throws IOException {
        return DetailSection.parse(YamlReader.read(Files.writeString(folder.resolve("detail.yaml"), "id: d\n" + keys)));
    }
}
