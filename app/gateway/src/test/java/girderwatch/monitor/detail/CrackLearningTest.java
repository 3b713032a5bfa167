package girderwatch.monitor.detail;

import static girderwatch.monitor.detail.TrackedDetail.NOW;
import static girderwatch.monitor.detail.TrackedDetail.square;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.Inspection.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A centre crack in a wide plate under a cubic law, for which 1/√c falls evenly with the cycles. */
class CrackLearningTest {
    private static final String KEYS = "crack: {geometry: centre, width: 100 m, length: 1 mm, final-size: 50 mm,"
            + " law: {advance: 2e-12 mm, at: 1 MPa√mm, exponent: 3}}";
    private static final double FALL = 2e-12 * Math.pow(100 * Math.sqrt(Math.PI), 3) / 2;
    private static final int BETWEEN = 4000;

    private final TrackedDetail detail = new TrackedDetail(KEYS);

    private static double size(double cycles) {
        return Math.pow(1 / Math.sqrt(5) - FALL * cycles, -2);
    }

    private static double cyclesLeft(double cycles) {
        return (1 / Math.sqrt(size(cycles)) - 1 / Math.sqrt(50)) / FALL;
    }

    private static Inspection reading(long secondsAgo, double length) {
        return new Inspection(NOW.minusSeconds(secondsAgo), NOW, "crew", "", Outcome.CRACK, null, length, null, 0.02);
    }

    private void measureThrice(double rate) {
        for (int i = 0; i < 3; i++) {
            detail.feed(square(BETWEEN, 100), 10);
            detail.tracker.inspect(reading(0, size(rate * i * BETWEEN)));
        }
    }

    private static List<FindingCode> codes(TrackedDetail detail) {
        return detail.status().verdict().findings().stream().map(Finding::code).toList();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 3})
    void theCrackGoesOnAtItsMeasuredRateAlsoAfterARestart(double rate) {
        measureThrice(rate);
        assertThat(detail.status().crack().learning().rateFactor()).isCloseTo(rate, withinPercentage(5));
        assertThat(codes(detail).contains(FindingCode.CRACK_OUTRUNS_FORECAST)).isEqualTo(rate > 1);

        detail.restart(KEYS);
        detail.status();
        detail.feed(square(BETWEEN, 100), 10);

        assertThat(detail.status().crack().lengthMm()).isCloseTo(size(3 * rate * BETWEEN), withinPercentage(1.5));
        assertThat(detail.status().crack().growth().remainingCycles())
                .isCloseTo(cyclesLeft(3 * rate * BETWEEN) / rate, withinPercentage(6));
    }

    @Test
    void aReassessmentDoesNotGiveBackWhatTheFastRateHasTaken() {
        measureThrice(3);
        detail.feed(square(BETWEEN, 100), 10);
        double before = detail.status().crack().growth().remainingCycles();

        detail.restart(KEYS + ", dead-load: 1 MPa");

        assertThat(detail.status().crack().growth().remainingCycles()).isCloseTo(before, withinPercentage(1));
    }

    @Test
    void earlierReadingsMayBeEnteredLateAndInAnyOrder() {
        detail.feed(square(BETWEEN, 100), 10);
        detail.tracker.inspect(reading(0, size(6 * BETWEEN)));
        detail.tracker.inspect(reading(40 * BETWEEN, size(0)));
        detail.tracker.inspect(reading(20 * BETWEEN, size(3 * BETWEEN)));

        assertThat(detail.status().crack().learning().rateFactor()).isCloseTo(3, withinPercentage(3));
        assertThat(detail.status().crack().lengthMm())
                .isCloseTo(size(6 * BETWEEN), within(size(6 * BETWEEN + 3) - size(6 * BETWEEN)));
        assertThat(detail.status().crack().readings())
                .extracting(each -> each.sizeMm())
                .hasSize(3)
                .isSorted();
    }

    @Test
    void otherTrafficKeepsTheRateThatItsOwnHasShown() {
        measureThrice(3);
        assertThat(detail.tracker
                        .livesUnder(Spectrum.of(0, 100, 7), NOW)
                        .crack()
                        .growth()
                        .remainingCycles())
                .isCloseTo(cyclesLeft(6 * BETWEEN) / 3, withinPercentage(4));
    }

    @Test
    void aRepairForgetsTheRate() {
        measureThrice(3);
        detail.tracker.inspect(new Inspection(NOW, NOW, "crew", "", Outcome.NEW_MEMBER, null, null, null));

        assertThat(detail.status().crack().learning()).isNull();
        assertThat(detail.status().crack().growth().remainingCycles())
                .isCloseTo((1 - 1 / Math.sqrt(50)) / FALL, withinPercentage(1));
        assertThat(codes(detail)).doesNotContain(FindingCode.CRACK_OUTRUNS_FORECAST);
    }

    @Test
    void whatTheHandbookCannotCoverIsAFinding() {
        String profile = "residual-stress: {%s depth: [{at: 0 mm, stress: 0 MPa}, {at: 12 mm, stress: -150 MPa}]}";
        assertThat(atHole("width: 127 mm"))
                .doesNotContain(
                        FindingCode.NARROW_STRIP, FindingCode.BEARING_NOT_MODELLED, FindingCode.RESIDUAL_STRESS_CREDIT);
        assertThat(atHole("width: 63 mm")).contains(FindingCode.NARROW_STRIP);
        assertThat(atHole("width: 127 mm, edge-distance: 30 mm")).contains(FindingCode.NARROW_STRIP);
        assertThat(atHole("width: 127 mm, bearing: 1")).contains(FindingCode.BEARING_NOT_MODELLED);
        assertThat(atHole("width: 127 mm, " + profile.formatted(""))).contains(FindingCode.RESIDUAL_STRESS_CREDIT);
        assertThat(atHole("width: 127 mm, " + profile.formatted("credit: false,")))
                .doesNotContain(FindingCode.RESIDUAL_STRESS_CREDIT);
    }

    private static List<FindingCode> atHole(String keys) {
        return codes(new TrackedDetail("crack: {depth: 2 mm, thickness: 16 mm, hole-diameter: 23 mm, " + keys + "}")
                .feed(square(BETWEEN, 80), 10));
    }
}
