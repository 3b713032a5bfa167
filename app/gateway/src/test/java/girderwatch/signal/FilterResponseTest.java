package girderwatch.signal;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.output.ChannelStatus;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilterResponseTest {
    private static final double RATE = 1000;

    private static ConditionerRig play(Filters filters, Zero zero, GaugeTrace trace) {
        return ConditionerRig.play(
                ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), false, zero, Screening.DEFAULT, filters, null), trace);
    }

    private static double gain(Filters filters, double hertz) {
        GaugeTrace sine = GaugeTrace.of("sine", RATE, 4, t -> 10 * Math.sin(2 * PI * hertz * t));
        double[] out = play(filters, Zero.NONE, sine).stress();
        return Math.sqrt(Arrays.stream(out, 2000, 4000).map(v -> v * v).sum() / 1000) / 10;
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 15, 30, 60, 200})
    void theLowPassIsAFourthOrderButterworth(double hertz) {
        double ratio = Math.tan(PI * hertz / RATE) / Math.tan(PI * 30 / RATE);
        assertThat(gain(new Filters(30, 0), hertz)).isCloseTo(1 / Math.sqrt(1 + Math.pow(ratio, 8)), within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 25, 45, 49.5, 50, 100})
    void theNotchHasAQualityOfFive(double hertz) {
        double w = Math.tan(PI * hertz / RATE) / Math.tan(PI * 50 / RATE);
        assertThat(gain(new Filters(0, 50), hertz))
                .isCloseTo(Math.abs(1 - w * w) / Math.hypot(1 - w * w, w / 5), within(1e-9));
    }

    @Test
    void anUnzeroedGaugeMakesNoTransientAtTheStartOrAfterAFault() {
        GaugeTrace trace =
                GaugeTrace.of("constant", RATE, 3, t -> t > 1 && t < 1.5 ? Double.NaN : t < 1.2 ? -400 : -390);
        ConditionerRig rig = play(new Filters(30, 50), Zero.NONE, trace);
        assertThat(rig.lowest()).isCloseTo(-400, within(1e-9));
        assertThat(rig.highest()).isCloseTo(-390, within(1e-9));
    }

    @Test
    void theNotchLetsAGaugeWithStrongHumBeZeroed() {
        GaugeTrace hum = GaugeTrace.of("hum", RATE, 10, t -> 200 + 8 * Math.sin(2 * PI * 50 * t))
                .noisy(0.1, 1);
        ChannelStatus status = play(new Filters(0, 50), Zero.START, hum).status();
        assertThat(status.zero().verified()).isTrue();
        assertThat(status.reading().stressMpa()).isCloseTo(0, within(0.5));
        assertThat(status.rejected()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"4, 29", "8, 8", "12,", "200,"})
    void fewerThanTenSamplesInACycleBringAWarning(double period, Integer percent) {
        GaugeTrace sine = GaugeTrace.of("sine", 200, 10, t -> 30 * Math.sin(2 * PI * t * 200 / period));
        var warnings =
                ConditionerRig.play(ChannelSpecs.file(Zero.NONE), sine).status().warnings();
        if (percent == null) {
            assertThat(warnings).isEmpty();
        } else {
            assertThat(warnings).singleElement().asString().contains("too slowly", percent + "% too low");
        }
    }

    @Test
    void theFieldRecordsAreFastEnoughAndWarnOfNothing() {
        for (GaugeTrace trace : GaugeTrace.soundFieldGauges()) {
            assertThat(ConditionerRig.play(trace).status().warnings())
                    .as(trace.name())
                    .isEmpty();
        }
    }
}
