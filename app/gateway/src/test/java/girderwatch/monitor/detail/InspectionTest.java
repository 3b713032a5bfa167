package girderwatch.monitor.detail;

import static girderwatch.monitor.detail.TrackedDetail.CRACK;
import static girderwatch.monitor.detail.TrackedDetail.NOW;
import static girderwatch.monitor.detail.TrackedDetail.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.common.InputException;
import girderwatch.monitor.forecast.DetailForecast;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class InspectionTest {
    private static final String KEYS = "sn: {curve: en1993:71, gamma-mf: 1.35, prior-damage: 0.6}, " + CRACK;

    private final TrackedDetail detail = new TrackedDetail(KEYS).feed(square(50_000, 60), 100);

    @Test
    void aMeasuredCrackResetsTheModelAndSurvivesARespecification() {
        Supplier<DetailForecast> stale = detail.tracker.forecastJob(NOW);
        double damage = detail.tracker.totals().damage();
        detail.tracker.inspect(crack(0, 5, 4));
        detail.tracker.apply(stale.get());
        assertThat(detail.tracker.status().crack().remainingYears())
                .isEqualTo(detail.status().crack().remainingYears())
                .isLessThan(stale.get().status().crack().remainingYears());
        assertThat(detail.restart(KEYS)).isEmpty();
        assertThat(detail.tracker.totals().crack().depthMm()).isCloseTo(5, within(1e-8));
        assertThat(detail.tracker.totals().crack().lengthMm()).isCloseTo(4, within(1e-8));
        assertThat(detail.tracker.totals().damage()).isEqualTo(damage);

        double grown =
                detail.feed(square(20_000, 60), 100).tracker.totals().crack().depthMm();
        detail.restart("dead-load: 1 MPa, " + KEYS);
        assertThat(detail.tracker.totals().crack().depthMm() - 5).isCloseTo(grown - 5, withinPercentage(1));
        assertThat(detail.status().inspections()).extracting(Inspection::by).containsExactly("crew");
    }

    @Test
    void aCrackThatWasEnteredLateHasGrownSince() {
        TrackedDetail prompt = new TrackedDetail(KEYS).feed(square(25_000, 60), 100);
        prompt.tracker.inspect(crack(0, 5, 4));
        prompt.feed(square(25_000, 60), 100);
        detail.tracker.inspect(crack(5_000_000, 5, 4));
        assertThat(detail.status().crack().size().estimatedDepthMm() - 5)
                .isCloseTo(prompt.status().crack().depthMm() - 5, withinPercentage(1));
        assertThat(detail.status().miner().estimatedDamage()).isZero();
    }

    @Test
    void anOlderMeasurementIsKeptButOverridesNoNewerOne() {
        detail.tracker.inspect(crack(0, 5, 4));
        assertThat(detail.tracker.inspect(crack(1000, 1, 1))).contains("older than the latest measurement");
        assertThat(detail.status().crack().depthMm()).isCloseTo(5, within(1e-8));
        assertThat(detail.status().inspections()).hasSize(2);
    }

    @Test
    void aClockThatWasWrongDoesNotHoldBackTheNextMeasurement() {
        detail.tracker.inspect(crack(0, 5, 4));
        detail.tracker.inspect(new Inspection(Instant.EPOCH, Instant.EPOCH, "crew", "", Outcome.CRACK, 7.0, 6.0, null));
        assertThat(detail.tracker.totals().crack().depthMm()).isCloseTo(7, within(1e-8));
    }

    @Test
    void impossibleCracksAreRefused() {
        assertThatThrownBy(() -> detail.tracker.inspect(crack(0, 17, 4))).hasMessageContaining("thickness");
        assertThatThrownBy(() -> detail.tracker.inspect(crack(0, 4, 53))).hasMessageContaining("edge of the plate");
        assertThat(detail.status().inspections()).isEmpty();
        detail.tracker.inspect(crack(0, 11, 9));
        assertThatThrownBy(() -> detail.restart(KEYS.replace("16 mm", "10 mm")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Put that section back");
    }

    @Test
    void nothingFoundLowersTheRiskAndPutsOffTheNextInspection() {
        String keys = "forecast: {uncertainty: {samples: 1000}}, " + CRACK;
        TrackedDetail looked = new TrackedDetail(keys).feed(square(200_000, 60), 400);
        DetailStatus.Crack before = looked.status().crack();
        looked.tracker.inspect(new Inspection(NOW, NOW, "crew", "", Outcome.NOTHING, null, null, 2.0));
        DetailStatus.Crack after = looked.status().crack();
        assertThat(after.depthMm()).isEqualTo(before.depthMm());
        assertThat(after.uncertainty().p5Years())
                .isGreaterThan(before.uncertainty().p5Years());
        assertThat(after.uncertainty().byYear().get(3).probability())
                .isLessThan(before.uncertainty().byYear().get(3).probability());
        assertThat(after.nextInspection().dueInYears())
                .isEqualTo(after.nextInspection().intervalYears())
                .isGreaterThan(before.nextInspection().dueInYears());
    }

    @Test
    void theIntervalIsHalfTheGrowthFromTheDetectableToTheFinalSize() {
        String keys = "crack: {geometry: centre, length: 1 mm, width: 100 m, final-size: 25 mm, law: bs7910:simplified,"
                + " inspection: {detectable: 4 mm}}";
        DetailStatus.NextInspection next = new TrackedDetail(keys)
                .feed(square(1000, 100), 500)
                .status()
                .crack()
                .nextInspection();
        double years = 2 * (0.5 - 0.2) / (5.21e-13 * 1e6 * Math.pow(Math.PI, 1.5)) * 1000 / Units.YEAR;
        assertThat(next.intervalYears()).isCloseTo(years / 2, withinPercentage(0.2));
        assertThat(next.dueInYears()).isCloseTo(next.intervalYears() - 1e6 / Units.YEAR, within(1e-9));
    }

    @Test
    void aRepairStartsTheLifeOfWhatItLeaves() {
        detail.tracker.inspect(crack(0, 9, 7));
        detail.tracker.inspect(repair(Outcome.BOLTED_SPLICE));
        DetailStatus repaired = detail.status();
        assertThat(repaired.cycles()).isZero();
        assertThat(repaired.miner().damage()).isZero();
        assertThat(repaired.miner().label()).isEqualTo("en1993:112, γMf 1.35");
        assertThat(repaired.crack().depthMm()).isEqualTo(2);
        assertThat(repaired.crack().setup().measured()).isFalse();

        detail.feed(square(1001, 112 / 1.35), 100);
        assertThat(detail.restart(KEYS)).isEmpty();
        assertThat(detail.tracker.totals().damage()).isCloseTo(1000.5 / 2e6, withinPercentage(1e-6));
        detail.restart(KEYS + ", after-repair: {bolted-splice: {sn: {curve: en1993:56, gamma-mf: 1.35}}}");
        assertThat(detail.tracker.totals().damage()).isCloseTo(8 * 1000.5 / 2e6, withinPercentage(0.001));
        assertThat(detail.spectrum("d", 0, Long.MAX_VALUE).cycles()).isGreaterThan(50_998);
    }

    private static Inspection crack(long secondsAgo, double depth, double length) {
        return new Inspection(NOW.minusSeconds(secondsAgo), NOW, "crew", "", Outcome.CRACK, depth, length, null);
    }

    private static Inspection repair(Outcome kind) {
        return new Inspection(NOW, NOW, "crew", "", kind, null, null, null);
    }
}
