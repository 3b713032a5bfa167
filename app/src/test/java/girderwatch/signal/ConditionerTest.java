package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.signal.ChannelSpec.Compensation;
import girderwatch.signal.ChannelSpec.Filters;
import girderwatch.signal.ChannelSpec.Zero;
import girderwatch.signal.StressBlock.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConditionerTest {
    private static final Trace QUIET = Trace.of("quiet", 200, 20, t -> -300).noisy(0.2, 1);

    @ParameterizedTest
    @EnumSource(Injection.class)
    void neitherBlockSizesNorRestartsChangeAnything(Injection fault) {
        SplittableRandom random = new SplittableRandom(fault.name().hashCode());
        for (int round = 0; round < 6; round++) {
            boolean hardware = round % 2 == 0;
            Trace sound = Trace.train(round < 4 ? 200 : 1000, 17, 30).noisy(round == 1 ? 0 : 0.3, round);
            double[] x = fault.into(sound, random.nextInt(sound.at(20)), random).x();
            double[] dummy = sound.map("", value -> 0)
                    .plus("", t -> t / 20)
                    .noisy(0.2, 9)
                    .x();
            Filters filters = round == 2 ? new Filters(30, 50) : Filters.NONE;
            Gauge gauge = Specs.gauge("MPa");
            ChannelSpec[] specs = {
                Specs.of("g", gauge, hardware, Zero.TRACK, Screening.USUAL, filters, new Compensation("d", 1)),
                Specs.of("d", gauge, hardware, Zero.START, Screening.USUAL, Filters.NONE, null)
            };
            Rig whole = new Rig(sound.rate(), specs);
            Rig broken = new Rig(sound.rate(), specs);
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

    @ParameterizedTest
    @CsvSource({"50, 0.2", "100, 0.2", "2000, 0.2", "100, 0"})
    void plainSamplesAreGivenOutAtOnceEvenBesideAnOpenGauge(double rate, double noise) {
        Trace train = Trace.train(rate, 17, 18).noisy(noise, 1);
        double[] open = train.map("", value -> 13_000).x();
        Rig rig = new Rig(rate, Specs.hardware(), Specs.hardware());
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
        Rig rig = new Rig(200, Specs.hardware()).feed(Arrays.copyOf(x, 2008));
        assertThat(rig.length()).isEqualTo(2000);
        rig.feed(2008, 2009, x);
        assertThat(rig.length()).isEqualTo(2009);
        assertThat(rig.faults()).containsExactly("spike");
    }

    @Test
    void blocksThatAreSharedAmongCoresGiveWhatSmallOnesDo() {
        SplittableRandom random = new SplittableRandom(7);
        Trace train = Trace.train(200, 17, 30);
        List<Injection> faults = List.of(Injection.values());
        ChannelSpec[] specs = new ChannelSpec[96];
        double[][] columns = new double[specs.length][];
        for (int c = 0; c < specs.length; c++) {
            Compensation dummy = c % 8 == 0 ? new Compensation("g" + (specs.length - 1 - c / 16), 1) : null;
            specs[c] = Specs.of("g" + c, Specs.gauge("MPa"), true, Zero.TRACK, Screening.USUAL, Filters.NONE, dummy);
            Trace sound = train.plus("", t -> t / 20).noisy(0.3, c);
            Injection fault = faults.get(c % faults.size());
            columns[c] = fault.into(sound, random.nextInt(sound.at(20)), random).x();
        }
        Rig shared = new Rig(train.rate(), specs).feed(columns).flush();
        Rig small = new Rig(train.rate(), specs);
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
    void aFaultIsNamedOnceAndEndsByItself(Injection fault, String name) {
        Rig rig = Rig.play(Specs.hardware(), fault.into(QUIET, QUIET.at(8), new SplittableRandom(3)));
        assertThat(rig.faults()).containsExactly(name);
        assertThat(rig.events)
                .filteredOn(event -> event.kind() == Kind.RECOVERY)
                .hasSize(1);
        assertThat(rig.status().faults()).isOne();
        assertThat(rig.status().samples()).isEqualTo(4000);
        long rejected = Arrays.stream(rig.stress()).filter(Double::isNaN).count();
        assertThat(rig.status().rejected()).isEqualTo(rejected).isPositive();
        assertThat(rig.status().uncoveredSeconds()).isEqualTo(rejected / 200.0);
    }

    @Test
    void noiseThatCreepsUpIsAFault() {
        SplittableRandom random = new SplittableRandom(4);
        Trace rising = Trace.of("rising", 200, 60, t -> Math.max(0.2, (t - 10) / 2) * random.nextGaussian());
        Rig rig = Rig.play(Specs.hardware(), rising);
        assertThat(rig.status().health()).isEqualTo("noisy");
        assertThat(rig.damage()).isLessThan(0.01 * rising.damage());
    }

    @Test
    void aConverterThatNeverChangesIsStuckButARecordIsOnlyDoubted() {
        Trace constant = Trace.of("constant", 100, 90, t -> 12);
        assertThat(Rig.play(Specs.hardware(), constant).status().health()).isEqualTo("stuck");
        ChannelStatus record = Rig.play(constant).status();
        assertThat(record.health()).isEqualTo("ok");
        assertThat(record.warnings()).singleElement().asString().contains("never changed");
    }

    @Test
    void aStepThatAConvertersFilterHasSpreadIsStillAStep() {
        for (double rate : new double[] {250, 1000}) {
            double[] x = Trace.of("quiet", rate, 20, t -> t < 8 ? 0 : 84)
                    .noisy(0.2, 5)
                    .x();
            x[(int) (8 * rate) - 1] += 14;
            x[(int) (8 * rate)] -= 14;
            Rig rig = Rig.play(Specs.hardware(), new Trace("spread", rate, x));
            assertThat(rig.highest()).isLessThan(2);
            assertThat(rig.at(19)).isCloseTo(0, within(1.0));
        }
    }

    @Test
    void aGaugeThatKeepsFailingDoesNotMakeItsAlarmChatter() {
        Trace spiky = Trace.of("spiky", 100, 1200, t -> Math.round(t * 100) % 500 == 250 ? 200 : 0);
        Rig rig = Rig.play(Specs.hardware(), spiky.noisy(0.2, 6));
        assertThat(rig.status().rejected()).isEqualTo(240);
        assertThat(rig.status().faults()).isEqualTo(10);
    }

    @Test
    void anOverloadStillShowsOnAGaugeThatAlsoSpikes() {
        Trace both =
                QUIET.plus("", t -> (Math.round(t * 200) == 1600 ? 500 : 0) + Trace.trapezoid(t, 8.5, 0.05, 0, 250));
        assertThat(Rig.play(Specs.hardware(), both).highest()).isCloseTo(250, within(1.0));
    }

    @Test
    void withScreeningOffEverythingFiniteIsCounted() {
        ChannelSpec off = Specs.of("g", Specs.gauge("MPa"), false, Zero.NONE, Screening.OFF, Filters.NONE, null);
        Trace faulty = Injection.OPEN.into(QUIET, 2000, new SplittableRandom(7));
        assertThat(Rig.play(off, faulty).stress()).containsExactly(faulty.x());
    }

    @Test
    void aGapIsNotCoveredAndMovesTheIndex() {
        Rig rig = new Rig(200, Specs.hardware()).feed(QUIET.x()).flush();
        rig.conditioner.skip(1000);
        assertThat(rig.conditioner.flush().firstIndex()).isEqualTo(5000);
        rig.feed(QUIET.x()).flush();
        assertThat(rig.status().coverage()).isEqualTo(40.0 / 45);
        assertThat(rig.faults()).isEmpty();
    }

    @Test
    void aFaultEndsAlsoWhenTheCureWasANewConfiguration() {
        Rig rig = new Rig(200, Specs.file(Zero.NONE))
                .feed(QUIET.map("", value -> 13_000).x());
        rig.restart(Specs.hardware());
        assertThat(rig.status().health()).isEqualTo("open");
        rig.feed(QUIET.x());
        assertThat(rig.events).extracting(StressBlock.Event::kind).containsOnlyOnce(Kind.FAULT, Kind.RECOVERY);
        assertThat(rig.status().healthy()).isTrue();
    }

    @Test
    void aChannelThatIsConfiguredAnewKeepsItsTotalsAndCountsNoCycleForIt() {
        Rig rig = new Rig(200, Specs.file(Zero.NONE)).feed(QUIET.x());
        ChannelSpec added = Specs.of("new", Specs.gauge("MPa"), false, Zero.NONE, Screening.USUAL, Filters.NONE, null);
        List<String> notes = rig.restart(Specs.hardware());
        rig.feed(QUIET.x()).flush();
        assertThat(notes).singleElement().asString().contains("configured differently");
        assertThat(rig.status().samples()).isEqualTo(8000);
        assertThat(rig.at(39)).isCloseTo(0, within(1.0));
        assertThat(rig.damage()).isLessThan(1e-9);
        assertThat(rig.restart(Specs.hardware(), added)).containsExactly("channel new is new");
    }
}
