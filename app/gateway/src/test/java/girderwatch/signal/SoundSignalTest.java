package girderwatch.signal;

import static java.lang.Math.PI;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Screening never discards truth: each record here loses no sample, shows no fault and keeps its damage. */
class SoundSignalTest {
    private final List<String> harmed = new ArrayList<>();

    @AfterEach
    void nothingWasHarmed() {
        assertThat(harmed).isEmpty();
    }

    private void keeps(GaugeTrace trace) {
        keeps(ChannelSpecs.file(Zero.START), trace);
        keeps(ChannelSpecs.file(Zero.NONE), trace);
    }

    private void keepsLiveToo(GaugeTrace trace) {
        keeps(trace);
        keeps(ChannelSpecs.hardware(), trace);
    }

    private void keeps(ChannelSpec spec, GaugeTrace trace) {
        ConditionerRig rig = ConditionerRig.play(spec, trace);
        double expected = trace.damage();
        boolean same = Math.abs(rig.damage() - expected) <= 1e-3 * expected + (spec.hardware() ? 1e-10 : 1e-18);
        if (!same || rig.status().rejected() > 0 || !rig.faults().isEmpty()) {
            harmed.add("%n%s, %s: %s, %d rejected, damage %.4g for %.4g"
                    .formatted(
                            trace.name(),
                            spec.zero(),
                            rig.faults(),
                            rig.status().rejected(),
                            rig.damage(),
                            expected));
        }
    }

    @Test
    void everySoundGaugeOfTheFieldRecords() {
        GaugeTrace.soundFieldGauges().forEach(this::keepsLiveToo);
    }

    @Test
    void fieldTrainsFourTimesHeavierAndFasterToo() {
        for (GaugeTrace trace : GaugeTrace.soundFieldGauges()) {
            double rest = trace.x()[0];
            GaugeTrace heavy = trace.map(" × 4", value -> rest + 4 * (value - rest));
            for (int nth : new int[] {1, 2, 5, 10, 20, 100}) {
                keeps(ChannelSpecs.file(Zero.START), heavy.every(nth));
            }
        }
    }

    @Test
    void aFieldTrainFourTimesHeavierAfterTheUsualNoise() {
        for (int column = 2; column <= 4; column++) {
            GaugeTrace usual = GaugeTrace.lerelva("train", column);
            double[] x = usual.x().clone();
            for (int i = usual.at(14.5); i < usual.at(18.5); i++) {
                x[i] = x[0] + 4 * (x[i] - x[0]);
            }
            for (int nth : new int[] {1, 2, 5, 10}) {
                keeps(new GaugeTrace(usual.name(), usual.rate(), x).every(nth));
            }
        }
    }

    @Test
    void trainsOnEverySpanAtEverySpeedAndRate() {
        for (double rate : new double[] {1, 5, 20, 50, 100, 200, 1000}) {
            for (double span : new double[] {4, 8, 17, 40}) {
                for (double speed : new double[] {5, 18, 45}) {
                    GaugeTrace train = GaugeTrace.train(rate, span, speed);
                    GaugeTrace heavy = train.map(" × 4 at " + speed + " m/s", value -> 4 * value);
                    keeps(train);
                    keeps(heavy);
                    keeps(heavy.map(" + 37", value -> value + 37).from(10));
                    keeps(train.map(" rounded", value -> Math.rint(value * 100) / 100 - 320));
                    keeps(train.noisy(0.3, 1));
                    keeps(heavy.noisy(0.3, 2));
                }
            }
        }
    }

    @Test
    void trapezoidsSquareWavesAndSawteethWithoutNoise() {
        for (double rate : new double[] {1, 10, 100, 1000}) {
            for (double rest : new double[] {0, -400}) {
                for (double ramp : new double[] {1e-9, 0.02, 1}) {
                    keeps(GaugeTrace.of(
                            "ramp " + ramp, rate, 60, t -> rest + GaugeTrace.trapezoid(t % 20, 5, ramp, 8, 250)));
                }
                keeps(GaugeTrace.of("square", rate, 40, t -> rest + (t % 4 < 2 ? 150 : -150)));
                keeps(GaugeTrace.of("sawtooth", rate, 40, t -> rest + 20 * (t % 5)));
            }
        }
    }

