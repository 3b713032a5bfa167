package girderwatch.signal;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.output.StressBlock.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Screening at both ends: faults in slow signals are found, and sound loads of a few samples are kept. */
class SlowAndSharpTest {
    private static final List<ChannelSpec> FILE_AND_LIVE =
            List.of(ChannelSpecs.file(Zero.START), ChannelSpecs.hardware());

    /** Pulses of height 1 from 0 to 1. */
    private static final Map<String, DoubleUnaryOperator> PULSES = Map.of(
            "half sine", u -> sin(PI * u),
            "raised cosine", u -> sin(PI * u) * sin(PI * u),
            "triangle", u -> 1 - Math.abs(2 * u - 1),
            "rectangle", u -> 1);

    private final List<String> wrong = new ArrayList<>();

    @AfterEach
    void nothingWentWrong() {
        assertThat(wrong).isEmpty();
    }

    private void expect(boolean right, String name, ConditionerRig rig, double damage) {
        if (!right) {
            wrong.add("%n%s: %s, %d rejected, damage ×%.3f"
                    .formatted(
                            name,
                            rig.faults().stream().distinct().toList(),
                            rig.status().rejected(),
                            rig.damage() / damage));
        }
    }

    /** Three humps of 40 MPa, each 300 samples long, on a gauge that rests at −84 MPa. */
    private static GaugeTrace humps(double rate) {
        return GaugeTrace.of("humps", rate, 2400 / rate, t -> {
                    double u = (t * rate - 900) / 300;
                    return -84 + (u < 0 || u > 3 ? 0 : 40 * sin(PI * u) * sin(PI * u));
                })
                .noisy(0.15, (long) rate);
    }

