package girderwatch.monitor.detail;

import static girderwatch.monitor.detail.TrackedDetail.CRACK;
import static girderwatch.monitor.detail.TrackedDetail.square;
import static girderwatch.monitor.detail.TrackedDetail.trains;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.monitor.forecast.DetailTotals;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DetailReassessmentTest {
    private static final String FIRST = "sn: {curve: arema:D}, " + CRACK;
    private static final double[] TRAFFIC = trains(7, 1500);

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sn: {curve: en1993:125}, dead-load: -25 MPa, " + CRACK,
                "sn: {curve: arema:riveted, stress-factor: 0.8}, dead-load: 60 MPa, " + CRACK,
                "sn: {curve: arema:riveted-tight}, stress-factor: 0.7, " + CRACK,
                "sn: {curve: en1993:71, unwelded: true}, stress-factor: -1, dead-load: 40 MPa, " + CRACK,
                "sn: {curve: en1993:71, falling-limit: true, prior-damage: 0.4},"
                        + " crack: {geometry: edge, length: 3 mm, width: 200 mm, law: bs7910:upper}",
                "sn: {curve: kulak:riveted}, crack: {depth: 0.7 mm, thickness: 16 mm, hole-diameter: 23 mm, width: 127 mm,"
                        + " residual-stress: -30 MPa}"
            })
    void storedCyclesGiveWhatCountingThatWayWouldHave(String second) {
        TrackedDetail counted = new TrackedDetail(second);
        DetailTotals start = counted.tracker.totals();
        DetailStatus expected = counted.feed(TRAFFIC, 1).status();
        TrackedDetail changed = new TrackedDetail(FIRST).feed(TRAFFIC, 1);
        assertThat(changed.restart(second))
                .anyMatch(note -> note.contains("assessed again"))
                .anyMatch(note -> note.contains("grown again"));
        DetailStatus again = changed.status();
        assertThat(again.miner().damage() - start.damage())
                .isCloseTo(expected.miner().damage() - start.damage(), withinPercentage(1))
                .isPositive();
        assertThat(again.crack().depthMm() - start.crack().depthMm())
                .isCloseTo(expected.crack().depthMm() - start.crack().depthMm(), withinPercentage(1))
                .isPositive();
        assertThat(again.crack().lengthMm() - start.crack().lengthMm())
                .isCloseTo(expected.crack().lengthMm() - start.crack().lengthMm(), withinPercentage(1));
        assertThat(again.effectiveRangeMpa()).isCloseTo(expected.effectiveRangeMpa(), withinPercentage(1));
        assertThat(changed.restart(second)).isEmpty();
    }

    @Test
    void whatAChangeDoesNotTouchStaysExact() {
        TrackedDetail detail = new TrackedDetail(FIRST).feed(trains(8, 50), 1);
        DetailTotals before = detail.tracker.totals();
        double measured = detail.tracker.figures().sums().miner(0).added();
        List<String> notes = detail.restart(
                "sn: {curve: arema:D, prior-damage: 0.25, compare: [en1993:71]}, " + CRACK.replace("12 mm", "9 mm"));
        assertThat(notes).hasSize(3).anyMatch(note -> note.contains("prior-damage changed from 0 to 0.25"));
        assertThat(detail.tracker.figures().sums().miner(0).added()).isEqualTo(measured);
        assertThat(detail.tracker.totals().crack().depthMm())
                .isEqualTo(before.crack().depthMm());
    }

    @Test
    void aCustomCurveThatKeepsItsNameIsStillNoticed() {
        TrackedDetail detail = new TrackedDetail("sn: {segments: [{slope: 3, log-c: 12}]}").feed(square(101, 100), 1);
        assertThat(detail.restart("sn: {segments: [{slope: 3, log-c: 11}]}")).isNotEmpty();
        assertThat(detail.tracker.totals().damage()).isCloseTo(100.5 / 1e5, withinPercentage(1e-6));
    }

    @Test
    void anotherChannelMakesNoCycleWithTheOldOne() {
        TrackedDetail detail = new TrackedDetail("channel: a, " + FIRST).feed(square(10, 50), 1);
        assertThat(detail.restart("channel: b, " + FIRST))
                .singleElement()
                .asString()
                .contains("channels changed");
        DetailStatus status = detail.feed(new double[] {-400, -400}, 1).status();
        assertThat(status.cycles()).isEqualTo(9.5);
        assertThat(status.maxRangeMpa()).isEqualTo(50);
    }

    @Test
    void whatIsRemovedIsLoggedWithItsLastValueAndCanComeBack() {
        TrackedDetail detail = new TrackedDetail(FIRST).feed(square(1000, 80), 1);
        double damage = detail.tracker.totals().damage();
        assertThat(detail.restart(""))
                .anyMatch(note -> note.contains("arema:D is no longer assessed"))
                .anyMatch(note -> note.contains("no longer modelled"));
        detail.restart(FIRST);
        assertThat(detail.tracker.totals().damage()).isCloseTo(damage, withinPercentage(1e-6));
    }
}