    @Test
    void aTrainThatStandsOnTheBridge() {
        GaugeTrace standing = GaugeTrace.of("standing", 100, 700, t -> GaugeTrace.trapezoid(t, 20, 10, 600, 45));
        keeps(standing);
        keeps(standing.noisy(0.3, 3));
    }

    @Test
    void sinesOfFewSamplesPerPeriodAlsoAfterARest() {
        for (double rate : new double[] {10, 100, 1000}) {
            for (double period : new double[] {2, 2.5, 3, 4, 5, 6, 7.3, 10, 20}) {
                for (double amplitude : new double[] {3, 12, 40, 200}) {
                    double phase = period == 2 ? PI / 2 : 0;
                    GaugeTrace sine = GaugeTrace.of(
                            "sine " + amplitude + " of " + period,
                            rate,
                            1200 / rate,
                            t -> amplitude * sin(2 * PI * t * rate / period + phase));
                    double[] burst = new double[3000];
                    System.arraycopy(sine.x(), 0, burst, 1003, 1200);
                    keeps(sine);
                    keeps(new GaugeTrace("burst of " + sine.name(), rate, burst));
                    keeps(sine.noisy(0.2, 4));
                    keeps(new GaugeTrace("burst of " + sine.name(), rate, burst).noisy(0.2, 5));
                }
            }
        }
    }

    @Test
    void listsOfPeaksAndValleys() {
        SplittableRandom random = new SplittableRandom(6);
        for (double rate : new double[] {1, 100, 1000}) {
            keeps(new GaugeTrace("ASTM E1049", rate, new double[] {-200, 100, -300, 500, -100, 300, -400, 400, -200}));
            keeps(new GaugeTrace("one hump", rate, new double[] {0, 0, 0, 100, 0, 0, 0}));
            keeps(new GaugeTrace("one sample", rate, new double[] {5}));
            keeps(new GaugeTrace("a peak first", rate, new double[] {100, 0, 0, 0, 0, 0}));
            for (double size : new double[] {2, 10, 150}) {
                double[] list = IntStream.range(0, 2000)
                        .mapToDouble(i -> (i % 2 == 0 ? -size : size) * (0.1 + random.nextDouble()))
                        .toArray();
                list[1001] = 300;
                double[] padded = new double[3000];
                System.arraycopy(list, 0, padded, 500, 2000);
                keeps(new GaugeTrace("reversals of " + size + " at " + rate, rate, list));
                keeps(new GaugeTrace("padded reversals of " + size + " at " + rate, rate, padded));
            }
        }
    }

    @Test
    void aRandomLoadThatNeverRestsIsCountedWithAWarning() {
        GaugeTrace random = GaugeTrace.of("random", 200, 30, t -> 0).noisy(30, 7);
        keeps(random);
        SplittableRandom uniform = new SplittableRandom(7);
        keeps(GaugeTrace.of("random up to 300 MPa", 200, 30, t -> uniform.nextDouble(-300, 300)));
        assertThat(ConditionerRig.play(random).status().warnings())
                .anyMatch(warning -> warning.contains("looks like noise"))
                .anyMatch(warning -> warning.contains("zero is a guess"));
    }

    @Test
    void randomWalksWhoseStepsCouldPassForNoise() {
        SplittableRandom random = new SplittableRandom(16);
        for (double step : new double[] {1, 2.5, 3.5, 5, 8}) {
            for (double memory : new double[] {0.7, 0.9, 0.99}) {
                double[] x = new double[20_000];
                for (int i = 1; i < x.length; i++) {
                    x[i] = memory * x[i - 1] + step * random.nextGaussian();
                }
                keeps(new GaugeTrace("steps of " + step + " with a memory of " + memory, 100, x));
                keeps(new GaugeTrace("fast steps of " + step + " with a memory of " + memory, 1000, x));
            }
        }
    }

