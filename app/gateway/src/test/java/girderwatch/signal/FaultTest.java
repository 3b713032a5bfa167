package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.output.ChannelStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Each fault, anywhere in a record, is seen, adds no damage and no stress, loses little of either, and ends by itself. */
class FaultTest {
    private static final int PLACES = Integer.getInteger("places", 12);

    private final List<String> missed = new ArrayList<>();

    private void sweep(ChannelSpec spec, GaugeTrace sound, boolean noisy, double earliest) {
        ConditionerRig clean = ConditionerRig.play(spec, sound);
        SplittableRandom random = new SplittableRandom(sound.name().hashCode());
        for (InjectedFault fault : InjectedFault.values()) {
            for (int place = 0; place < PLACES && (noisy || fault.showsWithoutNoise()); place++) {
                int first = sound.at(earliest);
                int from =
                        place < 3 ? first + place * place * 5 : random.nextInt(first, sound.x().length - sound.at(8));
                if (from > 0 || (fault != InjectedFault.STEP && fault != InjectedFault.NEW_GAUGE)) {
                    double mayLose = Math.max(5, fault.mayCost());
                    check(spec, fault.into(sound, from, random), clean, without(sound, from, fault.mayCost()), mayLose);
                }
            }
        }
    }

    /** The damage of a plain count of the sound record, less so many seconds from a sample on. */
    private static double without(GaugeTrace sound, int from, double seconds) {
        double[] x = sound.x().clone();
        Arrays.fill(x, from, Math.min(x.length, from + sound.at(seconds)), Double.NaN);
        return new GaugeTrace("", sound.rate(), x).damage();
    }

    private void check(ChannelSpec spec, GaugeTrace faulty, ConditionerRig clean, double least, double mayLose) {
        ConditionerRig rig = ConditionerRig.play(spec, faulty);
        boolean seen = !rig.faults().isEmpty();
        boolean harmless = rig.damage() <= 1.1 * clean.damage() + 5e-8;
        boolean complete = rig.damage() >= 0.9 * least;
        boolean noAlarm = rig.highest() <= clean.highest() + 15 && rig.lowest() >= clean.lowest() - 15;
        double drift =
                rig.status().reading().stressMpa() - clean.status().reading().stressMpa();
        boolean recovered =
                rig.status().healthy() && Math.abs(drift) < 5 && rig.status().uncoveredSeconds() < mayLose;
        if (!(seen && harmless && complete && noAlarm && recovered)) {
            missed.add("%n%s: %s damage ×%.3f (at least ×%.3f), %.0f to %.0f MPa, ends %.1f off, %.1f s lost"
                    .formatted(
                            faulty.name(),
                            rig.faults(),
                            rig.damage() / clean.damage(),
                            least / clean.damage(),
                            rig.lowest(),
                            rig.highest(),
                            drift,
                            rig.status().uncoveredSeconds()));
        }
    }

    @Test
    void inTheLerelvaRecord() {
        sweep(ChannelSpecs.file(Zero.START), GaugeTrace.lerelva("train", 2), true, 0);
        sweep(ChannelSpecs.hardware(), GaugeTrace.lerelva("train", 4).from(10), true, 3);
        assertThat(missed).isEmpty();
    }

    @Test
    void inTheRdsoRecord() {
        sweep(ChannelSpecs.file(Zero.START), GaugeTrace.rdso(21), true, 0);
        sweep(ChannelSpecs.hardware(), GaugeTrace.rdso(32), true, 3);
        assertThat(missed).isEmpty();
    }

    @Test
    void inSimulatedTrains() {
        sweep(ChannelSpecs.file(Zero.START), GaugeTrace.train(200, 17, 18).noisy(0.2, 1), true, 0);
        sweep(ChannelSpecs.file(Zero.NONE), GaugeTrace.train(100, 17, 18).noisy(0.5, 2), true, 3);
        assertThat(missed).isEmpty();
    }

    @Test
    void inARecordWithoutNoise() {
        sweep(ChannelSpecs.file(Zero.START), GaugeTrace.train(200, 17, 18), false, 0);
        assertThat(missed).isEmpty();
    }

    @Test
    void aLoneStepBeforeOrUnderATrainShowsEvenWithoutNoise() {
        GaugeTrace train = GaugeTrace.train(200, 17, 18);
        for (double start : new double[] {0.1, 5, 11.3, 15}) {
            GaugeTrace stepped = train.plus(" stepped at " + start, t -> t < start ? 0 : 84);
            check(
                    ChannelSpecs.file(Zero.START),
                    stepped,
                    ConditionerRig.play(train),
                    without(train, train.at(start), 0.2),
                    0.2);
        }
        assertThat(missed).isEmpty();
        ConditionerRig ambiguous = ConditionerRig.play(train.plus("", t -> t < 25 ? 0 : 84));
        assertThat(ambiguous.highest()).isEqualTo(84);
        assertThat(ambiguous.status().warnings()).singleElement().asString().contains("cannot be told from load");
    }

