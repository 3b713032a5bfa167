package girderwatch.monitor.detail;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailSpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Stores know a crack model by a hash of its text, and a curve by its label. These values are in released stores. If one
 * changes, an upgrade takes the detail for re-specified, and replaces its exact sums by those of the stored spectra.
 */
class DetailDefinitionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            4d52a5ca | 370bd99  | thickness: 16 mm, hole-diameter: 23 mm
            317cb455 | 370bd99  | thickness: 16 mm, hole-diameter: 23 mm, cracks: 1, residual-stress: -30 MPa
            53cbfc65 | 370bd99  | geometry: through-at-hole, thickness: 16 mm, hole-diameter: 23 mm
            c596d0ac | 370bd99  | geometry: surface, thickness: 16 mm, law: bs7910:mean, weld: true
            cc838188 | c964159f | geometry: edge, law: bs7910:upper, final-size: 12 mm
            94434bc4 | 1ef9abe1 | geometry: centre, law: bs7910:simplified, toughness: 80 MPa√m
            4d562370 | 370bd99  | geometry: edge, law: {advance: 6.9e-9 mm, at: 1 MPa√m, exponent: 3}
            86091dd0 | 370bd99  | geometry: edge, residual-stress: {length: [{at: 1 mm, stress: 9 MPa}]}
            """)
    void aCrackKeepsItsStoredName(String model, String limits, String keys) {
        DetailDefinition definition = definition("crack: {width: 127 mm, length: 2 mm, " + keys + "}");

        assertThat(definition.crack()).isEqualTo(model);
        assertThat(definition.crackLimits()).isEqualTo(limits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            arema:riveted | curve: arema:riveted
            en1993:71, γMf 1.35, 60% of compression | curve: en1993:71, gamma-mf: 1.35, unwelded: true
            en1993:71, falling limit | curve: en1993:71, falling-limit: true
            bs5400:F, mean − 3.0 sd | curve: bs5400:F, deviations: 3
            custom #af3936d | segments: [{slope: 3, log-c: 12, down-to: 50 MPa}]
            """)
    void aCurveKeepsItsStoredName(String name, String keys) {
        assertThat(definition("sn: {" + keys + "}").curves()).containsExactly(name);
    }

    private static DetailDefinition definition(String keys) {
        DetailSpec spec = TrackedDetail.spec(keys);
        return DetailDefinition.of(spec, spec.part(), InspectionHistory.NONE);
    }
}