    @Test
    void aRecordThatBeginsUnderAFastRandomLoad() {
        SplittableRandom random = new SplittableRandom(17);
        for (int perSegment : new int[] {3, 5, 10}) {
            for (double size : new double[] {25, 70}) {
                double[] corners = random.doubles(1001, -2 * size, 2 * size).toArray();
                double[] x = new double[1000 * perSegment];
                Arrays.setAll(x, i -> {
                    double from = corners[i / perSegment];
                    return from + (corners[i / perSegment + 1] - from) * (i % perSegment) / perSegment;
                });
                GaugeTrace load = new GaugeTrace("corners within " + 2 * size + " every " + perSegment, 500, x);
                keeps(load);
                keeps(load.noisy(0.2, 18));
            }
        }
    }

    @Test
    void quietChannelsThatAreNoisyOrCoarselyQuantised() {
        for (double noise : new double[] {0.01, 0.5, 2, 4}) {
            keeps(GaugeTrace.of("quiet", 200, 300, t -> -400).noisy(noise, 8));
        }
        for (double step : new double[] {0.21, 1.05, 4.2}) {
            for (double noise : new double[] {0.05, 0.2, 0.4, 1}) {
                GaugeTrace drifting =
                        GaugeTrace.of("drifting", 100, 300, t -> step * t / 100).noisy(noise * step, 9);
                keeps(drifting.map(" in steps of " + step, value -> step * Math.rint(value / step)));
                GaugeTrace train = GaugeTrace.train(200, 17, 18).noisy(noise * step, 10);
                keeps(train.map(" in steps of " + step, value -> step * Math.rint(value / step)));
            }
        }
    }

    @Test
    void aBriefOverloadReachesItsFullHeight() {
        for (GaugeTrace base : List.of(
                GaugeTrace.train(100, 17, 18).noisy(0.2, 11),
                GaugeTrace.train(200, 17, 18),
                GaugeTrace.train(200, 17, 18).noisy(0.5, 12),
                GaugeTrace.train(2000, 17, 18).noisy(0.3, 13))) {
            for (double seconds : new double[] {0.05, 0.1, 0.5, 2}) {
                for (double start : new double[] {0.3, 5.003, 13.5}) {
                    String name = " + " + seconds + " s at " + start;
                    keeps(base.plus(name, t -> 300 * sin(PI * Math.max(0, Math.min(1, (t - start) / seconds)))));
                    keeps(base.plus(name + " flat", t -> GaugeTrace.trapezoid(t, start, 0.03, seconds, 200)));
                }
            }
        }
        GaugeTrace overload = GaugeTrace.of("overload", 200, 10, t -> GaugeTrace.trapezoid(t, 5, 0.05, 0, 280));
        assertThat(ConditionerRig.play(ChannelSpecs.hardware(), overload.noisy(0.2, 14))
                        .highest())
                .isCloseTo(280, within(1.0));
    }

    @Test
    void missingSamplesAreSkippedAndNothingElse() {
        GaugeTrace train = GaugeTrace.train(200, 8, 30).noisy(0.3, 15);
        for (int gap : new int[] {1, 3, 20, 100}) {
            double[] x = train.x().clone();
            for (int i = 0; i < x.length; i++) {
                x[i] = i % 331 < gap ? Double.NaN : x[i];
            }
            GaugeTrace holed = new GaugeTrace("holed", 200, x);
            ConditionerRig rig = ConditionerRig.play(holed);
            assertThat(rig.faults()).isEmpty();
            assertThat(rig.damage()).isCloseTo(holed.damage(), within(1e-3 * holed.damage()));
        }
    }
}