    /** A day's temperature on a gauge that was never zeroed, with weather. */
    private static GaugeTrace days(double intervalSeconds, double weather, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] drift = {0};
        return GaugeTrace.of("days with weather " + weather, 1 / intervalSeconds, 600 * intervalSeconds, t -> {
                    drift[0] = 0.95 * drift[0] + weather * random.nextGaussian();
                    return 340 + 24 * sin(2 * PI * t / 86_400) + drift[0];
                })
                .noisy(0.2, seed);
    }

    @Test
    void aGlitchCostsHardlyMoreThanItsOwnSampleAtAnyRate() {
        double[] codes = {0, 195, 391, 781, 1562};
        for (double rate : new double[] {5, 10, 20, 40, 80, 200, 1000}) {
            for (double share : new double[] {0.002, 0.01, 0.03}) {
                for (ChannelSpec spec : FILE_AND_LIVE) {
                    SplittableRandom random = new SplittableRandom((long) (rate / share));
                    GaugeTrace sound = humps(rate);
                    double[] x = sound.x().clone();
                    int glitches = 0;
                    for (int i = 1; i < x.length - 1; i++) {
                        if (random.nextDouble() < share) {
                            x[i] = codes[random.nextInt(codes.length)];
                            glitches++;
                        }
                    }
                    ConditionerRig rig = ConditionerRig.play(spec, new GaugeTrace("", rate, x));
                    double damage = ConditionerRig.play(spec, sound).damage();
                    boolean right = Math.abs(rig.damage() / damage - 1) < 0.05
                            && rig.status().rejected() <= 1.1 * glitches + 3;
                    expect(right, glitches + " glitches at " + rate + " Hz, " + spec.zero(), rig, damage);
                }
            }
        }
    }

    @Test
    void aSlowLoggersDropoutIsLeftOut() {
        double[][] shares = {{0}, {0.5, 0}, {0.5}, {0.7, 0, 0, 0.4}, {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, {2}, {-1, -1}
        };
        for (double interval : new double[] {1, 60, 600, 3600}) {
            for (double weather : new double[] {0, 1}) {
                for (double[] share : shares) {
                    GaugeTrace sound = days(interval, weather, 3);
                    double[] x = sound.x().clone();
                    for (int i = 0; i < share.length; i++) {
                        x[300 + i] *= share[i];
                    }
                    ConditionerRig rig = ConditionerRig.play(new GaugeTrace("", sound.rate(), x));
                    boolean leftOut = !rig.faults().isEmpty()
                            && rig.damage() < 1.1 * sound.damage() + 1e-9
                            && rig.status().rejected() == share.length;
                    // At 1 Hz, a lone sample of 170 MPa could also be a fast train.
                    boolean reported =
                            interval == 1 && share[0] == 0.5 && share.length == 1 && rig.count(Kind.UNDECIDED) > 0;
                    expect(leftOut || reported, sound.name() + Arrays.toString(share), rig, sound.damage());
                }
            }
        }
    }

    @Test
    void aSoundSlowLoggerLosesNothingAndRaisesNoDoubt() {
        for (double interval : new double[] {0.1, 1, 60, 600, 3600}) {
            for (double weather : new double[] {0, 1, 5}) {
                GaugeTrace sound = days(interval, weather, 4);
                ConditionerRig rig = ConditionerRig.play(sound);
                expect(
                        rig.status().rejected() == 0 && (weather > 1 || rig.count(Kind.UNDECIDED) == 0),
                        sound.name(),
                        rig,
                        sound.damage());
            }
        }
    }

    @Test
    void aDeadConverterAddsNothingAtALowRate() {
        for (double rate : new double[] {1 / 600.0, 1, 10, 40}) {
            for (double range : new double[] {600, 2400}) {
                for (int from : new int[] {0, 1900}) {
                    for (ChannelSpec spec : List.of(ChannelSpecs.microstrain(), ChannelSpecs.hardware())) {
                        SplittableRandom random = new SplittableRandom(from);
                        double perMpa = spec.hardware() ? 1 : 5;
                        GaugeTrace sound = humps(rate);
                        double[] x = sound.x().clone();
                        Arrays.setAll(x, i -> perMpa * (i < from ? x[i] : range * (random.nextDouble() - 0.6)));
                        ConditionerRig rig = ConditionerRig.play(spec, new GaugeTrace("", rate, x));
                        boolean right =
                                !rig.status().healthy() && rig.damage() <= (from == 0 ? 0 : 1.1 * sound.damage());
                        expect(
                                right,
                                range + " MPa from " + from + " at " + rate + " Hz, " + spec.zero(),
                                rig,
                                sound.damage());
                    }
                }
            }
        }
    }

    @Test
    void aLoneSampleThatCouldBeATrainIsJudgedByTheOtherGauges() {
        GaugeTrace quiet = GaugeTrace.of("quiet", 1, 600, t -> -84).noisy(0.2, 1);
        double[] still = quiet.noisy(0.1, 2).x();
        double[] moved = quiet.noisy(0.1, 2).plus("", t -> t == 300 ? 25 : 0).x();
        double[] light = quiet.plus("", t -> t == 300 ? 40 : 0).x();
        double[] heavy = quiet.plus("", t -> t == 300 ? 200 : 0).x();

        ConditionerRig alone = ConditionerRig.play(new GaugeTrace("", 1, heavy));
        assertThat(alone.highest()).isCloseTo(200, within(1.0));
        assertThat(alone.count(Kind.UNDECIDED)).isOne();
        assertThat(alone.status().warnings()).singleElement().asString().contains("cannot be told from a fault");

        assertThat(beside(heavy, moved).highest()).isCloseTo(200, within(1.0));
        assertThat(beside(heavy, moved).count(Kind.UNDECIDED)).isZero();
        assertThat(beside(heavy, still).faults()).containsExactly("spike");
        assertThat(beside(light, still).highest()).isCloseTo(40, within(1.0));
        assertThat(beside(light, still).count(Kind.UNDECIDED)).isOne();
    }

    private static ConditionerRig beside(double[] gauge, double[] other) {
        ConditionerRig rig = new ConditionerRig(1, ChannelSpecs.file(Zero.START), ChannelSpecs.file(Zero.START));
        rig.survey(gauge, other);
        return rig.feed(gauge, other).flush();
    }

    @Test
    void aSlowSignalThatLooksLikeNoiseOrLeapsFarIsCountedWithADoubt() {
        for (GaugeTrace trace : List.of(
                GaugeTrace.of("noise", 10, 300, t -> 0).noisy(20, 1),
                GaugeTrace.train(5, 4, 45).map("", value -> 4 * value).noisy(0.3, 1),
                days(600, 0, 1).plus("", t -> t < 180_000 ? 0 : 150))) {
            ConditionerRig rig = ConditionerRig.play(trace);
            expect(rig.status().rejected() == 0 && rig.count(Kind.UNDECIDED) > 0, trace.name(), rig, trace.damage());
        }
    }

    @Test
    void axlePulsesOfAFewSamplesAreKept() {
        PULSES.forEach((name, shape) -> {
            for (double height : new double[] {15, 40, 120}) {
                for (double spacing : new double[] {0.1, 0.1337, 0.5, 2.003}) {
                    for (double noise : new double[] {0, 0.3}) {
                        GaugeTrace pulses = GaugeTrace.of(
                                        name + " of " + height + " every " + spacing, 100, 20 + 24 * spacing, t -> {
                                            double u = (t - 10 + 1e-9) % spacing / 0.03;
                                            return u >= 0 && u < 1 && t < 10 + 24 * spacing - 1e-6
                                                    ? height * shape.applyAsDouble(u)
                                                    : 0;
                                        })
                                .noisy(noise, 1);
                        ConditionerRig rig = ConditionerRig.play(pulses);
                        expect(rig.status().rejected() == 0, pulses.name(), rig, pulses.damage());
                    }
                }
            }
        });
    }

    @Test
    void anAxleDetectorKeepsEveryAxleAtAnySpeed() {
        for (double rate : new double[] {200, 500}) {
            for (double kmh = 40; kmh <= 200; kmh += 13) {
                double speed = kmh / 3.6;
                for (ChannelSpec spec : FILE_AND_LIVE) {
                    GaugeTrace detector = GaugeTrace.of(
                                    "a detector at " + kmh + " km/h, " + spec.zero(), rate, 15 + 330 / speed, t -> {
                                        double along = (t - 10) * speed;
                                        return along < 0 || along > 20 * 16.15
                                                ? 0
                                                : Arrays.stream(new double[] {0.5, 2.33, 12.84, 14.67})
                                                        .map(axle -> 32
                                                                * Math.max(0, 1 - Math.abs(along % 16.15 - axle) / 0.3))
                                                        .sum();
                                    })
                            .noisy(0.2, 1);
                    ConditionerRig rig = ConditionerRig.play(spec, detector);
                    expect(rig.status().rejected() == 0, detector.name(), rig, detector.damage());
                }
            }
        }
    }

    @Test
    void aGaugeThatSeesAxlesStillRejectsSpikesAndNoise() {
        GaugeTrace pulses = GaugeTrace.of(
                        "pulses",
                        100,
                        40,
                        t -> t > 10 && t < 20 && t % 0.25 < 0.03 ? 30 * sin(PI * (t % 0.25) / 0.03) : 0)
                .noisy(0.2, 1);
        for (InjectedFault fault : List.of(InjectedFault.SPIKE, InjectedFault.NOISE, InjectedFault.ERRATIC)) {
            for (int seed = 0; seed < 5; seed++) {
                GaugeTrace faulty = fault.into(pulses, pulses.at(30), new SplittableRandom(seed));
                ConditionerRig rig = ConditionerRig.play(faulty);
                expect(
                        !rig.faults().isEmpty() && rig.damage() < 1.3 * pulses.damage(),
                        faulty.name(),
                        rig,
                        pulses.damage());
            }
        }
    }
}
