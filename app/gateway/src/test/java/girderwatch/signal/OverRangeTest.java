package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.StressBlock.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A load that runs into the limit and back is reported, and counts at least at that limit. A fault is not. */
class OverRangeTest {
    private static final double PEAK = 115;

    private final List<String> wrong = new ArrayList<>();

    private static List<GaugeTrace> loads() {
        List<GaugeTrace> loads = new ArrayList<>();
        for (double rate : new double[] {20, 100, 1000}) {
            for (double speed : new double[] {3, 18}) {
                loads.add(GaugeTrace.train(rate, 17, speed).map(" at " + speed + " m/s", value -> value * PEAK / 50));
            }
            for (double seconds : new double[] {1, 20}) {
                loads.add(
                        GaugeTrace.of("one hump of " + seconds + " s", rate, 20 + seconds, t -> hump(t - 10, seconds)));
            }
        }
        loads.add(GaugeTrace.train(200, 4, 30).map("", value -> value * PEAK / 50));
        return loads;
    }

    private static double hump(double t, double seconds) {
        return t < 0 || t > seconds ? 0 : PEAK * Math.pow(Math.sin(Math.PI * t / seconds), 2);
    }

    @ParameterizedTest
    @EnumSource(Clipping.class)
    void aLoadBeyondTheLimitCountsAtLeastAtIt(Clipping clipping) {
        for (GaugeTrace load : loads()) {
            for (double limit : new double[] {70, 95}) {
                for (int side : new int[] {1, -1}) {
                    GaugeTrace sound =
                            load.map(" × " + side, value -> side * value).noisy(0.2, (long) limit);
                    check(
                            side > 0 ? ChannelSpecs.file(Zero.START) : ChannelSpecs.hardware(),
                            sound,
                            clipping,
                            side,
                            limit);
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(Clipping.class)
    void soDoesAFieldTrain(Clipping clipping) {
        for (GaugeTrace trace : List.of(GaugeTrace.lerelva("train", 2), GaugeTrace.rdso(21), GaugeTrace.rdso(32))) {
            GaugeTrace live = trace.map("", value -> 3 * (value - trace.x()[0]));
            ConditionerRig whole = ConditionerRig.play(live);
            int side = whole.highest() > -whole.lowest() ? 1 : -1;
            check(ChannelSpecs.file(Zero.NONE), live, clipping, side, 0.7 * Math.max(whole.highest(), -whole.lowest()));
        }
        assertThat(wrong).isEmpty();
    }

    private void check(ChannelSpec spec, GaugeTrace sound, Clipping clipping, int side, double limit) {
        ConditionerRig rig = ConditionerRig.play(spec, clipping.of(sound, side, limit));
        double reached = side > 0 ? rig.highest() : -rig.lowest();
        double least = ConditionerRig.play(unscreened(spec.zero()), Clipping.PLATEAU.of(sound, side, limit))
                .damage();
        double peak = Arrays.stream(sound.x()).map(Math::abs).max().orElseThrow();
        boolean told = rig.count(side > 0 ? Kind.ABOVE_RANGE : Kind.BELOW_RANGE) > 0
                && rig.count(side > 0 ? Kind.BELOW_RANGE : Kind.ABOVE_RANGE) == 0
                && rig.status().warnings().toString().contains("over range");
        // The zero is known only to within its noise.
        if (!told
                || reached < limit - 0.1
                || reached > peak
                || rig.damage() < 0.99 * least
                || rig.damage() > sound.damage()) {
            wrong.add("%n%s at %.0f: told %s, reached %.2f, damage ×%.3f, %s"
                    .formatted(
                            sound.name(),
                            limit,
                            told,
                            reached,
                            rig.damage() / least,
                            rig.faults().stream().distinct().toList()));
        }
    }

    private static ChannelSpec unscreened(Zero zero) {
        return ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), false, zero, Screening.OFF, Filters.NONE, null);
    }

    @ParameterizedTest
    @EnumSource(Clipping.class)
    void itIsSeenWithScreeningOffAndAfterTrainsThatWereReadWhole(Clipping clipping) {
        GaugeTrace train = GaugeTrace.train(200, 17, 18).map("", value -> 2.3 * value);
        ConditionerRig rig = ConditionerRig.play(unscreened(Zero.START), train.noisy(0.2, 1));
        assertThat(rig.count(Kind.ABOVE_RANGE)).isZero();
        rig.feed(clipping.of(train.noisy(0.2, 2), 1, 95).x()).flush();
        assertThat(rig.count(Kind.ABOVE_RANGE)).isPositive();
    }

    @Test
    void onceTheLimitIsKnownTheSamplesBeyondItCarryThatCause() {
        GaugeTrace train = Clipping.MISSING.of(GaugeTrace.train(200, 17, 18).noisy(0.2, 1), 1, 42);
        ConditionerRig rig = ConditionerRig.play(train);
        rig.causes.clear();
        rig.feed(train.x()).flush();
        assertThat(rig.causes).isNotEmpty().containsOnly(GaugeFault.SATURATED);
    }

    @Test
    void aLoggerWhoseNoiseIsAboutOneCodeShowsItsLimitAndNoOther() {
        for (double noise : new double[] {0.1, 0.15}) {
            for (GaugeTrace load : loads()) {
                GaugeTrace coarse = load.noisy(noise, 3).map(" in steps of 0.2", value -> Math.rint(5 * value) / 5);
                if (ConditionerRig.play(coarse).count(Kind.ABOVE_RANGE) > 0) {
                    wrong.add(coarse.name());
                }
                if (load.rate() == 1000
                        && ConditionerRig.play(Clipping.PLATEAU.of(coarse, 1, 70))
                                        .count(Kind.ABOVE_RANGE)
                                == 0) {
                    wrong.add(coarse.name() + ", clipped");
                }
            }
        }
        assertThat(wrong).isEmpty();
    }

    @Test
    void aDeclaredRangeShowsClippingEvenWithoutNoise() {
        GaugeTrace clipped =
                GaugeTrace.of("flat top", 100, 30, t -> Math.min(70, GaugeTrace.trapezoid(t, 10, 1, 2, PEAK)));
        assertThat(ConditionerRig.play(clipped).count(Kind.ABOVE_RANGE)).isZero();
        Screening declared = Screening.DEFAULT.withRange(70);
        ConditionerRig rig = ConditionerRig.play(
                ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), false, Zero.START, declared, Filters.NONE, null),
                clipped);
        assertThat(rig.count(Kind.ABOVE_RANGE)).isOne();
        assertThat(rig.highest()).isEqualTo(70);
    }

