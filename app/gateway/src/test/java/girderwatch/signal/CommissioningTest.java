package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import girderwatch.common.Stamp;
import girderwatch.signal.gauge.BridgeCircuit;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.gauge.Wheatstone;
import java.time.Instant;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bridge ratios come from the four arms' resistances, and not from the formulas under test. */
class CommissioningTest {
    private static final Stamp NOW = new Stamp(Instant.parse("2026-05-04T10:00:00Z"), true);
    private static final double SHUNTED = 1 / (1 / 350.0 + 1 / 100e3);

    private int seed;

    private static double ratio(double r1, double r2, double r3, double r4) {
        return r3 / (r3 + r4) - r2 / (r1 + r2);
    }

    /** A three-wire quarter bridge of 350 Ω. */
    private static double quarter(double gaugeOhms, double leadOhms) {
        return ratio(350, 350, 350 + leadOhms, gaugeOhms + leadOhms);
    }

    private double[] ratios(double seconds, DoubleUnaryOperator ofTime) {
        return GaugeTrace.of("", 200, seconds, ofTime).noisy(2e-7, seed++).x();
    }

    private static double liveMicrostrain(ChannelSpec spec, DoubleUnaryOperator ratioOfStrain) {
        GaugeTrace trace = GaugeTrace.of(
                "", 200, 5, t -> 3e-4 + ratioOfStrain.applyAsDouble(GaugeTrace.trapezoid(t, 3, 1, 9, 1e-3)));
        return ConditionerRig.play(spec, trace).status().reading().microstrain();
    }

    @ParameterizedTest
    @CsvSource({
        "QUARTER, 0, 0, 0, 1",
        "HALF_BENDING, 0, 0, -1, 1",
        "HALF_POISSON, 0, 0, -0.3, 1",
        "FULL_BENDING, -1, 1, -1, 1",
        "FULL_BENDING_POISSON, -0.3, 0.3, -1, 1",
        "FULL_AXIAL, -0.3, 1, -0.3, 1"
    })
    void everyBridgeGivesItsStrainExactly(Wheatstone bridge, double e1, double e2, double e3, double e4) {
        BridgeCircuit circuit = new BridgeCircuit(bridge, 2.1, 0.3, 350, 0);
        DoubleUnaryOperator arms = e -> ratio(1 + 2.1 * e * e1, 1 + 2.1 * e * e2, 1 + 2.1 * e * e3, 1 + 2.1 * e * e4);
        assertThat(liveMicrostrain(ChannelSpecs.wired(circuit, false), arms)).isCloseTo(1000, within(1e-6));
        assertThat(liveMicrostrain(ChannelSpecs.wired(circuit, true), e -> -arms.applyAsDouble(e)))
                .isCloseTo(1000, within(1e-6));
    }

