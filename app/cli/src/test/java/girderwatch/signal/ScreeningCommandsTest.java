package girderwatch.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What screening finds, as a user meets it in {@code analyze}, {@code status} and {@code check}. */
class ScreeningCommandsTest {
    private static final String ALARMS = """
            alarms:
              - {id: overload, detail: d, watch: stress, above: 90 MPa, severity: critical, latch: true}
              - {id: swing, detail: d, watch: range, above: 100 MPa, latch: true}
              - {id: uplift, detail: d, watch: stress, below: -30 MPa, latch: true}
            """;

    /** Ten trains of 115 MPa and ten cars each. */
    private static final GaugeTrace TRAINS = GaugeTrace.of("trains", 100, 420, t -> {
                double onSpan = t % 40 - 20;
                return onSpan < 0
                        ? 0
                        : 115 * Math.min(1, Math.min(onSpan, 20 - onSpan)) * (0.7 - 0.3 * Math.cos(Math.PI * onSpan));
            })
            .noisy(0.2, 1);

    @TempDir
    Path dir;

    private Path site(GaugeTrace trace, String channelKeys, String more) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time (s),g (MPa)"));
        for (int i = 0; i < trace.x().length; i++) {
            double value = trace.x()[i];
            rows.add(i / trace.rate() + ","
                    + (Double.isFinite(value)
                            ? String.valueOf(Math.rint(100 * value) / 100)
                            : Double.isNaN(value) ? "NAN" : "INF"));
        }
        Files.write(dir.resolve("record.csv"), rows);
        return Files.writeString(dir.resolve("site.yaml"), """
                site: test
                sources: [{id: logger, type: file, path: record.csv, pace: max}]
                channels: [{id: g, input: g%s}]
                details: [{id: d, channel: g, sn: {curve: "arema:D", prior-damage: 0}, forecast: {least-cycles: 20}}]
                """.formatted(channelKeys) + more);
    }

    private static List<String> findings(JsonNode status) {
        return status.at("/details/0/verdict/findings").findValuesAsText("code");
    }

    @ParameterizedTest
    @EnumSource(Clipping.class)
    void clippedTrainsBoundTheLifeAndRaiseTheAlarmsThatCouldNotSee(Clipping clipping) throws IOException {
        Path config = site(clipping.of(TRAINS, 1, 70), "", ALARMS);
        Cli.run("run", config, "--exit-at-end").text();
        Cli.run("run", config, "--exit-at-end").text();

        for (String command : List.of("analyze", "status")) {
            JsonNode status = Cli.run(command, config, "--json").json();
            assertThat(status.at("/details/0/max_range_mpa").asDouble()).isBetween(70.0, 75.0);
            assertThat(status.at("/details/0/verdict/at_most").asBoolean()).isTrue();
            assertThat(findings(status)).contains("over_range");
            assertThat(status.at("/channels/0/warnings").toString()).contains("went over range");
            assertThat(status.path("alarms"))
                    .filteredOn(alarm -> alarm.path("active").asBoolean()
                            && alarm.path("message").asText().contains("went over range"))
                    .extracting(alarm -> alarm.path("id").asText())
                    .containsExactlyInAnyOrder("overload", "swing");
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {13_000, Double.POSITIVE_INFINITY, Double.NaN})
    void anOpenGaugeRaisesNoOverload(double reading) throws IOException {
        GaugeTrace light = TRAINS.map("", value -> value / 2);
        GaugeTrace opens = light.plus("", t -> (t > 60.5 && t < 63) || (t > 90 && t < 95) || t > 301 ? reading : 0);
        JsonNode status = Cli.run("analyze", site(opens, "", ALARMS), "--json").json();
        assertThat(status.path("alarms"))
                .filteredOn(alarm -> alarm.path("active").asBoolean())
                .extracting(alarm -> alarm.path("id").asText())
                .containsExactly("sensor-g");
        assertThat(findings(status)).doesNotContain("over_range");
    }

    @Test
    void aGaugeThatFailsUnderEveryTrainBoundsTheLife() throws IOException {
        GaugeTrace loose = TRAINS.plus("", t -> t % 40 > 24.3 && t % 40 < 33.1 ? 13_000 : 0);
        JsonNode status = Cli.run("analyze", site(loose, "", ""), "--json").json();
        assertThat(findings(status)).contains("loads_missed");
        assertThat(status.at("/details/0/verdict/at_most").asBoolean()).isTrue();
    }

    @Test
    void aJumpThatCannotBeJudgedIsAFinding() throws IOException {
        GaugeTrace slow = GaugeTrace.of("slow", 1, 600, t -> t == 300 ? 50 : 0).noisy(0.2, 1);
        JsonNode status = Cli.run("analyze", site(slow, "", ""), "--json").json();
        assertThat(findings(status)).contains("signal_undecided");
        assertThat(status.at("/details/0/max_range_mpa").asDouble()).isCloseTo(50, withinPercentage(3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dead-converter-at-10hz", "dropout-in-slow-logger", "glitches-at-10hz", "glitches-at-80hz"})
    void aSharedCaseGivesItsRightResult(String name) throws IOException {
        Path folder = Needs.shared("cases/" + name);
        JsonNode expected = new ObjectMapper()
                .readTree(folder.resolve("case.json").toFile())
                .path("expect");
        JsonNode status =
                Cli.run("analyze", folder.resolve("site.yaml"), "--json").json();
        assertThat(status.at("/channels/0/faults").asInt()).isPositive();
        assertThat(status.at("/details/0/miner/damage").asDouble())
                .isCloseTo(expected.path("damage").asDouble(), withinPercentage(2));
        assertThat(status.at("/details/0/max_range_mpa").asDouble())
                .isCloseTo(expected.path("max_range_mpa").asDouble(), withinPercentage(2));
        if (expected.has("health")) {
            assertThat(status.at("/channels/0/health").asText()).isNotEqualTo("ok");
        }
    }

    /** A full bridge of gauge factor 2 gives 2 mV/V for 200 MPa, and each range is that of the chip's data sheet. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: nau7802, gain: 128                     | 1       | 390.6
            type: ads131m04, gain: 128, excitation: 2.5 V | 0       | 375
            type: ads1256, gain: 64, reference: 1 V      | AIN0-AIN1 | 625
            """)
    void checkWarnsOfALimitBeyondTheConvertersRange(String source, String input, String range) throws IOException {
        Cli check = Cli.run("check", Files.writeString(dir.resolve("site.yaml"), """
                site: test
                sources: [{id: adc, %s}]
                channels: [{id: g, input: %s, modulus: 200 GPa, bridge: full-bending, gauge-factor: 2}]
                details: [{id: d, channel: g}]
                alarms:
                  - {id: near, detail: d, watch: stress, above: 350 MPa}
                  - {id: far, detail: d, watch: stress, above: 700 MPa}
                """.formatted(source, input)));
        assertThat(check.text() + check.err())
                .contains("alarm far waits", "beyond the range", "ends at " + range)
                .doesNotContain("alarm near waits");
    }

    @Test
    void orBeyondALoggersDeclaredRange() throws IOException {
        Cli check = Cli.run("check", site(TRAINS.from(400), ", range: 70 MPa", ALARMS));
        assertThat(check.text() + check.err())
                .contains("alarm overload waits", "alarm swing waits", "ends at 70 MPa")
                .doesNotContain("alarm uplift waits");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            gauge-factor: 2.1                    | gauge-factor | stress-factor
            bridge: half-bending                 | bridge       | stress-factor
            modulus: 200 GPa                     | modulus      | stress-factor
            wires: 2                             | wires        | lead-resistance
            max-drift: {stress: 1 MPa, per: 1 h} | max-drift    | zero: track
            """)
    void checkWarnsOfAKeyThatHasNoEffectAndSaysWhatToUse(String written, String key, String instead)
            throws IOException {
        Cli check = Cli.run("check", site(TRAINS.from(400), ", " + written, ""));
        assertThat(check.text() + check.err())
                .containsOnlyOnce("has no effect")
                .contains("channel g: '" + key + "' has no effect", instead);
    }
}
