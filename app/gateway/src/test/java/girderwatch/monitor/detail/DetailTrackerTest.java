package girderwatch.monitor.detail;

import static girderwatch.monitor.detail.TrackedDetail.CRACK;
import static girderwatch.monitor.detail.TrackedDetail.square;
import static girderwatch.monitor.detail.TrackedDetail.trains;
import static girderwatch.units.Units.DAY;
import static girderwatch.units.Units.YEAR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.assessment.RemainingLife.Outlook;
import girderwatch.common.Json;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.forecast.DetailTotals;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DetailTrackerTest {
    private static final String EN71 = "sn: {curve: en1993:71}";
    private static final String EVERYTHING = "dead-load: 8 MPa, forecast: {window: 1 day, uncertainty: {samples: 50}},"
            + " sn: {curve: arema:riveted, stress-factor: 1.1, compare: [bs5400:F, {curve: en1993:50, falling-limit: true}]}, "
            + CRACK;

    @Test
    void theOpenResidueCountsOnceHoweverOftenItIsRead() {
        TrackedDetail detail = new TrackedDetail(EN71 + ", " + CRACK).feed(new double[] {0, 142}, 1);
        DetailTotals half = detail.tracker.totals();
        detail.status();
        detail.restart(EN71 + ", " + CRACK);
        assertThat(detail.tracker.totals()).isEqualTo(half);
        assertThat(half.cycles()).isEqualTo(0.5);
        assertThat(half.damage()).isCloseTo(0.5 * 8 / 2e6, withinPercentage(1e-9));
        assertThat(detail.spectrum("d", 0, 9).cycles()).isZero();

        detail.feed(new double[] {0, 142, 0}, 1).restart(EN71 + ", " + CRACK);
        assertThat(detail.tracker.totals().damage()).isCloseTo(4 * half.damage(), withinPercentage(1e-9));
        assertThat(detail.tracker.totals().crack().depthMm() - 2)
                .isCloseTo(4 * (half.crack().depthMm() - 2), withinPercentage(0.1));
        assertThat(detail.tracker.recorded(detail).cycles()).isEqualTo(Spectrum.of(0, 142, 2));
    }

    @Test
    void blocksAndRestartsChangeNothing() {
        double[] values = trains(3, 100);
        Arrays.fill(values, 3000, 3400, Double.NaN);
        TrackedDetail whole = new TrackedDetail(EVERYTHING).feed(values, 20.1);
        TrackedDetail broken = new TrackedDetail(EVERYTHING);
        Random random = new Random(4);
        for (int from = 0; from < values.length; ) {
            int to = Math.min(values.length, from + 1 + random.nextInt(700));
            broken.tracker.accept(values, from, to, 20.1);
            broken.tracker.totals();
            if (random.nextInt(3) == 0) {
                assertThat(broken.restart(EVERYTHING)).isEmpty();
            }
            from = to;
        }
        assertThat(whole.status().miner().estimatedDamage()).isPositive();
        assertThat(Json.write(broken.status())).isEqualTo(Json.write(whole.status()));
    }

    @Test
    void aNegativeStressFactorIsTheMirroredSignal() {
        double[] values = trains(5, 20);
        DetailStatus upright = new TrackedDetail("stress-factor: 2, " + EVERYTHING)
                .feed(values, 1)
                .status();
        DetailStatus mirrored = new TrackedDetail("stress-factor: -2, " + EVERYTHING)
                .feed(Arrays.stream(values).map(value -> -value).toArray(), 1)
                .status();
        assertThat(mirrored.maxRangeMpa()).isEqualTo(upright.maxRangeMpa());
        assertThat(mirrored.miner().damage()).isEqualTo(upright.miner().damage());
        assertThat(mirrored.ratioLimit()).isEqualTo(upright.ratioLimit());
        assertThat(mirrored.crack().depthMm())
                .isEqualTo(upright.crack().depthMm())
                .isGreaterThan(2);
        assertThat(mirrored.crack().remainingYears())
                .isCloseTo(upright.crack().remainingYears(), withinPercentage(0.01));
    }

    @Test
    void theGateIsOnTheStressAtTheDetail() {
        assertThat(new TrackedDetail("stress-factor: 2")
                        .feed(square(10, 0.6), 1)
                        .status()
                        .cycles())
                .isEqualTo(9.5);
        assertThat(new TrackedDetail("stress-factor: 0.5")
                        .feed(square(10, 1.9), 1)
                        .status()
                        .cycles())
                .isZero();
    }

    @Test
    void aDetailNeedsNeitherACurveNorACrack() {
        DetailStatus bare = new TrackedDetail("").feed(square(300, 50), 1).status();
        assertThat(bare.effectiveRangeMpa()).isCloseTo(50, within(1e-9));
        assertThat(bare.miner()).isNull();
        assertThat(bare.crack()).isNull();
        DetailStatus cracked = new TrackedDetail(CRACK).feed(square(300, 50), 1).status();
        assertThat(cracked.miner()).isNull();
        assertThat(cracked.crack().outlook()).isEqualTo(Outlook.FINITE);
    }

    @Test
    void noiseMovesNoAverageAndAsksForNoCommit() {
        String keys = "sn: {curve: arema:D, riveted: true, compare: [bs5400:D]}, " + CRACK;
        TrackedDetail detail = new TrackedDetail(keys).feed(square(300, 100), 1).feed(new double[] {-3, 3}, 1);
        DetailStatus before = detail.status();
        long revision = detail.tracker.revision();
        DetailStatus after = detail.feed(square(100_000, 2), 1e-9).status();
        assertThat(after.cycles()).isGreaterThan(100_000);
        assertThat(after.effectiveRangeMpa()).isEqualTo(before.effectiveRangeMpa());
        assertThat(after.ratioLimit()).isEqualTo(before.ratioLimit());
        assertThat(after.miner().belowLimit()).isFalse();
        assertThat(after.crack().growth().remainingCycles())
                .isCloseTo(before.crack().growth().remainingCycles(), withinPercentage(1e-4));
        assertThat(detail.tracker.revision()).isEqualTo(revision);
        assertThat(detail.feed(new double[] {101}, 1).tracker.revision()).isGreaterThan(revision);
    }

    @Test
    void noiseThatStretchesAnOpenCycleAsksForNoCommit() {
        TrackedDetail detail = new TrackedDetail(EN71 + ", " + CRACK).feed(new double[] {0, 100, 0}, 1);
        long revision = detail.tracker.revision();
        detail.feed(new double[10], 1);
        for (int low = 1; low <= 9; low++) {
            assertThat(detail.feed(new double[] {-0.05 * low, 0}, 1).tracker.revision())
                    .isEqualTo(revision);
        }
        assertThat(detail.feed(new double[] {-2}, 1).tracker.revision()).isGreaterThan(revision);
    }

    @Test
    void livesAreUnknownUntilThereIsTraffic() {
        TrackedDetail detail = new TrackedDetail(EN71 + ", " + CRACK);
        assertUnknown(detail.tracker.status());
        assertUnknown(detail.feed(square(50_000, 3), 10).status());
        assertThat(detail.status().miner().belowLimit()).isNull();
        assertThat(detail.status().effectiveRangeMpa()).isNaN();
        DetailStatus oneTrain =
                new TrackedDetail(EN71 + ", " + CRACK).feed(square(114, 60), 1).status();
        assertUnknown(oneTrain);
        assertThat(oneTrain.notes()).anyMatch(note -> note.startsWith("Too little traffic"));
        assertThat(oneTrain.crack().growing()).isTrue();
    }

    @Test
    void lifeIsWhatIsLeftOverTheRate() {
        DetailStatus status = new TrackedDetail("sn: {curve: en1993:71, prior-damage: 0.5}")
                .feed(square(1000, 71), 30)
                .status();
        double measured = 999.5 / 2e6;
        assertThat(status.miner().damage()).isCloseTo(0.5 + measured, within(1e-12));
        assertThat(status.miner().remainingYears())
                .isCloseTo((0.5 - measured) / measured * 60_000 / YEAR, withinPercentage(1e-4));
        assertThat(status.miner().endDate()).isEqualTo("2031-11-26T00:00:00Z");
        assertThat(status.basis().historyEntered()).isTrue();
    }

    @Test
    void aDeadGaugeIsNeverUnlimited() {
        TrackedDetail light = new TrackedDetail(EN71 + ", " + CRACK).feed(square(3000, 12), 1);
        assertThat(light.status().miner().outlook()).isEqualTo(Outlook.UNLIMITED);
        assertThat(light.status().crack().growth().tooSmallToGrow()).isTrue();
        assertThat(light.status().notes())
                .anyMatch(note -> note.contains("not entered"))
                .anyMatch(note -> note.contains("assumption decides"));
        assertUnknown(
                light.feed(new double[] {Double.NaN, Double.NaN, Double.NaN}, 1).status());
        assertThat(light.feed(new double[] {0}, 1).status().miner().outlook()).isEqualTo(Outlook.UNLIMITED);
    }

    @Test
    void aDeadGaugeMakesAFiniteLifeUnknownAndSaysWhatItWouldBe() {
        TrackedDetail detail = new TrackedDetail(EN71).feed(square(1000, 71), 1);
        DetailStatus.Miner before = detail.status().miner();
        detail.tracker.notCovered(10);
        DetailStatus down = detail.status();
        assertThat(down.miner().outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(down.miner().remainingYears()).isNaN();
        // 2e6 cycles of 2 s each.
        assertThat(down.notes()).anyMatch(note -> note.contains("as before, 46.3 days of life remain"));
        assertThat(detail.tracker.figures().presumed().status().miner().remainingYears())
                .isCloseTo(before.remainingYears() - 10 / YEAR, withinPercentage(1e-6));
    }

    @Test
    void aFewLightTrainsDoNotMakeALifeUnlimited() {
        DetailStatus minutes =
                new TrackedDetail(EN71 + ", " + CRACK).feed(square(300, 12), 1).status();
        assertUnknown(minutes);
        assertThat(minutes.notes()).anyMatch(note -> note.contains("too little to call that life unlimited"));
        DetailStatus day = new TrackedDetail(EN71 + ", " + CRACK)
                .feed(square(300, 12), 144)
                .status();
        assertThat(day.miner().outlook()).isEqualTo(Outlook.UNLIMITED);
        assertThat(day.crack().outlook()).isEqualTo(Outlook.UNLIMITED);
    }

    @Test
    void aLifeFromLessThanAWeekIsProvisionalThoughTheOtherLifeIsUnknown() {
        TrackedDetail detail = new TrackedDetail("sn: {curve: en1993:160}, " + CRACK);
        assertThat(detail.status().crack().growthKnown()).isFalse();

        DetailStatus minutes = detail.feed(square(300, 60), 1).status();

        assertThat(minutes.miner().outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(minutes.crack()).matches(crack -> crack.growthKnown() && crack.outlook() == Outlook.FINITE);
        assertThat(minutes.notes()).anyMatch(note -> note.startsWith("Provisional"));
        assertThat(Json.write(minutes)).contains("\"provisional\":true");
        assertThat(Json.write(detail.feed(square(700, 60), 432).status())).contains("\"provisional\":false");
    }

    @Test
    void timeNotMonitoredIsEstimatedApartAndShortensBothLives() {
        TrackedDetail measured = new TrackedDetail(EN71 + ", " + CRACK).feed(square(150_000, 71), 1);
        TrackedDetail blind = new TrackedDetail(EN71 + ", " + CRACK).feed(square(100_000, 71), 1);
        blind.tracker.notCovered(100_000);
        blind.feed(new double[] {71}, 1e-9);
        DetailStatus full = measured.status();
        DetailStatus gappy = blind.status();
        assertThat(gappy.basis().coverage()).isCloseTo(2.0 / 3, within(1e-9));
        assertThat(gappy.miner().damage()).isCloseTo(0.05, withinPercentage(0.01));
        assertThat(gappy.miner().estimatedDamage()).isCloseTo(0.025, withinPercentage(0.01));
        assertThat(gappy.miner().remainingYears()).isCloseTo(full.miner().remainingYears(), withinPercentage(0.01));
        assertThat(gappy.crack().depthMm()).isLessThan(gappy.crack().size().estimatedDepthMm());
        assertThat(gappy.crack().size().estimatedDepthMm())
                .isCloseTo(full.crack().depthMm(), withinPercentage(0.1));
        assertThat(gappy.crack().remainingYears()).isCloseTo(full.crack().remainingYears(), withinPercentage(0.1));
        blind.tracker.notCovered(100_001);
        assertThat(blind.tracker.totals().estimatedDamage()).isCloseTo(0.05, withinPercentage(0.01));
        assertUnknown(blind.status());
    }

    @Test
    void oneTrainIsNotRepeatedThroughAMonthOfDarkness() {
        TrackedDetail detail = new TrackedDetail(EN71).feed(square(4, 71), 4);
        detail.tracker.notCovered(30 * DAY);
        DetailStatus.Miner miner = detail.status().miner();
        assertThat(miner.estimatedDamage()).isCloseTo(10 * miner.damage(), withinPercentage(0.01));
    }

    @Test
    void forecastsFollowRecentTrafficAndLeaveOldEstimatesAlone() {
        TrackedDetail detail = new TrackedDetail("forecast: {window: 7 days}, " + EN71);
        detail.tracker.notCovered(DAY);
        detail.feed(square(14 * 120, 71), 360).feed(square(21 * 120, 142), 360);
        DetailStatus.Miner miner = detail.status().miner();
        assertThat(miner.sums().damagePerYear()).isCloseTo(365.25 * 120 * 8 / 2e6, withinPercentage(0.2));
        assertThat(miner.estimatedDamage()).isCloseTo(120 / 2e6, withinPercentage(0.2));
        detail.restart("forecast: {window: 7 days}, " + EN71);
        assertThat(detail.slices()).hasSize(35).allMatch(slice -> slice.monitoredSeconds() == DAY);
    }

    @Test
    void anOpenPeakBreaksTheCrackThatItMeetsAndNotALaterOne() {
        String keys =
                "crack: {geometry: centre, length: 3 mm, width: 10 m, toughness: 500 MPa√mm, yield-strength: 900 MPa}";
        TrackedDetail detail =
                new TrackedDetail(keys).feed(new double[] {-5, 160}, 1).feed(square(500_000, 70), 1);
        assertThat(160 * Math.sqrt(Math.PI * detail.tracker.totals().crack().lengthMm()))
                .isGreaterThan(500);
        assertThat(detail.tracker.status().crack().end()).isNull();
        DetailStatus.Crack broken =
                detail.feed(new double[] {155}, 1).tracker.status().crack();
        assertThat(broken.end().cause()).isEqualTo(EndOfLife.FRACTURE);
        assertThat(broken.remainingYears()).isZero();
        assertThat(detail.restart(keys.replace("900", "800")))
                .singleElement()
                .asString()
                .contains("ended its life by fracture");
    }

    @Test
    void aRepairNamesTheDamageThatItEnds() {
        TrackedDetail detail = new TrackedDetail("sn: {curve: en1993:71, prior-damage: 0.25}, " + CRACK);
        Inspection repair = new Inspection(
                TrackedDetail.NOW, TrackedDetail.NOW, "crew", "", Inspection.Outcome.NEW_MEMBER, null, null, null);
        assertThat(detail.tracker.inspect(repair)).contains("The damage was 0.25,", "was 2 mm deep and 2 mm long");
    }

    @Test
    void cyclesAboveTheStressRatioLimitAreCounted() {
        DetailStatus.RatioLimit limit = new TrackedDetail(
                        "dead-load: 20 MPa, sn: {curve: kulak:riveted, stress-factor: 1.2}")
                .feed(square(30, 49), 1)
                .feed(square(10, 55), 1)
                .feed(new double[] {0}, 1)
                .status()
                .ratioLimit();
        assertThat(limit.marginMpa()).isCloseTo(144 - 1.2 * (2 * 75 - 20), within(1e-9));
        assertThat(limit.cyclesAbove()).isEqualTo(10);
        assertThat(limit.shareAbove()).isEqualTo(0.25);
    }

    private static void assertUnknown(DetailStatus status) {
        assertThat(status.miner().outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(status.miner().remainingYears()).isNaN();
        assertThat(status.crack().outlook()).isEqualTo(Outlook.UNKNOWN);
        assertThat(status.crack().growth().remainingCycles()).isNaN();
    }
}