    @Test
    void leadWiresAreCorrectedFor() {
        DoubleUnaryOperator arms = e -> quarter(350 * (1 + 2 * e), 5);
        BridgeCircuit withLeads = new BridgeCircuit(Wheatstone.QUARTER, 2, 0.3, 350, 5);
        assertThat(liveMicrostrain(ChannelSpecs.wired(BridgeCircuit.DEFAULT, false), arms))
                .isCloseTo(985.915, within(1e-3));
        assertThat(liveMicrostrain(ChannelSpecs.wired(withLeads, false), arms)).isCloseTo(1000, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0", "5"})
    void aShuntCorrectsTheChainOnceAndAddsNoDamage(double configuredLead) {
        ChannelSpec spec =
                ChannelSpecs.wired(new BridgeCircuit(Wheatstone.QUARTER, 2, 0.3, 350, configuredLead), false);
        ConditionerRig rig =
                new ConditionerRig(200, spec).feed(ratios(12, t -> 3e-4 + quarter(t < 6 ? 350 : SHUNTED, 5)));
        assertThat(rig.conditioner.shunt("g", 100e3, NOW))
                .contains("-1744 µε is expected", "1.014")
                .endsWith("resistor");
        rig.restart(spec);
        rig.feed(ratios(6, t -> 3e-4));
        assertThat(rig.damage()).isLessThan(1e-10);
        rig.feed(ratios(3, t -> 3e-4 + quarter(350 * (1 + 2 * GaugeTrace.trapezoid(t, 0, 1, 9, 1e-3)), 5)));
        assertThat(rig.status().reading().microstrain()).isCloseTo(1000, within(1.5));
        ShuntCalibration calibration = rig.status().calibration();
        assertThat(calibration.expectedMicrostrain()).isCloseTo(-1743.896, within(1e-3));
        assertThat(calibration.correction()).isCloseTo(1 + 5.0 / 350, within(2e-4));
        assertThat(calibration.time()).isEqualTo(NOW.time());
    }

    @Test
    void aShuntSaysSoWhenTheRateIsTooLowForItsStepToBeScreenedOut() {
        GaugeTrace shunted =
                GaugeTrace.of("", 10, 30, t -> t < 15 ? 0 : quarter(SHUNTED, 0)).noisy(2e-7, 1);
        ConditionerRig rig = new ConditionerRig(10, ChannelSpecs.wired(BridgeCircuit.DEFAULT, false)).feed(shunted.x());
        assertThat(rig.lowest()).isCloseTo(-348.8, within(0.5));
        assertThat(rig.conditioner.shunt("g", 100e3, NOW)).contains("counts as one cycle");
    }

    @ParameterizedTest
    @CsvSource({
        "0, 100e3, without the resistor",
        "-1, 100e3, sign is reversed",
        "0.5, 100e3, too far off",
        "1, 10e3, larger resistor"
    })
    void aShuntThatReadsWronglyIsRefused(double share, double ohms, String why) {
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.wired(BridgeCircuit.DEFAULT, false));
        rig.feed(ratios(12, t -> t < 6 ? 0 : share * quarter(SHUNTED, 0)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rig.conditioner.shunt("g", ohms, NOW))
                .withMessageContaining(why);
        assertThat(rig.status().calibration()).isNull();
    }

    @Test
    void zeroingMovesTheHistoryWithItEvenAcrossARestart() {
        GaugeTrace moved = GaugeTrace.of("", 200, 20, t -> GaugeTrace.trapezoid(t, 5, 5, 99, 30))
                .noisy(0.1, 1);
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.hardware()).feed(moved.x());
        double before = rig.damage();
        assertThat(rig.conditioner.zero("g", NOW)).containsPattern("it read (29\\.9|30)");
        rig.restart(ChannelSpecs.hardware());
        rig.feed(moved.from(12).x());
        assertThat(rig.at(25)).isCloseTo(0, within(0.5));
        assertThat(rig.damage()).isCloseTo(before, within(0.01 * before));
        assertThat(rig.status().zero().setAt()).isEqualTo(NOW.time());
    }

    @Test
    void aGaugeThatComesBackVeryFarAwayWaitsForAPerson() {
        GaugeTrace replaced = GaugeTrace.of("", 200, 20, t -> t < 5 ? -400 : t < 7 ? 9000 : 900)
                .noisy(0.2, 2);
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.hardware()).feed(replaced.x());
        assertThat(rig.status().healthy()).isFalse();
        assertThat(rig.conditioner.zero("g", NOW)).contains("1300 MPa from where it rested");
        rig.feed(replaced.from(10).x());
        assertThat(rig.status().healthy()).isTrue();
        assertThat(rig.status().reading().stressMpa()).isCloseTo(0, within(1.0));
        assertThat(rig.damage()).isLessThan(1e-9);
    }

    @Test
    void zeroingIsRefusedWithItsReason() {
        refusesZero(ChannelSpecs.hardware(), t -> 40 * Math.sin(t), "g", "not at rest");
        refusesZero(ChannelSpecs.hardware(), t -> 9000, "g", "faulty (open)");
        refusesZero(ChannelSpecs.file(Zero.NONE), t -> 0, "g", "zero: none");
        refusesZero(ChannelSpecs.hardware(), t -> 0, "h", "there is no channel 'h'");
        ConditionerRig stopped = ConditionerRig.play(
                ChannelSpecs.hardware(), GaugeTrace.of("", 200, 10, t -> 0).noisy(0.2, 3));
        stopped.restart(ChannelSpecs.hardware());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> stopped.conditioner.zero("g", NOW))
                .withMessageContaining("no present reading");
    }

    private static void refusesZero(ChannelSpec spec, DoubleUnaryOperator ofTime, String id, String why) {
        ConditionerRig rig =
                ConditionerRig.play(spec, GaugeTrace.of("", 200, 10, ofTime).noisy(0.2, 4));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> rig.conditioner.zero(id, NOW))
                .withMessageContaining(why);
    }
}
