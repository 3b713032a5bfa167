package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.common.Stamp;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Compensation;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.ChannelStatus;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ZeroTest {
    @Test
    void aFieldRecordThatBeginsUnderItsTrainIsZeroedAfterIt() {
        for (GaugeTrace trace : GaugeTrace.soundFieldGauges()) {
            boolean lerelva = trace.name().startsWith("lerelva");
            double[] x = trace.x();
            double rest =
                    Arrays.stream(x, x.length - trace.at(2), x.length).average().orElseThrow();
            for (double start : lerelva ? new double[] {15.5, 16.4} : new double[] {20, 22, 23.5}) {
                ChannelStatus.Zero zero =
                        ConditionerRig.play(trace.from(start)).status().zero();
                // S36 itself rests anywhere between −1.3 and 1.2 MPa; under the train no gauge is below 10 MPa.
                assertThat(zero.offsetMpa()).as(trace.name()).isCloseTo(rest, within(2.5));
                assertThat(zero.verified()).isTrue();
            }
        }
    }

    @Test
    void liveTooNoZeroIsTakenUnderAFieldTrain() {
        for (int gauge : new int[] {21, 23, 25, 32, 39}) {
            GaugeTrace trace = GaugeTrace.rdso(gauge).from(21);
            ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), trace);
            assertThat(rig.status().reading().stressMpa()).isCloseTo(0, within(1.0));
            assertThat(rig.damage()).isCloseTo(trace.damage(), within(1e-3 * trace.damage()));
        }
    }

    @Test
    void aTrainThatStandsAtTheStartOfARecordIsNoZero() {
        GaugeTrace leaves = GaugeTrace.of("leaves", 100, 60, t -> GaugeTrace.trapezoid(t, -5, 2, 12, 50));
        assertThat(ConditionerRig.play(leaves).at(0)).isEqualTo(50);
        GaugeTrace unzeroed = leaves.plus("", t -> GaugeTrace.trapezoid(t, 30, 2, 0, 40) - 300);
        assertThat(ConditionerRig.play(unzeroed.noisy(0.1, 1)).at(0)).isCloseTo(50, within(0.5));
        GaugeTrace arrivesAtOnce = GaugeTrace.of("arrives", 100, 30, t -> 80 + GaugeTrace.trapezoid(t, 0.2, 1, 10, 50));
        assertThat(ConditionerRig.play(arrivesAtOnce).at(5)).isEqualTo(50);
    }

    @Test
    void aRecordThatNeverRestsIsTakenAsItIsUnlessItIsPlainlyUnzeroed() {
        GaugeTrace sine = GaugeTrace.of("sine", 100, 20, t -> 30 + 40 * Math.cos(2 * Math.PI * t));
        assertThat(ConditionerRig.play(sine).stress()).containsExactly(sine.x());
        ConditionerRig rig =
                ConditionerRig.play(ChannelSpecs.microstrain(), sine.map("", value -> 1900 + 5 * (value - 30)));
        assertThat(rig.highest()).isCloseTo(40, within(1e-6));
        assertThat(rig.status().zero().verified()).isFalse();
    }

    @Test
    void noneTrustsTheValuesAndSaysWhenTheyRestFarFromZero() {
        GaugeTrace unzeroed = GaugeTrace.of("unzeroed", 100, 10, t -> -320).noisy(0.3, 2);
        ConditionerRig rig = ConditionerRig.play(ChannelSpecs.file(Zero.NONE), unzeroed);
        assertThat(rig.stress()).containsExactly(unzeroed.x());
        assertThat(rig.status().zero().restsFarFromZero()).isTrue();
        assertThat(rig.status().zero().restMpa()).isCloseTo(-320, within(0.2));
        assertThat(ConditionerRig.play(unzeroed).status().zero().restsFarFromZero())
                .isFalse();
    }

    @Test
    void theStoredZeroHoldsWhenATrainStandsThereAtTheRestart() {
        GaugeTrace quiet = GaugeTrace.of("quiet", 100, 10, t -> -320).noisy(0.3, 3);
        double[] loaded = quiet.map("", value -> value + 70).x();
        ConditionerRig record = ConditionerRig.play(quiet);
        record.restart(ChannelSpecs.file(Zero.START));
        record.survey(loaded);
        assertThat(record.feed(loaded).flush().at(19)).isCloseTo(70, within(1.5));
        ConditionerRig live = ConditionerRig.play(ChannelSpecs.hardware(), quiet);
        live.restart(ChannelSpecs.hardware());
        live.conditioner.skip(6000);
        assertThat(live.feed(loaded).flush().at(19)).isCloseTo(70, within(1.5));
    }

    @Test
    void eachTriggeredSegmentIsZeroedOnItsOwnLeadIn() {
        GaugeTrace train = GaugeTrace.train(200, 17, 18).from(9).noisy(0.2, 1);
        ConditionerRig rig = ConditionerRig.play(train);
        for (double drift : new double[] {40, -25, 400}) {
            rig.conditioner.skip(100_000);
            double[] segment = train.map("", value -> value + drift).x();
            assertThat(rig.conditioner.opensAtRest(new double[][] {segment})).isTrue();
            assertThat(rig.conditioner.opensAtRest(
                            new double[][] {train.from(1.5).x()}))
                    .isFalse();
            rig.conditioner.resumeAtRest(new double[][] {segment});
            rig.feed(segment).flush();
        }
        assertThat(rig.faults()).isEmpty();
        assertThat(rig.highest()).isCloseTo(50, within(1.0));
        assertThat(rig.damage()).isCloseTo(4 * train.damage(), within(0.04 * train.damage()));
    }

    @Test
    void trackingRemovesDriftAndKeepsEveryTrain() {
        for (double perHour : new double[] {10, -60, 180}) {
            GaugeTrace trains = GaugeTrace.of("trains", 50, 3600, t -> GaugeTrace.trapezoid(t % 600, 300, 5, 60, 50));
            ConditionerRig rig = ConditionerRig.play(
                    ChannelSpecs.hardware(),
                    trains.plus("", t -> perHour * t / 3600).noisy(0.1, 4));
            assertThat(rig.at(3290)).isCloseTo(0, within(0.7));
            assertThat(rig.at(3306)).isCloseTo(50, within(1.2));
            assertThat(rig.at(3599)).isCloseTo(0, within(0.7));
            assertThat(rig.faults()).isEmpty();
        }
    }

    @Test
    void trackingLeavesASlowOrStandingTrainAlone() {
        for (double ramp : new double[] {10, 60, 200}) {
            GaugeTrace slow = GaugeTrace.of("slow", 50, 5000, t -> GaugeTrace.trapezoid(t, 100, ramp, 4000, 40));
            ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), slow.noisy(0.1, 5));
            assertThat(rig.at(4000)).isCloseTo(40, within(0.7));
            assertThat(rig.at(4999)).isCloseTo(0, within(0.7));
            assertThat(rig.events).anyMatch(event -> event.message().contains("for over an hour"));
        }
    }

    @Test
    void aDummyGaugeOrAThermometerTakesOutTemperature() {
        GaugeTrace kelvins = GaugeTrace.of("warming", 50, 600, t -> 15 + GaugeTrace.trapezoid(t, 20, 500, 1000, 25));
        double[] active = kelvins.map("", k -> 0.4 * k)
                .plus("", t -> GaugeTrace.trapezoid(t, 100, 5, 1000, 30))
                .noisy(0.1, 6)
                .x();
        assertThat(compensated(
                        active,
                        "MPa",
                        1,
                        kelvins.map("", k -> 0.4 * k + 77).noisy(0.1, 7).x()))
                .isCloseTo(30, within(0.4));
        assertThat(compensated(
                        active, "°F", 0.4, kelvins.map("", k -> 32 + 1.8 * k).x()))
                .isCloseTo(30, within(0.4));
    }

    /** Release 0.1.0 let a thermometer have no zero, and took its whole reading off the gauge. */
    @Test
    void aThermometerThatWasStoredWithoutAZeroDoesNotShiftItsGauge() {
        ChannelSpec gauge = ChannelSpecs.of(
                "g",
                ChannelSpecs.gauge("MPa"),
                true,
                Zero.START,
                Screening.DEFAULT,
                Filters.NONE,
                new Compensation("t", 0.4));
        Function<Zero, ChannelSpec> thermometer =
                zero -> ChannelSpecs.of("t", ChannelSpecs.gauge("°C"), true, zero, Screening.OFF, Filters.NONE, null);
        double[] rest = GaugeTrace.of("rest", 50, 60, t -> 0).noisy(0.1, 6).x();
        double[] air = GaugeTrace.of("air", 50, 60, t -> 20).x();
        ConditionerRig rig = new ConditionerRig(50, gauge, thermometer.apply(Zero.NONE));
        rig.feed(rest, air);

        rig.restart(gauge, thermometer.apply(Zero.START));
        rig.feed(rest, air);

        assertThat(rig.at(119)).isCloseTo(rig.at(59), within(0.5));
    }

    private static double compensated(double[] active, String unit, double factor, double[] reference) {
        Compensation compensation = new Compensation("t", factor);
        ConditionerRig rig = new ConditionerRig(
                50,
                ChannelSpecs.of(
                        "g",
                        ChannelSpecs.gauge("MPa"),
                        true,
                        Zero.START,
                        Screening.DEFAULT,
                        Filters.NONE,
                        compensation),
                ChannelSpecs.of("t", ChannelSpecs.gauge(unit), true, Zero.START, Screening.OFF, Filters.NONE, null));
        rig.feed(active, reference);
        if (unit.equals("MPa")) {
            rig.conditioner.zero("t", new Stamp(Instant.EPOCH, true));
        }
        int from = active.length - 1500;
        rig.feed(Arrays.copyOfRange(active, from, active.length), Arrays.copyOfRange(reference, from, active.length));
        return rig.at(629);
    }
}