    /** A gap of a second or two that happens to straddle a peak did hide it, so a few are rightly taken for one. */
    @ParameterizedTest
    @EnumSource(names = {"OPEN", "RAIL", "CLIPPED", "STUCK", "MISSING", "SPIKE"})
    void aFaultUnderATrainIsHardlyEverTakenForALoad(InjectedFault fault) {
        SplittableRandom random = new SplittableRandom(5);
        GaugeTrace train = GaugeTrace.train(200, 17, 18).noisy(0.2, 1);
        int mistaken = 0;
        for (int place = 0; place < 200; place++) {
            GaugeTrace faulty = fault.into(train, random.nextInt(train.at(9), train.at(19)), random);
            ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), faulty);
            mistaken += rig.count(Kind.ABOVE_RANGE) + rig.count(Kind.BELOW_RANGE) > 0 ? 1 : 0;
        }
        boolean leaps = fault == InjectedFault.OPEN || fault == InjectedFault.RAIL || fault == InjectedFault.SPIKE;
        assertThat(mistaken).isLessThanOrEqualTo(leaps ? 0 : 2);
    }

    @Test
    void dropoutsThatDoNotDependOnTheLoadAreNoLimit() {
        for (int longest : new int[] {1, 10, 100, 400}) {
            SplittableRandom random = new SplittableRandom(longest);
            ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.hardware());
            for (int train = 0; train < 30; train++) {
                double[] x = GaugeTrace.train(200, 17, random.nextDouble(10, 30))
                        .noisy(0.2, train)
                        .x();
                for (int i = random.nextInt(7 * longest); i < x.length; i += random.nextInt(1, 7 * longest)) {
                    for (int gap = random.nextInt(longest); gap >= 0 && i < x.length; gap--) {
                        x[i++] = Double.NaN;
                    }
                }
                rig.feed(x);
            }
            assertThat(rig.count(Kind.ABOVE_RANGE))
                    .as("gaps of up to %d samples", longest)
                    .isZero();
        }
    }
}