    @Test
    void aLooseContactThatHoldsAFalseLevelUnderATrainAddsNothing() {
        GaugeTrace train = GaugeTrace.train(200, 17, 18).noisy(0.2, 1);
        double[] levels = {300, -200, 250, -55, -55, -55, -55, 400};
        GaugeTrace loose = train.plus(" loose", t -> t < 9.5 || t >= 11.09 ? 0 : levels[(int) ((t - 9.5) / 0.2)]);
        check(
                ChannelSpecs.hardware(),
                loose,
                ConditionerRig.play(ChannelSpecs.hardware(), train),
                without(train, train.at(9.5), 3.2),
                5);
        assertThat(missed).isEmpty();
    }

    @Test
    void aColumnThatNeverChangesBesideOnesWithNoiseIsStuck() {
        double[] noisy = GaugeTrace.train(200, 17, 18).noisy(0.2, 4).x();
        double[] constant = new double[noisy.length];
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.file(Zero.START), ChannelSpecs.file(Zero.START));
        rig.survey(constant, noisy);
        rig.feed(constant, noisy).flush();
        assertThat(rig.conditioner.status()).extracting(ChannelStatus::health).containsExactly("stuck", "ok");
    }

    @Test
    void aStrainRecordThatIsDrownedInNoiseFromEndToEndIsNoisy() {
        for (double microstrain : new double[] {75, 400}) {
            ConditionerRig rig = ConditionerRig.play(
                    ChannelSpecs.microstrain(),
                    GaugeTrace.train(200, 17, 18).map("", value -> 5 * value).noisy(microstrain, 5));
            assertThat(rig.status().health()).isEqualTo("noisy");
            assertThat(rig.damage()).isZero();
        }
    }

    @Test
    void aContactThatIsLooseFromEndToEndAddsNothing() {
        SplittableRandom random = new SplittableRandom(9);
        double[] level = {0};
        GaugeTrace loose = GaugeTrace.of("loose", 200, 30, t -> {
            level[0] = random.nextDouble() < 0.3 ? random.nextDouble(-2000, 2000) : level[0];
            return level[0];
        });
        ConditionerRig rig = ConditionerRig.play(ChannelSpecs.microstrain(), loose.noisy(1, 10));
        assertThat(rig.status().health()).isEqualTo("noisy");
        assertThat(rig.damage()).isZero();
    }

    @Test
    void stressesThatNoSteelCouldBearFromEndToEndAreNoisy() {
        SplittableRandom random = new SplittableRandom(8);
        for (double rate : new double[] {50, 200, 2000}) {
            for (Zero zero : Zero.values()) {
                ConditionerRig rig = ConditionerRig.play(
                        ChannelSpecs.file(zero), GaugeTrace.of("noise", rate, 30, t -> random.nextDouble(-500, 500)));
                assertThat(rig.status().health()).isIn("noisy", "erratic");
                assertThat(rig.damage()).isZero();
            }
        }
    }

    @Test
    void inARecordThatNeverRests() {
        GaugeTrace sine = GaugeTrace.of("sine", 200, 40, t -> 25 * Math.sin(2 * Math.PI * t));
        sweep(ChannelSpecs.file(Zero.NONE), sine.noisy(0.3, 3), true, 3);
        assertThat(missed).isEmpty();
    }

    @Test
    void noiseOnAFastLoadDoesNotPassForARandomWalkThatMayJump() {
        for (double noise : new double[] {1.5, 2, 2.4}) {
            GaugeTrace sound = GaugeTrace.of("fast sine", 200, 40, t -> 25 * Math.sin(10 * Math.PI * t))
                    .noisy(noise, 3);
            double[] spiked = sound.x().clone();
            spiked[4000] += 500;
            ConditionerRig rig =
                    ConditionerRig.play(ChannelSpecs.file(Zero.NONE), new GaugeTrace("spiked", 200, spiked));
            assertThat(rig.faults()).as("noise of %s MPa", noise).containsOnly("spike");
            assertThat(rig.highest()).isLessThan(40);
        }
    }

    @Test
    void theFailedGaugeOfTheRdsoTrussAddsNothing() {
        for (ChannelSpec spec :
                List.of(ChannelSpecs.file(Zero.START), ChannelSpecs.file(Zero.NONE), ChannelSpecs.hardware())) {
            ConditionerRig rig = ConditionerRig.play(spec, GaugeTrace.rdso(33));
            assertThat(rig.status().health()).isEqualTo("open");
            assertThat(rig.status().samples()).isEqualTo(9180);
            assertThat(rig.status().coverage()).isZero();
            assertThat(rig.damage()).isZero();
        }
    }

    @Test
    void anInputWithNoGaugeIsOpen() {
        for (int column = 5; column <= 6; column++) {
            ConditionerRig rig = ConditionerRig.play(GaugeTrace.lerelva("quiet", column));
            assertThat(rig.faults()).containsExactly("open");
            assertThat(rig.status().health()).isEqualTo("open");
            assertThat(rig.status().uncoveredSeconds()).isEqualTo(24);
        }
    }
}
