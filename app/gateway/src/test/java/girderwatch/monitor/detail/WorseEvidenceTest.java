package girderwatch.monitor.detail;

import static girderwatch.monitor.detail.TrackedDetail.CRACK;
import static girderwatch.monitor.detail.TrackedDetail.NOW;
import static girderwatch.monitor.detail.TrackedDetail.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.assessment.FindingCode;
import girderwatch.assessment.Level;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.units.Units;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On category 100, 2·10⁶ cycles of 100 MPa use up a life. */
class WorseEvidenceTest {
    private static final String CURVE = "sn: {curve: en1993:100, prior-damage: 0}";
    private static final String BRITTLE =
            "dead-load: 10 MPa, crack: {geometry: edge, length: 20 mm, width: 400 mm, toughness: 40 MPa√m}";

    @Test
    void aFailedGaugeKeepsItsLevelAndItsLifeRunsDownHoweverLongItLasts() {
        // A cycle every 6 s is a life of 138.9 days, of which these take 13.9.
        TrackedDetail detail = new TrackedDetail(CURVE).feed(square(200_000, 100), 3);
        assertThat(detail.status().verdict().lifeText()).matches("12[45] days");
        double[] dead = new double[30];
        Arrays.fill(dead, Double.NaN);
        DetailStatus status = detail.feed(dead, Units.DAY).status();
        assertThat(status.miner().outlook()).isEqualTo(RemainingLife.Outlook.UNKNOWN);
        assertThat(status.verdict().level()).isEqualTo(Level.CRITICAL);
        assertThat(status.verdict().codes()).isEqualTo("life_short,unwatched");
        assertThat(status.verdict().life().years() * 365.25).isCloseTo(95, within(0.1));
        detail.restart(CURVE);
        assertThat(detail.status().verdict().life().years() * 365.25).isCloseTo(95, within(0.1));
    }

    @Test
    void aCrackWithNoModelHasNoLifeUntilOneIsAddedOrItIsRepaired() {
        TrackedDetail detail = new TrackedDetail(CURVE).feed(square(1000, 60), 1000);
        assertThat(detail.tracker.inspect(visit(Outcome.CRACK, 9.0))).contains("'crack' section", "geometry");
        Verdict verdict = detail.status().verdict();
        assertThat(verdict.life()).isEqualTo(new RemainingLife.Unknown(RemainingLife.Reason.CRACK_NOT_MODELLED));
        assertThat(verdict.governedBy()).isNull();
        detail.restart(CURVE + ", " + CRACK);
        assertThat(detail.status().verdict().governedBy()).isEqualTo(Verdict.Model.CRACK);
        assertThat(detail.status().crack().lengthMm()).isCloseTo(9, within(0.01));
        detail.tracker.inspect(visit(Outcome.NEW_MEMBER, null));
        assertThat(detail.status().verdict().has(FindingCode.CRACK_FOUND)).isFalse();
    }

    @Test
    void findingNothingDoesNotUndoAMeasuredCrack() {
        TrackedDetail detail = new TrackedDetail(CRACK).feed(square(5000, 60), 100);
        detail.tracker.inspect(visit(Outcome.CRACK, 9.0));
        DetailStatus.Crack before = detail.status().crack();
        assertThat(detail.tracker.inspect(visit(Outcome.NOTHING, null))).contains("the crack stands");
        assertThat(detail.status().crack()).isEqualTo(before);
        assertThat(before.nextInspection().dueInYears()).isLessThan(before.remainingYears());
        assertThat(detail.status().verdict().codes()).contains("crack_found", "inspection_conflict");
        detail.tracker.inspect(visit(Outcome.CRACK, 9.5));
        assertThat(detail.status().verdict().has(FindingCode.INSPECTION_CONFLICT))
                .isFalse();
        detail.tracker.inspect(visit(Outcome.CRACK, 3.0));
        assertThat(detail.status().verdict().codes()).contains("inspection_conflict");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.9995, 1.0003})
    void noInspectionIsDueAfterTheEndOfTheOtherLife(double prior) {
        DetailStatus status = new TrackedDetail("sn: {curve: en1993:100, prior-damage: " + prior + "}, " + CRACK)
                .feed(square(500, 80), 1000)
                .status();
        assertThat(status.crack().nextInspection().intervalYears())
                .isGreaterThan(status.verdict().life().years());
        assertThat(status.crack().nextInspection().dueInYears())
                .isEqualTo(status.verdict().life().years());
    }

    @Test
    void aRecordedFractureOutlastsEveryChangeButARepair() {
        // K = 1.12 × 200 MPa × √(π × 0.02 m) = 56 MPa√m.
        TrackedDetail detail =
                new TrackedDetail(BRITTLE).feed(square(2, 190), 1).feed(square(3000, 10), 100);
        for (String keys : List.of(
                BRITTLE, BRITTLE.replace("10 MPa", "11 MPa"), BRITTLE.replace("40 MPa", "90 MPa"), CURVE, BRITTLE)) {
            detail.restart(keys);
            assertThat(detail.status().verdict().life().usedUp()).as(keys).isTrue();
            assertThat(detail.status().verdict().codes()).as(keys).startsWith("fracture");
        }
        detail.tracker.inspect(visit(Outcome.CRACK, 2.0));
        assertThat(detail.status().verdict().life().usedUp()).isTrue();
        assertThat(detail.status().crack().life().usedUp()).isTrue();
        detail.tracker.inspect(visit(Outcome.NEW_MEMBER, null));
        assertThat(detail.status().verdict().codes()).doesNotContain("fracture", "crack_found");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -1, 2})
    void theCyclesOfAFormerGaugeKeepItsFactor(double factor) {
        String models = CURVE + ", " + CRACK;
        double[] traffic = square(10_000, 100);
        DetailStatus unmoved =
                new TrackedDetail(models).feed(traffic, 10).feed(traffic, 10).status();
        TrackedDetail detail = new TrackedDetail("channel: a, " + models).feed(traffic, 10);
        DetailStatus before = detail.status();

        String spare = "channel: b, stress-factor: " + factor + ", " + models;
        detail.restart(spare);
        assertSameFigures(detail.status(), before, 0.001);
        detail.feed(square(10_000, 100 / factor), 10);
        assertSameFigures(detail.status(), unmoved, 0.1);

        // The spare's factor is mistyped and mended, and the dead load makes the whole record be assessed again.
        detail.restart("channel: b, stress-factor: " + factor / 100 + ", " + models);
        assertThat(detail.status().miner().damage()).isCloseTo(10_000 / 2e6, withinPercentage(1));
        detail.restart("dead-load: 0.001 MPa, " + spare);
        assertSameFigures(detail.status(), unmoved, 1);
        assertThat(detail.status().miner().damage()).isCloseTo(20_000 / 2e6, withinPercentage(1));
    }

    private static void assertSameFigures(DetailStatus actual, DetailStatus expected, double percent) {
        assertThat(actual.miner().damage()).isCloseTo(expected.miner().damage(), withinPercentage(percent));
        assertThat(actual.maxRangeMpa()).isCloseTo(expected.maxRangeMpa(), withinPercentage(percent));
        assertThat(actual.crack().depthMm() - 2).isCloseTo(expected.crack().depthMm() - 2, withinPercentage(percent));
        assertThat(actual.verdict().life().years())
                .isCloseTo(expected.verdict().life().years(), withinPercentage(1));
    }

    private static Inspection visit(Outcome outcome, Double length) {
        return new Inspection(NOW, NOW, "crew", "", outcome, null, length, null);
    }
}
