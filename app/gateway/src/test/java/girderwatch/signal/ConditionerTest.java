package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Compensation;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.GaugeFault;
import girderwatch.signal.output.StressBlock;
import girderwatch.signal.output.StressBlock.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConditionerTest {
    private static final GaugeTrace QUIET =
            GaugeTrace.of("quiet", 200, 20, t -> -300).noisy(0.2, 1);

    @ParameterizedTest
    @EnumSource(InjectedFault.class)
    void neitherBlockSizesNorRestartsChangeAnything(InjectedFault fault) {
        SplittableRandom random = new SplittableRandom(fault.name().hashCode());
        for (int round = 0; round < 6; round++) {
            boolean hardware = round % 2 == 0;
            GaugeTrace sound = GaugeTrace.train(round < 4 ? 200 : 1000, 17, 30).noisy(round == 1 ? 0 : 0.3, round);
            double[] x = fault.into(sound, random.nextInt(sound.at(20)), random).x();
            double[] dummy = sound.map("", value -> 0)
                    .plus("", t -> t / 20)
                    .noisy(0.2, 9)
                    .x();
            Filters filters = round == 2 ? new Filters(30, 50) : Filters.NONE;
            GaugeSpec gauge = ChannelSpecs.gauge("MPa");
            ChannelSpec[] specs = {
                ChannelSpecs.of("g", gauge, hardware, Zero.TRACK, Screening.DEFAULT, filters, new Compensation("d", 1)),
                ChannelSpecs.of("d", gauge, hardware, Zero.START, Screening.DEFAULT, Filters.NONE, null)
            };
            ConditionerRig whole = new ConditionerRig(sound.rate(), specs);
            ConditionerRig broken = new ConditionerRig(sound.rate(), specs);
            if (!hardware) {
                whole.survey(x, dummy);
                broken.survey(x, dummy);
            }
            whole.feed(x, dummy).flush();
            for (int from = 0; from < x.length; ) {
                int to = Math.min(x.length, from + random.nextInt(random.nextBoolean() ? 4 : 200));
                broken.feed(from, to, x, dummy);
                if (random.nextInt(4) == 0) {
                    assertThat(broken.restart(specs)).isEmpty();
                    if (!hardware && random.nextInt(8) == 0) {
                        broken.survey(x, dummy);
                    }
                }
                from = to;
            }
            broken.flush();
            assertThat(Arrays.mismatch(broken.stress(), whole.stress())).isEqualTo(-1);
            assertThat(broken.events).containsExactlyInAnyOrderElementsOf(whole.events);
            assertThat(broken.conditioner.status()).isEqualTo(whole.conditioner.status());
        }
    }

    @Test
    void norDoTheyChangeHowClippedSlowOrSharpSignalsAreJudged() {
        SplittableRandom random = new SplittableRandom(11);
        List<GaugeTrace> traces = new ArrayList<>();
        for (double rate : new double[] {2, 10, 100, 1000}) {
            GaugeTrace train = GaugeTrace.train(rate, 17, rate < 50 ? 1 : 18).noisy(0.2, 1);
            Arrays.stream(Clipping.values()).forEach(clipping -> traces.add(clipping.of(train, 1, 42)));
            traces.add(train.map("", value -> random.nextInt(50) > 0 ? value - 80 : 100.0 * random.nextInt(9)));
            traces.add(train.plus("", t -> t > 5 && t % 0.37 < 0.03 ? 40 * Math.sin(Math.PI * (t % 0.37) / 0.03) : 0));
        }
        for (GaugeTrace trace : traces) {
            for (Screening screening : List.of(Screening.DEFAULT, Screening.OFF)) {
                ChannelSpec[] specs = {
                    ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), true, Zero.TRACK, screening, Filters.NONE, null),
                    ChannelSpecs.of("h", ChannelSpecs.gauge("MPa"), true, Zero.TRACK, screening, Filters.NONE, null)
                };
                double[] other = trace.map("", value -> 0).noisy(0.2, 2).x();
                ConditionerRig whole = new ConditionerRig(trace.rate(), specs)
                        .feed(trace.x(), other)
                        .flush();
                ConditionerRig broken = new ConditionerRig(trace.rate(), specs);
                for (int from = 0; from < other.length; ) {
                    int to = Math.min(other.length, from + random.nextInt(random.nextBoolean() ? 4 : 60));
                    broken.feed(from, to, trace.x(), other);
                    if (random.nextInt(20) == 0) {
                        broken.restart(specs);
                    }
                    from = to;
                }
                assertThat(Arrays.mismatch(broken.flush().stress(), whole.stress()))
                        .as(trace.name())
                        .isEqualTo(-1);
                assertThat(broken.events).as(trace.name()).containsExactlyInAnyOrderElementsOf(whole.events);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"50, 0.2", "100, 0.2", "2000, 0.2", "100, 0"})
    void plainSamplesAreGivenOutAtOnceEvenBesideAnOpenGauge(double rate, double noise) {
        GaugeTrace train = GaugeTrace.train(rate, 17, 18).noisy(noise, 1);
        double[] open = train.map("", value -> 13_000).x();
        ConditionerRig rig = new ConditionerRig(rate, ChannelSpecs.hardware(), ChannelSpecs.hardware());
        for (int i = 0; i < open.length; i++) {
            rig.feed(i, i + 1, train.x(), open);
            if (i >= train.at(5)) {
                assertThat(rig.length()).isEqualTo(i + 1);
            }
        }
    }

    @Test
    void aDoubtfulSampleWaitsForTheEightAfterIt() {
        double[] x = QUIET.x().clone();
        x[2000] += 200;
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.hardware()).feed(Arrays.copyOf(x, 2008));
        assertThat(rig.length()).isEqualTo(2000);
        rig.feed(2008, 2009, x);
        assertThat(rig.length()).isEqualTo(2009);
        assertThat(rig.faults()).containsExactly("spike");
    }

    @Test
    void blocksThatAreSharedAmongCoresGiveWhatSmallOnesDo() {
        SplittableRandom random = new SplittableRandom(7);
        GaugeTrace train = GaugeTrace.train(200, 17, 30);
        List<InjectedFault> faults = List.of(InjectedFault.values());
        ChannelSpec[] specs = new ChannelSpec[96];
        double[][] columns = new double[specs.length][];
        for (int c = 0; c < specs.length; c++) {
            Compensation dummy = c % 8 == 0 ? new Compensation("g" + (specs.length - 1 - c / 16), 1) : null;
            specs[c] = ChannelSpecs.of(
                    "g" + c, ChannelSpecs.gauge("MPa"), true, Zero.TRACK, Screening.DEFAULT, Filters.NONE, dummy);
            GaugeTrace sound = train.plus("", t -> t / 20).noisy(0.3, c);
            InjectedFault fault = faults.get(c % faults.size());
            columns[c] = fault.into(sound, random.nextInt(sound.at(20)), random).x();
        }
        ConditionerRig shared =
                new ConditionerRig(train.rate(), specs).feed(columns).flush();
        ConditionerRig small = new ConditionerRig(train.rate(), specs);
        for (int from = 0; from < columns[0].length; from += 7) {
            small.feed(from, Math.min(columns[0].length, from + 7), columns);
        }
        small.flush();

        assertThat(Arrays.mismatch(shared.stress(), small.stress())).isEqualTo(-1);
        assertThat(shared.events).hasSizeGreaterThan(specs.length).containsExactlyInAnyOrderElementsOf(small.events);
        assertThat(shared.conditioner.status()).isEqualTo(small.conditioner.status());
    }

    @ParameterizedTest
    @CsvSource({
        "OPEN, open",
        "CLIPPED, saturated",
        "RAIL, saturated",
        "SHORT, shorted",
        "STUCK, stuck",
        "MISSING, missing",
        "SPIKE, spike",
        "ERRATIC, erratic",
        "STEP, zero_step"
    })
    void aFaultIsNamedOnceAndEndsByItself(InjectedFault fault, String name) {
        ConditionerRig rig =
                ConditionerRig.play(ChannelSpecs.hardware(), fault.into(QUIET, QUIET.at(8), new SplittableRandom(3)));
        assertThat(rig.faults()).containsExactly(name);
        assertThat(rig.events)
                .filteredOn(event -> event.kind() == Kind.RECOVERY)
                .hasSize(1);
        assertThat(rig.status().faults()).isOne();
        assertThat(rig.status().samples()).isEqualTo(4000);
        long rejected = Arrays.stream(rig.stress()).filter(Double::isNaN).count();
        assertThat(rig.status().rejected()).isEqualTo(rejected).isPositive();
        assertThat(rig.status().uncoveredSeconds()).isEqualTo(rejected / 200.0);
        assertThat(rig.causes).hasSize((int) rejected).contains(GaugeFault.valueOf(name.toUpperCase(Locale.ROOT)));
    }

    @Test
    void noiseThatCreepsUpIsAFault() {
        SplittableRandom random = new SplittableRandom(4);
        GaugeTrace rising = GaugeTrace.of("rising", 200, 60, t -> Math.max(0.2, (t - 10) / 2) * random.nextGaussian());
        ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), rising);
        assertThat(rig.status().health()).isEqualTo("noisy");
        assertThat(rig.damage()).isLessThan(0.01 * rising.damage());
    }

    @Test
    void aConverterThatNeverChangesIsStuckButARecordIsOnlyDoubted() {
        GaugeTrace constant = GaugeTrace.of("constant", 100, 90, t -> 12);
        assertThat(ConditionerRig.play(ChannelSpecs.hardware(), constant)
                        .status()
                        .health())
                .isEqualTo("stuck");
        ChannelStatus record = ConditionerRig.play(constant).status();
        assertThat(record.health()).isEqualTo("ok");
        assertThat(record.warnings()).singleElement().asString().contains("never changed");
    }

    @Test
    void aStepThatAConvertersFilterHasSpreadIsStillAStep() {
        for (double rate : new double[] {250, 1000}) {
            double[] x = GaugeTrace.of("quiet", rate, 20, t -> t < 8 ? 0 : 84)
                    .noisy(0.2, 5)
                    .x();
            x[(int) (8 * rate) - 1] += 14;
            x[(int) (8 * rate)] -= 14;
            ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), new GaugeTrace("spread", rate, x));
            assertThat(rig.highest()).isLessThan(2);
            assertThat(rig.at(19)).isCloseTo(0, within(1.0));
        }
    }

    @Test
    void aGaugeThatKeepsFailingDoesNotMakeItsAlarmChatter() {
        GaugeTrace spiky = GaugeTrace.of("spiky", 100, 1200, t -> Math.round(t * 100) % 500 == 250 ? 200 : 0);
        ConditionerRig rig = ConditionerRig.play(ChannelSpecs.hardware(), spiky.noisy(0.2, 6));
        assertThat(rig.status().rejected()).isEqualTo(240);
        assertThat(rig.status().faults()).isEqualTo(10);
    }

    @Test
    void anOverloadStillShowsOnAGaugeThatAlsoSpikes() {
        GaugeTrace both = QUIET.plus(
                "", t -> (Math.round(t * 200) == 1600 ? 500 : 0) + GaugeTrace.trapezoid(t, 8.5, 0.05, 0, 250));
        assertThat(ConditionerRig.play(ChannelSpecs.hardware(), both).highest()).isCloseTo(250, within(1.0));
    }

    @Test
    void withScreeningOffEverythingFiniteIsCounted() {
        ChannelSpec off =
                ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), false, Zero.NONE, Screening.OFF, Filters.NONE, null);
        GaugeTrace faulty = InjectedFault.OPEN.into(QUIET, 2000, new SplittableRandom(7));
        assertThat(ConditionerRig.play(off, faulty).stress()).containsExactly(faulty.x());
    }

    @Test
    void aGapIsNotCoveredAndMovesTheIndex() {
        ConditionerRig rig =
                new ConditionerRig(200, ChannelSpecs.hardware()).feed(QUIET.x()).flush();
        rig.conditioner.skip(1000);
        rig.conditioner.rebook(5, 0);
        assertThat(rig.conditioner.flush().firstIndex()).isEqualTo(5000);
        rig.feed(QUIET.x()).flush();
        assertThat(rig.status().coverage()).isEqualTo(40.0 / 45);
        rig.conditioner.rebook(-5, 5);
        assertThat(rig.status().coverage()).isOne();
        assertThat(rig.faults()).isEmpty();
    }

    @Test
    void aFaultEndsAlsoWhenTheCureWasANewConfiguration() {
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.file(Zero.NONE))
                .feed(QUIET.map("", value -> 13_000).x());
        rig.restart(ChannelSpecs.hardware());
        assertThat(rig.status().health()).isEqualTo("open");
        rig.feed(QUIET.x());
        assertThat(rig.events).extracting(StressBlock.Event::kind).containsOnlyOnce(Kind.FAULT, Kind.RECOVERY);
        assertThat(rig.status().healthy()).isTrue();
    }

    @Test
    void aChannelThatIsConfiguredAnewKeepsItsTotalsAndCountsNoCycleForIt() {
        ConditionerRig rig = new ConditionerRig(200, ChannelSpecs.file(Zero.NONE)).feed(QUIET.x());
        ChannelSpec added = ChannelSpecs.of(
                "new", ChannelSpecs.gauge("MPa"), false, Zero.NONE, Screening.DEFAULT, Filters.NONE, null);
        List<String> notes = rig.restart(ChannelSpecs.hardware());
        rig.feed(QUIET.x()).flush();
        assertThat(notes).singleElement().asString().contains("configured differently");
        assertThat(rig.status().samples()).isEqualTo(8000);
        assertThat(rig.at(39)).isCloseTo(0, within(1.0));
        assertThat(rig.damage()).isLessThan(1e-9);
        assertThat(rig.restart(ChannelSpecs.hardware(), added)).containsExactly("channel new is new");
    }
}
